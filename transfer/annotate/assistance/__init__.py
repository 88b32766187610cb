"""The model's suggestions, and its retraining."""
