"""Finding sentences, comparing versions, and choosing among readings."""
