"""One sentence end to end: the reading, the rules, the fallback."""
