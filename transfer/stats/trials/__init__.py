"""Measuring a model on sentences that it has not seen, as the papers do."""
