"""One sentence end to end, and batches of them."""
