"""The report of `trace`: as plain data, as text and as a page."""
