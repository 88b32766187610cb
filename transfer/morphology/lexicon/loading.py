"""Reads a lexicon from its folder."""

import copyreg
import hashlib
import os
from functools import cache
from pathlib import Path

from transfer.errors import Place, RuleError
from transfer.morphology.lexicon.candidates import TagTable
from transfer.morphology.lexicon.changes import Changes
from transfer.morphology.lexicon.formation import Formation
from transfer.morphology.lexicon.guesser import Guesser
from transfer.morphology.lexicon.lexicon import Lexicon
from transfer.morphology.lexicon.paradigms import Paradigms
from transfer.morphology.lexicon.sections import Section, read_sections
from transfer.morphology.lexicon.stems import IndexBuilder, StemIndex, Stems
from transfer.system import cache as stored_work
from transfer.system.garbage import rare_collections
from transfer.system.shipped_files import GRAMMARS
from transfer.system.wording import one_of

_FORMAT_VERSION = "1"
# Every other .txt file in the folder is a word list.
_RULE_FILES = ("lexicon", "changes", "paradigms", "classes", "forms", "formation", "shapes", "tags")


def shipped_languages() -> list[str]:
    return sorted(path.parents[1].name for path in GRAMMARS.glob("*/morphology/lexicon.txt"))


@cache
def load_lexicon(language: str) -> Lexicon:
    """A shipped one, read once in a process. Raises `RuleError`."""
    if language not in shipped_languages():
        raise RuleError(f"no analyser for {language}; expected {one_of(shipped_languages())}")
    return read_lexicon(GRAMMARS / language / "morphology")


def lexicon_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("*.txt"))


def read_lexicon(folder: Path) -> Lexicon:
    """Raises `RuleError`."""
    with rare_collections():
        settings = _settings(folder / "lexicon.txt")
        rules = {name: read_sections(folder / f"{name}.txt") for name in _RULE_FILES[1:]}
        lists = [path for path in lexicon_files(folder) if path.stem not in _RULE_FILES]
        word_lists = [section for path in lists for section in read_sections(path)]
        changes = Changes(rules["changes"])
        paradigms = Paradigms(rules["paradigms"], changes)
        stems = Stems(_stem_index(folder, rules, word_lists, paradigms, changes), paradigms)
        return Lexicon(
            folder,
            Formation(rules["formation"], stems, changes, word_lists),
            Guesser(rules["shapes"], paradigms, changes),
            [changes.rewrite(row) for section in settings for row in section.rows],
            TagTable(rules["tags"], changes),
        )


def _stem_index(
    folder: Path,
    rules: dict[str, list[Section]],
    word_lists: list[Section],
    paradigms: Paradigms,
    changes: Changes,
) -> StemIndex:
    """From the cache, as long as neither the lexicon nor this package has changed."""
    files = [*lexicon_files(folder), *sorted(Path(__file__).parent.glob("*.py"))]
    contents = b"\0".join(os.fsencode(path.name) + path.read_bytes() for path in files)
    key = f"stems {hashlib.sha256(contents).hexdigest()}"
    stored: StemIndex | None = stored_work.load(key)
    if stored is not None:
        return stored
    builder = IndexBuilder(rules["classes"], paradigms, changes)
    for section in rules["forms"]:
        builder.add_forms(section)
    for section in word_lists:
        builder.add_words(section)
    stored_work.store(key, builder.index)
    return builder.index


def _settings(path: Path) -> list[Section]:
    """The sections after that of the format's version."""
    sections = read_sections(path)
    if not sections or sections[0].heading.fields[0] != "format":
        raise RuleError(f"expected == format {_FORMAT_VERSION} first", Place(str(path)))
    if sections[0].heading.fields[1:] != [_FORMAT_VERSION]:
        cause = "this lexicon is in another format; upgrade tiger-transfer to read it"
        raise sections[0].heading.error(cause)
    for section in sections[1:]:
        section.kind(["spellings"])
    return sections[1:]


def _reopened(folder: Path) -> Lexicon:
    if folder.parents[1:2] == (GRAMMARS,):
        return load_lexicon(folder.parent.name)
    return read_lexicon(folder)


# A worker reads the files itself, which is quicker than to be sent the tables.
copyreg.pickle(Lexicon, lambda lexicon: (_reopened, (lexicon.folder,)))
