"""One sentence, or one set of bare facts, put through the rules with a record of what they did."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from transfer.conversion.export import Conversion, Settings, convert_export, rewrite
from transfer.conversion.tree import convert_tree
from transfer.errors import InputError, Notice, Place, UsageError
from transfer.lfg.export import Export
from transfer.prolog.facts import read_facts
from transfer.prolog.terms import Fact
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.running.engine import Run
from transfer.rewrite.tracing.recording import RecordingRun
from transfer.sources.detection import suffix_of
from transfer.sources.source import items_in, texts_of
from transfer.system.decoding import TextFile
from transfer.tiger.numbering import split_prefix
from transfer.treebank.corpus import Header, Remark
from transfer.treebank.formats.tigerxml.text import from_xml_id
from transfer.treebank.sentence import Sentence

_BARE_FACTS = re.compile(
    r"(?:\s++|%[^\n]*+)*+(?!fstructure\b)(?:[a-z]\w*|'[^'\n]*')(?:\(|\.(?:\s|$))"
)


@dataclass(frozen=True, slots=True)
class BareFacts:
    facts: list[Fact]
    place: Place


Subject: TypeAlias = Export | Sentence | BareFacts


def is_bare_facts(text: str) -> bool:
    return bool(_BARE_FACTS.match(text)) and "fstructure" not in text


def subjects_of(
    files: Iterable[str], warn: Callable[[Notice], None]
) -> Iterator[Subject | InputError]:
    for file in texts_of(files, warn):
        try:
            yield from (
                [file]
                if isinstance(file, InputError)
                else subjects_in(file, suffix_of(file.name), warn)
            )
        except InputError as error:
            yield error


def text_of(subject: Subject | InputError) -> str:
    if isinstance(subject, Sentence):
        return " ".join(token.word for token in subject.tokens)
    return subject.sentence if isinstance(subject, Export) else ""


def place_of(subject: Subject) -> Place | None:
    return subject.span.place if isinstance(subject, Export) else subject.place


def subjects_in(
    file: TextFile, suffix: str, warn: Callable[[Notice], None]
) -> Iterator[Subject | InputError]:
    if suffix == ".facts" or is_bare_facts(file.beginning):
        yield BareFacts(read_facts(file.whole(), file.name), Place(file.name))
    else:
        yield from (
            it for it in items_in(file, suffix, warn) if not isinstance(it, Header | Remark)
        )


def choose(subjects: Iterable[Subject | InputError], wanted: str | None) -> Subject:
    """The one with that id, as `convert` numbers them, or those words; by default the first."""
    for position, subject in enumerate(subjects, 1):
        own: int | str | None = None
        if isinstance(subject, Export):
            own = split_prefix(subject.sentence)[0]
        elif isinstance(subject, Sentence):
            own = subject.id or None
        is_text = (
            wanted is not None
            and " " in wanted
            and "".join(wanted.split()) in "".join(text_of(subject).split())
        )
        if (
            wanted is None
            or is_text
            or from_xml_id(wanted) == str(position if own is None else own)
        ):
            if isinstance(subject, InputError):
                raise subject
            return subject
    raise UsageError(f"there is no sentence {wanted}" if wanted else "the input has no sentence")


@dataclass(slots=True)
class Recording:
    """`facts` are those before the rules. With an `error`, the run is as far as it got."""

    facts: list[Fact] = field(default_factory=list)
    run: RecordingRun | None = None
    conversion: Conversion | None = None
    error: InputError | None = None

    def start(self, rules: RuleSet, facts: list[Fact]) -> Run:
        self.facts, self.run = facts, RecordingRun(rules)
        return self.run


def record(subject: Subject, settings: Settings) -> Recording:
    recording = Recording()
    settings = replace(settings, start_run=recording.start)
    try:
        if isinstance(subject, Export):
            conversion = convert_export(subject, split_prefix(subject.sentence)[1], settings)
        elif isinstance(subject, Sentence):
            conversion = convert_tree(replace(subject, id=subject.id or "1"), settings)
        else:
            conversion = Conversion("", subject.facts)
            if settings.rules:
                rewrite(conversion, settings.rules, subject.place, settings)
        recording.conversion = conversion
    except InputError as error:
        recording.error = InputError(error.cause, error.place or place_of(subject), error.notes)
    return recording
