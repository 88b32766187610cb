"""The parser for whole sentences: a small recurrent network that links each word to a head."""
