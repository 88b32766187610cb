"""Rule files: parse, expand, compile, run."""
