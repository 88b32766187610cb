"""Comparing two treebanks: scores and differences."""
