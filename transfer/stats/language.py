"""What a model knows of its language besides the treebank. See docs/statistics.md."""

import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from functools import cache
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from transfer.errors import UsageError
from transfer.stats.common.words import folded, normal
from transfer.system.shipped_files import LANGUAGES
from transfer.system.toml_file import TomlFile
from transfer.treebank.sentence import Sentence

FORMAT_VERSION = 1
NONE = "none"
_LISTS = ("clitics", "abbreviations", "abbreviated_endings", "before_ordinals", "after_ordinals")
_CHOICE = re.compile(r"\{([^{}]*)\}")
_MOST_WORDS = 1_000_000
# A language fits a treebank if its lexicon has this share of the tokens, with their tags.
_FITTING_SHARE = 0.2


@dataclass(slots=True)
class Language:
    name: str = NONE
    # For each tag, its words.
    lexicon: dict[str, list[str]] = field(default_factory=dict)
    clitics: list[str] = field(default_factory=list)
    abbreviations: list[str] = field(default_factory=list)
    abbreviated_endings: list[str] = field(default_factory=list)
    before_ordinals: list[str] = field(default_factory=list)
    after_ordinals: list[str] = field(default_factory=list)

    def dump(self) -> dict[str, Any]:
        return asdict(self)


def fitting_language(sentences: Sequence[Sentence]) -> Language:
    words = [
        (folded(it.word), it.tag) for one in sentences for it in one.tokens if it.word.isalpha()
    ]
    for language in map(_shipped, _shipped_names()):
        known = {(word, tag) for tag, listed in language.lexicon.items() for word in listed}
        if sum(it in known for it in words) > _FITTING_SHARE * len(words):
            return language
    return Language()


def load_language(name: str | PathLike[str]) -> Language:
    """A shipped language, ``none``, or a file. Raises `RuleError` for a mistake in it."""
    if name == NONE:
        return Language()
    if name in _shipped_names():
        return _shipped(name)
    if not Path(name).is_file():
        known = ", ".join([*_shipped_names(), NONE])
        raise UsageError(f"the language {fspath(name)} is neither a file nor one of {known}")
    return _read(Path(name))


def _shipped_names() -> list[str]:
    return sorted(it.stem for it in LANGUAGES.glob("*.toml"))


@cache
def _shipped(name: str) -> Language:
    return _read(LANGUAGES / f"{name}.toml")


def _read(path: Path) -> Language:
    file = TomlFile(path)
    file.check_keys(file.data, "format_version", "tokens", "lexicon")
    file.check_version(FORMAT_VERSION)
    file.check_keys(file.section("tokens"), *_LISTS)

    def words(key: str, value: object) -> list[str]:
        # A long choice may go on in the next line.
        text = re.sub(
            r"\{[^{}]*\}", lambda it: it[0].replace(" ", ""), " ".join(file.words(value, key))
        )
        found, waiting = [], text.split()[::-1]
        while waiting:
            if not (choice := _CHOICE.search(word := waiting.pop())):
                found.append(normal(word))
            elif len(found) + len(waiting) > _MOST_WORDS:
                raise file.error(f"{key} has more than {_MOST_WORDS:,} words", key)
            else:
                before, after = word[: choice.start()], word[choice.end() :]
                waiting += filter(None, (before + it + after for it in choice[1].split(",")[::-1]))
        return list(dict.fromkeys(found))

    return Language(
        path.stem,
        {tag: words(tag, value) for tag, value in file.section("lexicon").items()},
        **{key: words(key, value) for key, value in file.section("tokens").items()},
    )
