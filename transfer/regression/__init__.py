"""Regression cases for rule sets. See docs/testing.md."""
