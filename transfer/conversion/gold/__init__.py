"""An existing treebank in place of the manual choice (the 2002 paper, section 5)."""
