"""A word on each line: CoNLL-U, CoNLL-U Plus, CoNLL-X, CoNLL-2009 and bare columns."""
