"""Cascaded Markov models, after Brants (1999) and Plaehn and Brants (2000)."""
