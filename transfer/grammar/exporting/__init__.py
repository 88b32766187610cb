"""From a forest of solutions to a packed export."""
