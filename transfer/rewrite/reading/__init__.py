"""From the text of rule files to plain rules."""
