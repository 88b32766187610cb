"""The NEGRA export format, versions 3 and 4."""
