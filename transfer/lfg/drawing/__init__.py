"""A reading drawn as linguists know it: its c-structure beside its f-structure."""
