"""From a rule to the Python function that applies it."""
