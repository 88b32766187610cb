"""The files of a grammar, each read once."""

import hashlib
import re
from pathlib import Path

from transfer import limits
from transfer.errors import InputError, Place, RuleError, Warn
from transfer.grammar.reading.sections import GrammarText, Section, sections_of
from transfer.system.files import read_text
from transfer.system.input_options import InputOptions


def digest_of(path: Path) -> str | None:
    """None if the file cannot be read."""
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return None


class GrammarFiles:
    def __init__(self, warn: Warn, options: InputOptions) -> None:
        self.warn = warn
        self.options = options
        # Of each file that was looked for, so that a compiled grammar can tell if it is stale.
        self.digests: dict[Path, str | None] = {}
        self._sections: dict[Path, list[Section]] = {}

    def exists(self, path: Path) -> bool:
        self.digests[path] = digest_of(path) if path.is_file() else None
        return self.digests[path] is not None

    def sections(self, path: Path, named_at: Place | None = None) -> list[Section]:
        """Raises `RuleError`."""
        key = path.resolve()
        if key not in self._sections:
            if len(self._sections) >= limits.RULE_FILES:
                cause = f"the grammar has more files than the limit of {limits.RULE_FILES:,}"
                raise RuleError(cause, named_at)
            if not self.exists(path):
                raise RuleError(f"there is no file {path}", named_at)
            try:
                text = read_text(path, self.warn, self.options)
            except InputError as error:
                raise RuleError(error.cause, error.place, error.notes) from None
            self._sections[key] = sections_of(GrammarText(str(path), text), self.warn)
        return self._sections[key]

    def moved(self, name: str, folder: Path) -> Path | None:
        """The file that a path of another machine means: its last two parts, beside `folder`."""
        parts = re.split(r"[/\\]", name)[-2:]
        # GitHub adds the branch to the name of a folder that is downloaded.
        for parent in (parts[0], re.sub(r"-(master|main)$", "", parts[0])):
            candidate = folder.resolve().parent / parent / parts[-1]
            if len(parts) == 2 and self.exists(candidate):
                return candidate
        return None
