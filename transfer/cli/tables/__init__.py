"""Figures as tables of plain text."""
