"""Regression cases for rule sets. See docs/reference/rule-tools.md."""
