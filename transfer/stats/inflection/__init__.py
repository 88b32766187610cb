"""Lemmas and morphology for a tree: the choice among an analyser's candidates."""
