"""The changes that a user can make to a sentence."""
