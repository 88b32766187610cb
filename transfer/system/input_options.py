"""What the user has said about how files are to be read."""

import codecs
from dataclasses import dataclass, replace
from typing import Self

from transfer.errors import UsageError

NO_FUNCTIONS = "none"
_SEPARATORS = "-:/#_+^|@~"


@dataclass(frozen=True, slots=True)
class InputOptions:
    """A reader finds them as its file's `options`. Raises `UsageError`."""

    encoding: str | None = None
    # If so, `encoding` holds only for a file that is not valid UTF-8.
    yields_to_utf8: bool = False
    # In brackets, the sign between a category and its function; or `NO_FUNCTIONS`.
    functions: str | None = None

    def __post_init__(self) -> None:
        if self.encoding is not None and not _is_text_encoding(self.encoding):
            raise UsageError(
                f"unknown encoding {self.encoding}; "
                "some known ones: utf-8, utf-16, latin-1, cp1252, mac-roman, cp850"
            )
        if self.functions not in (None, NO_FUNCTIONS, *_SEPARATORS):
            raise UsageError(f"--functions takes {NO_FUNCTIONS}, or one of {' '.join(_SEPARATORS)}")

    def for_side_files(self) -> Self:
        """For rules, original text and the like, which are seldom as old as the inputs."""
        return replace(self, yields_to_utf8=True)


NO_OPTIONS = InputOptions()


def _is_text_encoding(name: str) -> bool:
    try:
        "a".encode(name)
        # These would interpret the text's backslashes and hyphens.
        return codecs.lookup(name).name not in (
            "unicode-escape",
            "raw-unicode-escape",
            "idna",
            "punycode",
        )
    except (LookupError, ValueError):
        return False
