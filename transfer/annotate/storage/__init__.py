"""The treebank's file, and the log that keeps each edit safe until it is saved."""
