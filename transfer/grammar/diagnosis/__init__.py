"""Why a sentence has no full parse."""
