"""The sentence graph and the treebank formats."""
