"""Finding the mistakes in a rule set that loading lets pass."""
