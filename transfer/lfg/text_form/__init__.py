"""One analysis as a few readable lines. See docs/reference/rule-tools.md."""
