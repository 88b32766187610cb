"""Applying compiled rules to a store of facts."""
