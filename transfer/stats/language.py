"""What a model knows of its language besides the treebank. See rules/languages/german.toml."""

import hashlib
import json
import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cache
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from transfer.errors import UsageError
from transfer.morphology.lexicon.lexicon import Lexicon
from transfer.morphology.lexicon.loading import load_lexicon, shipped_languages
from transfer.morphology.library import LIBRARIES, Library, load_library
from transfer.stats.common.words import folded, normal
from transfer.system.shipped_files import LANGUAGES
from transfer.system.toml_file import TomlFile
from transfer.treebank.sentence import Sentence

FORMAT_VERSION = 1
NONE = "none"
# A model has these fields under "language", where release 0.1.0 allows no others.
_FIRST_FIELDS = (
    "name",
    "lexicon",
    "clitics",
    "abbreviations",
    "abbreviated_endings",
    "before_ordinals",
    "after_ordinals",
)
# What a language file may name besides its lists, and the names that there are.
_SOURCES = {"analyser": shipped_languages(), "library": list(LIBRARIES)}
# The digests of the shipped languages as earlier releases stored them in models.
_RELEASED = {"269d16ac481dfd9651923ae91d817ec0c1ee09d8a5b3410a14304a6b5f2a4a79"}
# In a list of words, a{b,c} stands for ab and ac.
_CHOICE = re.compile(r"\{([^{}]*)\}")
_MOST_WORDS = 1_000_000
# A language fits a treebank if its lexicon has this share of the tokens, with their tags.
_FITTING_SHARE = 0.2


@dataclass(slots=True)
class Language:
    """The lists of a language file. Models store them under the names of these fields."""

    name: str = NONE
    # For each tag, its words.
    lexicon: dict[str, list[str]] = field(default_factory=dict)
    clitics: list[str] = field(default_factory=list)
    abbreviations: list[str] = field(default_factory=list)
    abbreviated_endings: list[str] = field(default_factory=list)
    before_ordinals: list[str] = field(default_factory=list)
    after_ordinals: list[str] = field(default_factory=list)
    elisions: list[str] = field(default_factory=list)
    doubtful_abbreviations: list[str] = field(default_factory=list)
    mostly_last: list[str] = field(default_factory=list)
    never_last: list[str] = field(default_factory=list)
    before_cardinals: list[str] = field(default_factory=list)
    before_roman_ordinals: list[str] = field(default_factory=list)
    capitalised: list[str] = field(default_factory=list)
    adjective_endings: list[str] = field(default_factory=list)
    finite_tags: list[str] = field(default_factory=list)
    frame_tags: list[str] = field(default_factory=list)
    imperative_tags: list[str] = field(default_factory=list)
    after_truncations: list[str] = field(default_factory=list)
    gender_endings: list[str] = field(default_factory=list)
    gender_pairs: list[str] = field(default_factory=list)
    not_gendered: list[str] = field(default_factory=list)
    # The names of its "analyser" and its "library", where it has them.
    sources: dict[str, str] = field(default_factory=dict)

    @property
    def analyser(self) -> Lexicon | None:
        """The morphological analyser. It is loaded when it is first needed."""
        name = self.sources.get("analyser")
        return load_lexicon(name) if name else None

    @property
    def library(self) -> Library | None:
        """A tagger that was trained elsewhere. It is loaded when it is first needed."""
        name = self.sources.get("library")
        return load_library(name) if name else None

    def dump(self) -> dict[str, Any]:
        """Its entries in a model's conventions."""
        lists = asdict(self)
        first_lists = {name: lists.pop(name) for name in _FIRST_FIELDS}
        sources = lists.pop("sources")
        more_lists = {name: words for name, words in lists.items() if words}
        entries = {"language": first_lists, "more_lists": more_lists, "sources": sources}
        return {key: entry for key, entry in entries.items() if entry}


_TOKEN_LISTS = [
    each.name for each in fields(Language) if each.name not in ("name", "lexicon", "sources")
]


