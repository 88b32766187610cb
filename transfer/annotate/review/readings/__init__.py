"""A sentence's readings: where they come from, and how they are put to the annotator."""
