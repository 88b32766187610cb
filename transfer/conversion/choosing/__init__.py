"""Choosing among the readings of a packed export. Each way to choose is one of the `means`."""
