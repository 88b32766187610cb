"""Trees in brackets, plain or discontinuous. See docs/formats.md."""
