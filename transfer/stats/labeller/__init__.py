"""The taggers of functions and categories, after Brants, Skut and Krenn (1997)."""
