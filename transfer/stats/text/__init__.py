"""The steps of the tokenizer: from running text to tokens and sentences."""
