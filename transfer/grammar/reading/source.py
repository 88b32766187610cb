"""A grammar as it is written: what its active sections hold, by name."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from transfer.errors import Notice, Place, RuleError, Warn
from transfer.grammar.reading import entries, sections
from transfer.grammar.reading.configuration import (
    SECTION_ENTRIES,
    Configuration,
    read_configuration,
)
from transfer.grammar.reading.files import GrammarFiles
from transfer.grammar.reading.lexicon import merge_entries
from transfer.grammar.reading.sections import Passage, Section
from transfer.grammar.reading.syntax import Definition, Entry, Rule, Subentry

_SECTION_NAMES = re.compile(r"\(\s*([^\s()]+)\s+([^\s()]+)\s*\)")
_ANY_NAME = "all"
_STRAY_PERIODS = re.compile(r"\.+\s*\n\s*(?=\S)")


@dataclass
class Source:
    path: Path
    configuration: Configuration
    # By the category without its parameters; of those that fit a use, the last is meant.
    rules: dict[str, list[Rule]] = field(default_factory=dict)
    macros: dict[str, Definition] = field(default_factory=dict)
    templates: dict[str, Definition] = field(default_factory=dict)
    # A malformed template is an error only if it is called.
    malformed_templates: dict[str, Notice] = field(default_factory=dict)
    lexicon: dict[str, tuple[Subentry, ...]] = field(default_factory=dict)
    # The text of each declaration, without its period.
    features: list[tuple[str, Place]] = field(default_factory=list)
    morphology: list[tuple[str, Place]] = field(default_factory=list)


def read_source(path: Path, files: GrammarFiles) -> Source:
    """Raises `RuleError`."""
    source = Source(path, read_configuration(path, files))
    available = all_sections(source, files)
    warn = files.warn

    def active(kind: str) -> list[Section]:
        return active_sections(available, kind, source.configuration, warn)

    def entries_in(kind: str) -> Iterator[Passage]:
        for section in active(kind):
            yield from section.entries(warn)

    for entry in entries_in(sections.RULES):
        _add_rule(source, entry, warn)
    for entry in entries_in(sections.TEMPLATES):
        _add_template(source, entry, warn)
    source.lexicon = merge_entries(_sound_entries(entries_in(sections.LEXICON), warn))
    source.features = [(entry.text, entry.place) for entry in entries_in(sections.FEATURES)]
    if morphologies := active(sections.MORPHOLOGY):
        source.morphology = morphologies[-1].lines()
    return source


def all_sections(source: Source, files: GrammarFiles) -> list[Section]:
    """Those of the listed files, and then those of the root files."""
    configuration = source.configuration
    named: list[tuple[Path, Place | None]] = [*configuration.files.values()]
    named += [(path, None) for path in (*configuration.bases, source.path)]
    distinct = {path.resolve(): (path, place) for path, place in named}
    return [section for file in distinct.values() for section in files.sections(*file)]


def active_sections(
    available: list[Section], kind: str, configuration: Configuration, warn: Warn
) -> list[Section]:
    """The sections of a type that the configuration names, in its order."""
    keyword = SECTION_ENTRIES[kind]
    listing, place = configuration.text(keyword), configuration.place_of(keyword)
    if _SECTION_NAMES.sub("", listing).strip():
        raise RuleError(f"{keyword} takes sections like (TOY GERMAN) or (all all)", place)
    active: list[Section] = []
    for written in _SECTION_NAMES.findall(listing):
        names = tuple(_ANY_NAME if name.lower() == _ANY_NAME else name for name in written)
        named = [each for each in available if each.kind == kind and _has_names(each, names)]
        if not named and _ANY_NAME not in names:
            warn(Notice(f"there is no section {' '.join(names)} {kind}", place))
        active = [section for section in active if section not in named] + named
    return active


def _has_names(section: Section, names: tuple[str, ...]) -> bool:
    pairs = zip(names, section.names, strict=True)
    return all(wanted in (_ANY_NAME, name) for wanted, name in pairs)


def _add_rule(source: Source, entry: Passage, warn: Warn) -> None:
    """A malformed one is an error, unless it was to override another."""
    try:
        rule = entries.parse_rule_or_macro(entry)
    except RuleError as error:
        name = entries.defined_name(entry)
        if name not in source.rules and name not in source.macros:
            raise
        warn(Notice(f"{error.cause}; the earlier {name} stays in force", error.place, error.notes))
        return
    if isinstance(rule, Rule):
        source.rules.setdefault(rule.name, []).append(rule)
        if not rule.parameters:
            source.macros.pop(rule.name, None)
    else:
        source.macros[rule.name] = rule


def _add_template(source: Source, entry: Passage, warn: Warn) -> None:
    try:
        template = entries.parse_template(entry)
    except RuleError as error:
        warn(Notice(f"{error.cause}; the template is left out", error.place, error.notes))
        # Not the error itself: Dask would have it pickled with the parser that raised it.
        fault = Notice(error.cause, error.place, error.notes)
        source.malformed_templates[entries.defined_name(entry)] = fault
    else:
        source.templates[template.name] = template


def _lexical_entry(passage: Passage) -> Entry:
    """A period is a headword, or else it is left over from the entry before."""
    try:
        return entries.parse_lexical_entry(passage)
    except RuleError:
        stray = _STRAY_PERIODS.match(passage.text)
        if not stray:
            raise
        return entries.parse_lexical_entry(passage.after(stray.end()))


def _sound_entries(passages: Iterator[Passage], warn: Warn) -> Iterator[Entry]:
    for passage in passages:
        try:
            yield _lexical_entry(passage)
        except RuleError as error:
            cause = f"{error.cause}; the entry for {sections.first_word(passage)} is left out"
            warn(Notice(cause, error.place, error.notes))
