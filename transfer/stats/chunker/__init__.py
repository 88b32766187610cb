"""The partial parser of Skut and Brants (1998)."""
