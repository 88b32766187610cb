"""Two annotations of the same letters: how they differ, and settling that piece by piece."""
