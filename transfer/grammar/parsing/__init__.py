"""From a sentence to the forest of its solutions."""
