"""An edit that is not made."""

from transfer.errors import UsageError


class RefusalError(UsageError):
    """Its cause is shown to the annotator, and nothing has changed."""
