"""The public functions: a module for each, named as its command."""
