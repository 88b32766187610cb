"""The errors of an edit that is not made."""

from transfer.errors import UsageError


class RefusalError(UsageError):
    """Its cause is shown to the annotator, and nothing has changed."""


class StaleError(RefusalError):
    """The page has an older version of the sentence."""
