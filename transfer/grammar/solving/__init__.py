"""Solving constraints, a step at a time, down to what can still be seen from above."""
