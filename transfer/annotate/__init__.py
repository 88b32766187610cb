"""The browser tool. Everything but drawing and keys is done here, in Python."""
