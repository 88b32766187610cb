"""From target facts to a finished TIGER sentence."""
