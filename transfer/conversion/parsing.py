"""Our parser as one more source of exports: from a sentence of the input to its packed export."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self, TypeVar

from transfer import limits
from transfer.conversion.language_check import is_german_grammar, with_language_check
from transfer.conversion.pruning import PruningPlan
from transfer.errors import InputError, Notice, Reporter, Warn
from transfer.grammar.exporting.writer import write_parse
from transfer.grammar.loading import load_parser
from transfer.grammar.parsing.parse import Parse
from transfer.grammar.parsing.parser import Parser
from transfer.lfg.export import ID_PROPERTY, TOKENS_PROPERTY, Export
from transfer.lfg.sections import Section
from transfer.prolog.terms import LIST, Term
from transfer.sources.detection import Utterance
from transfer.sources.source import Sources
from transfer.sources.words import utterances
from transfer.system import clock
from transfer.system.files import PathName
from transfer.system.input_options import InputOptions

_Item = TypeVar("_Item")

# However short the time limit is, writing an export gets so long.
_LEAST_WRITING_SECONDS = 3
# A step of the packed solutions takes about 100 characters to write, and hardly fewer than this.
_LEAST_STEP_CHARACTERS = 40
# After an export that is too large: by how much each further search cuts the edges.
_EDGE_DIVISORS = (4, 64)
# Enough for a sentence or its fragments to show which language the grammar is for.
_GLIMPSE_EDGES = 2_000
_EXPORT_LIMIT = "export"
_LIMIT_CAUSES = {
    "time": "the search passed the time limit",
    _EXPORT_LIMIT: "the export of all solutions is too large to write",
}


@dataclass(frozen=True, slots=True)
class Parsed:
    utterance: Utterance
    parse: Parse
    # Empty where only the counts are wanted.
    export_text: str = ""
    # Why the parser refused the sentence, which then has no solution.
    refusal: InputError | None = None

    @property
    def section(self) -> Section:
        """The export, as if it stood in the sentence's place."""
        place = self.utterance.place
        return Section(place.file, place.line or 1, self.export_text)

    def notices(self) -> list[Notice]:
        """That the parser refused the sentence, or that a limit cut its search short."""
        limit, place = self.parse.limit, self.utterance.place
        if self.refusal:
            return [Notice(f"not parsed: {self.refusal.cause}", place, self.refusal.notes)]
        if not limit:
            return []
        cause = _LIMIT_CAUSES.get(limit, f"the search passed the limit of {limit}")
        outcome = "the best fragments are given" if self.parse.optimal else "there is no solution"
        return [Notice(f"{cause}; {outcome}", place)]


class TextParser:
    """A grammar and the category that is asked for. One serves a whole process."""

    def __init__(self, parser: Parser, root: str | None, plan: PruningPlan | None = None) -> None:
        self.parser = parser
        self.plan = plan
        self.root = parser.category(root)

    @classmethod
    def load(cls, grammar: PathName, root: str | None, warn: Warn, options: InputOptions) -> Self:
        """Raises `RuleError` or `UsageError`."""
        parser = load_parser(grammar, warn, options)
        return cls(parser, root, PruningPlan.of(parser.grammar, warn))

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process or machine gets the compiled grammar, and needs none of its files."""
        parser = self.parser
        return _from_parts, (
            (parser.grammar, parser.morphology, parser.files),
            self.root,
            self.plan,
        )

    @property
    def files(self) -> tuple[Path, ...]:
        return (*self.parser.files, self.plan.path) if self.plan else self.parser.files

    @property
    def is_german(self) -> bool:
        """Whether it has the shipped German grammar."""
        return is_german_grammar(self.parser.files)

    def checked(self, items: Iterable[_Item], warn: Warn) -> Iterator[_Item]:
        """The same items, with a warning if they are not in a shipped grammar's language."""
        return with_language_check(items, "grammar", warn) if self.is_german else iter(items)

    def parsed(
        self, utterance: Utterance, seconds: float | None, edges: int | None = None
    ) -> Parsed:
        """Without its export."""
        guide = self.plan.guidance if self.plan else None
        try:
            parse = self.parser.parse(utterance.to_parse, self.root, seconds, edges, guide)
        except InputError as error:
            unparsed = Parse(self.parser.grammar, utterance.sentence, self.root, None)
            return Parsed(utterance, unparsed, refusal=error)
        return Parsed(utterance, parse)

    def exported(
        self, utterance: Utterance, seconds: float | None, edges: int | None = None
    ) -> Parsed:
        """With an export that our reader can take: of fragments, if that of the whole is not."""
        whole = self.parsed(utterance, seconds, edges)
        for attempt in self._ever_smaller(whole, seconds):
            if attempt.parse.steps * _LEAST_STEP_CHARACTERS > limits.EXPORT_CHARACTERS:
                continue
            with (
                suppress(clock.TimeUp),
                clock.limited(seconds and max(seconds / 2, _LEAST_WRITING_SECONDS)),
            ):
                text = _export_text(attempt)
                if len(text) <= limits.EXPORT_CHARACTERS:
                    return replace(attempt, export_text=text)
        nothing = Parse(whole.parse.grammar, whole.parse.sentence, self.root, None)
        unparsed = _past_export_limit(replace(whole, parse=nothing))
        return replace(unparsed, export_text=_export_text(unparsed))

    def _ever_smaller(self, whole: Parsed, seconds: float | None) -> Iterator[Parsed]:
        yield whole
        for divisor in _EDGE_DIVISORS:
            edges = max(1, whole.parse.edges // divisor)
            yield _past_export_limit(self.parsed(whole.utterance, seconds, edges))

    def export(
        self, utterance: Utterance, seconds: float | None, report: Reporter
    ) -> Export | InputError:
        parsed = self.exported(utterance, seconds)
        for notice in parsed.notices():
            report(notice)
        return next(parsed.section.exports(report))

    def exports(
        self, sources: Sources, seconds: float | None, report: Reporter
    ) -> Iterator[Export | InputError]:
        """Of all their sentences, parsed one by one in this process."""
        for item in self.checked(utterances(sources, report), report):
            yield self.export(item, seconds, report) if isinstance(item, Utterance) else item

    def glimpse(self, utterance: Utterance) -> Section:
        """The export of a short search. No clock ends it, so every run sees the same."""
        return self.exported(utterance, None, _GLIMPSE_EDGES).section

    def reasons(self, utterance: Utterance, seconds: float | None) -> list[str]:
        """Why the sentence has no full parse. It is parsed again for that."""
        from transfer.grammar.diagnosis.report import why_not

        return why_not(self.parser, self.parsed(utterance, seconds).parse)


def _from_parts(parts: tuple[Any, ...], root: str, plan: PruningPlan | None) -> TextParser:
    return TextParser(Parser(*parts), root, plan)


def _past_export_limit(parsed: Parsed) -> Parsed:
    return replace(parsed, parse=replace(parsed.parse, limit=_EXPORT_LIMIT))


def _export_text(parsed: Parsed) -> str:
    """The export keeps the sentence's number, its id and its tokens, if the input gave them."""
    utterance = parsed.utterance
    properties: list[Term] = []
    if utterance.id:
        properties.append((ID_PROPERTY, utterance.id))
    if utterance.tokens:
        properties.append((TOKENS_PROPERTY, (LIST, *utterance.tokens)))
    return write_parse(replace(parsed.parse, sentence=utterance.sentence), properties)
