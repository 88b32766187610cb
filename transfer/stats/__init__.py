"""The statistical stack: taggers and parsers that any treebank can train.

Each system has a folder: `tagger`, `labeller`, `chunker`, `cascade` and `network`, over `common`.
`parts` holds one of each, made by `training` or read by `model_file`. With them, `annotation`
completes a sentence, `next_phrase` suggests one step, and `model` serves programs.
"""
