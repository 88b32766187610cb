"""Prolog terms: reading and writing."""
