"""One analysis as a few readable lines. See docs/text-form.md."""
