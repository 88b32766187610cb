"""Files, decoding, compression, the cache and the clock. Nothing here knows a sentence."""
