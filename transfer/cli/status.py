"""The exit statuses other than 0."""

SENTENCE_FAILED = 1
WRONG_CALL = 2
INTERRUPTED = 130
