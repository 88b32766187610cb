"""From a sentence to its tokens, and from a token to its stems and tags. See docs/morphology.md."""
