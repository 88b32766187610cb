"""Where a batch goes that ends with the parser: exports, counts, and reasons."""
