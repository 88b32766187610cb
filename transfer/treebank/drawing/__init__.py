"""Pictures of sentences: one geometry, drawn as SVG or as text."""
