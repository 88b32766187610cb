"""XLE exports: reading, the choice space, and folding into facts."""
