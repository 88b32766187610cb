"""The statistical stack: taggers and parsers that any treebank can train."""
