"""The language server. docs/reference/rule-tools.md says what it offers."""
