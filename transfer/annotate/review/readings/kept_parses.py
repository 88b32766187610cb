"""The grammar's exports, kept in a hidden folder beside the treebank, so that none is made twice.

Whatever is wrong with the folder, the sentence is simply parsed again.
"""

import json
import zlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from transfer.batch.fingerprints import digest_of, file_digest
from transfer.conversion.parsing import Parsed, TextParser
from transfer.errors import TransferError
from transfer.sources.detection import Utterance
from transfer.system.output import write_atomically

_SUFFIX = ".parse"
_GRAMMAR_DIGITS = 12


class KeptParses:
    """An export is kept under the words of its tree. That of raw text waits for them at first."""

    def __init__(self, treebank: Path, parser: TextParser) -> None:
        self._folder = treebank.with_name(f".{treebank.name}.parses")
        parts = [_own_version(), parser.root, *map(file_digest, parser.files)]
        self._grammar = digest_of(part.encode() for part in parts)[:_GRAMMAR_DIGITS]

    def export_of(self, words: Sequence[str]) -> str | None:
        with suppress(OSError, zlib.error, UnicodeDecodeError):
            return zlib.decompress(self._path(words).read_bytes()).decode()
        return None

    def keep(self, words_or_text: Sequence[str] | str, export: str) -> None:
        with suppress(OSError, TransferError, UnicodeEncodeError):
            self._folder.mkdir(exist_ok=True)
            write_atomically(self._path(words_or_text), zlib.compress(export.encode()))

    def file_under_words(self, sentences: Iterable[Sequence[str]]) -> None:
        """Once the raw text has its trees. Texts that differ only in their spaces are left out."""
        cuttings = defaultdict(set)
        for words in sentences:
            cuttings[self._path(" ".join(words))].add(self._path(words))
        for waiting, (target, *others) in cuttings.items():
            with suppress(OSError):
                if others:
                    waiting.unlink()
                else:
                    waiting.replace(target)

    def drop_outdated(self) -> None:
        """Those of another grammar, or of an earlier state of this one."""
        for path in self._folder.glob(f"*{_SUFFIX}"):
            if not path.name.startswith(self._grammar):
                with suppress(OSError):
                    path.unlink()

    def _path(self, words_or_text: Sequence[str] | str) -> Path:
        is_text = isinstance(words_or_text, str)
        key = "".join(str(words_or_text).split()) if is_text else list(words_or_text)
        return self._folder / f"{self._grammar}-{digest_of([json.dumps(key).encode()])}{_SUFFIX}"


class KeepingParser(TextParser):
    """It keeps each export that it makes, in whichever process."""

    def __init__(self, plain: TextParser, kept: KeptParses) -> None:
        super().__init__(plain.parser, plain.root, plain.plan)
        self._plain = plain
        self.kept = kept

    def __reduce__(self) -> tuple[Any, ...]:
        return KeepingParser, (self._plain, self.kept)

    def exported(
        self, utterance: Utterance, seconds: float | None, edges: int | None = None
    ) -> Parsed:
        parsed = super().exported(utterance, seconds, edges)
        # With a limit of edges, it is only a glimpse.
        if edges is None:
            self.kept.keep(utterance.to_parse, parsed.export_text)
        return parsed


def _own_version() -> str:
    try:
        return version("tiger-transfer")
    except PackageNotFoundError:
        return ""
