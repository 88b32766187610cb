"""What `check` finds in a grammar."""