def stored_language(conventions: dict[str, Any]) -> Language:
    """A model's language. An earlier state of a shipped one gets today's lists for tokens.

    The lexicon and the sources stay, since the tagger was trained with them.
    """
    more_lists = conventions.get("more_lists", {})
    known_lists = {name: more_lists[name] for name in _TOKEN_LISTS if name in more_lists}
    sources = conventions.get("sources", {})
    for key, name in sources.items():
        if name not in _SOURCES.get(key, ()):
            raise UsageError(f"the model needs the {key} {name}; upgrade tiger-transfer to use it")
    language = Language(**conventions["language"], **known_lists, sources=sources)
    content = json.dumps(conventions["language"] | more_lists, sort_keys=True)
    if hashlib.sha256(content.encode()).hexdigest() in _RELEASED:
        return replace(_load_shipped(language.name), lexicon=language.lexicon, sources=sources)
    return language


def fitting_language(sentences: Sequence[Sentence]) -> Language:
    """The shipped language whose lexicon fits the treebank, or else one with empty lists."""
    tokens = [token for sentence in sentences for token in sentence.tokens]
    tagged_words = [(folded(token.word), token.tag) for token in tokens if token.word.isalpha()]
    for name in _shipped_names():
        language = _load_shipped(name)
        if _count_listed(tagged_words, language) > _FITTING_SHARE * len(tagged_words):
            return language
    return Language()


def _count_listed(tagged_words: list[tuple[str, str]], language: Language) -> int:
    """How many of the words the lexicon has under that tag."""
    listed = {tag: set(words) for tag, words in language.lexicon.items()}
    return sum(1 for word, tag in tagged_words if word in listed.get(tag, ()))


def load_language(name: str | PathLike[str]) -> Language:
    """A shipped language, ``none``, or a file. Raises `RuleError` for a mistake in it."""
    if name == NONE:
        return Language()
    if name in _shipped_names():
        return _load_shipped(name)
    if not Path(name).is_file():
        known = ", ".join([*_shipped_names(), NONE])
        raise UsageError(f"the language {fspath(name)} is neither a file nor one of {known}")
    return _read_language(Path(name))


def _shipped_names() -> list[str]:
    return sorted(path.stem for path in LANGUAGES.glob("*.toml"))


@cache
def _load_shipped(name: str) -> Language:
    return _read_language(LANGUAGES / f"{name}.toml")


def _read_language(path: Path) -> Language:
    file = TomlFile(path)
    file.check_keys(file.data, "format_version", *_SOURCES, "tokens", "lexicon")
    file.check_version(FORMAT_VERSION)
    file.check_keys(file.section("tokens"), *_TOKEN_LISTS)
    lexicon, token_lists = _read_lists(file, "lexicon"), _read_lists(file, "tokens")
    return Language(path.stem, lexicon, **token_lists, sources=_read_sources(file))


def _read_sources(file: TomlFile) -> dict[str, str]:
    sources = {key: file.data[key] for key in _SOURCES if key in file.data}
    for key, name in sources.items():
        if name not in _SOURCES[key]:
            raise file.error(f"unknown {key} {name}; there is: {', '.join(_SOURCES[key])}", key)
    return sources


def _read_lists(file: TomlFile, section: str) -> dict[str, list[str]]:
    return {key: _read_words(file, key, value) for key, value in file.section(section).items()}


def _read_words(file: TomlFile, key: str, value: object) -> list[str]:
    """The words of one list in their normal spelling, with the choices multiplied out."""
    text = " ".join(file.words(value, key))
    # A long choice may go on in the next line.
    text = _CHOICE.sub(lambda choice: choice[0].replace(" ", ""), text)
    words: list[str] = []
    waiting = list(reversed(text.split()))
    while waiting:
        word = waiting.pop()
        choice = _CHOICE.search(word)
        if not choice:
            words.append(normal(word))
        elif len(words) + len(waiting) > _MOST_WORDS:
            raise file.error(f"{key} has more than {_MOST_WORDS:,} words", key)
        else:
            waiting += reversed(_alternatives(word, choice))
    return list(dict.fromkeys(words))


def _alternatives(word: str, choice: re.Match[str]) -> list[str]:
    """The word with each of the options in place of the choice, unless that leaves nothing."""
    before, after = word[: choice.start()], word[choice.end() :]
    alternatives = [before + option + after for option in choice[1].split(",")]
    return [alternative for alternative in alternatives if alternative]
