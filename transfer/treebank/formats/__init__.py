"""The treebank formats. Each has a `load` function and a `Writer`."""
