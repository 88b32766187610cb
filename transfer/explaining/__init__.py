"""The job `trace`, and its report as text, JSON and HTML."""
