"""What compiled rules work with: the store of facts, the guards, and the helpers that they call."""
