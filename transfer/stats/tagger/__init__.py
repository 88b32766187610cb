"""The part-of-speech tagger, after Brants (2000)."""
