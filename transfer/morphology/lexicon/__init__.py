"""An analyser made of word lists, paradigms and rules. See docs/morphology.md."""
