"""The sentence graph, with its formats, validation, dependencies and drawing."""
