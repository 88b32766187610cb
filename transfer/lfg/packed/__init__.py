"""Exact work on all readings of a packed export at once: counting, discriminants, ranking."""
