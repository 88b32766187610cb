"""LFG grammars in XLE's notation: from their files to a packed analysis of a sentence."""
