"""Deciding on the discriminants of packed exports, into the file that `convert` reads."""

from collections import defaultdict
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from transfer.annotate.refusal import RefusalError
from transfer.batch.job import Job
from transfer.batch.results import Result
from transfer.batch.units import Unit
from transfer.batch.workers import run_in_worker
from transfer.conversion.choosing.candidates import Candidates
from transfer.conversion.choosing.choice import ReadingChoice, index_decisions
from transfer.conversion.choosing.means import apply_demands
from transfer.errors import InputError, TransferError, ignore_message
from transfer.lfg.export import Export
from transfer.lfg.packed.decisions import with_decision
from transfer.lfg.packed.readings import within_limit
from transfer.lfg.reader import salvaged
from transfer.lfg.sections import Section
from transfer.sources.detection import Utterance
from transfer.sources.likeness import letters_of
from transfer.sources.source import Sources
from transfer.sources.words import utterances
from transfer.system.files import PathName, read_text
from transfer.system.output import atomic_output
from transfer.tiger.numbering import split_prefix
from transfer.treebank.corrections import original_words
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.conversion.parsing import TextParser

_SECTIONS_KEPT = 8


class _Location(NamedTuple):
    """Where a packed export is to be found again."""

    sentence_id: str
    file: str
    index_in_file: int
    # In its place, the sentence from which it is made.
    utterance: Utterance | None = None


class Disambiguator:
    def __init__(
        self,
        sources: Sources,
        decisions: Path,
        ranking: PathName | None,
        job: Job,
        parser: "TextParser | None" = None,
    ) -> None:
        """With a `parser`, a sentence of the sources is parsed when it is shown."""
        self.path = decisions
        self._sources = sources
        self._ranking = ranking
        self._job = job
        self._parser = parser
        self._locations = _locate_utterances(sources) if parser else _locate_packed_exports(sources)
        self._section_at = lru_cache(maxsize=_SECTIONS_KEPT)(self._read_section)

    def state(self, sentence: Sentence) -> dict[str, Any] | None:
        """The counts, the decisions made, and the discriminants that are still open."""
        found = self._packed_export(sentence)
        if not found:
            return None
        _, export = found
        try:
            choice = self._stored_choice()
        except TransferError as error:
            return {"error": str(error), "decided": [], "open": []}
        decided: list[dict[str, Any]] = [
            {"key": decision.key, "text": decision.key, "holds": decision.holds}
            for decision in choice.decisions_for(export.sentence)
        ]
        try:
            with within_limit(export):
                candidates = Candidates(export)
                apply_demands(candidates, choice, ignore_message)
                for decision in decided:
                    if discriminant := candidates.discriminants.by_key.get(decision["key"]):
                        decision["text"] = discriminant.text
                return {"decided": decided, **_what_is_left(candidates)}
        except InputError as error:
            return {"decided": decided, "error": error.cause, "open": []}

    def decide(
        self, sentence: Sentence, key: str, holds: bool | None
    ) -> tuple[Sentence | None, Sentence]:
        """Store the decision, or with None take it back. Gives the trees before and after."""
        found = self._packed_export(sentence)
        if not found:
            raise RefusalError("this sentence has no packed export")
        section, export = found
        old_choice = self._stored_choice()
        options = self._sources.options.for_side_files()
        old_text = read_text(self.path, options=options) if self.path.exists() else ""
        spellings = {block.sentence for block in old_choice.blocks_for(export.sentence)}
        new_text = with_decision(old_text, spellings.__contains__, export.sentence, key, holds)
        new_choice = replace(old_choice, decisions=index_decisions(new_text, str(self.path)))

        before = self._convert(section, old_choice)
        after = self._convert(section, new_choice)
        # Taking back is always stored: it may be one of several steps out of a contradiction.
        if holds is None or not after.error:
            with atomic_output(self.path) as stream:
                stream.write(new_text)
        if after.error:
            raise RefusalError(after.error.cause)
        if not after.tree:
            raise RefusalError("the export gives no tree")
        return before.tree, after.tree

    def _packed_export(self, sentence: Sentence) -> tuple[Section, Export] | None:
        """The one with the sentence's letters; among several, the one with its id."""
        letters = letters_of(" ".join(original_words(sentence)))
        locations = self._locations.get(letters)
        if not locations:
            return None
        with_same_id = [location for location in locations if location.sentence_id == sentence.id]
        section = self._section_at((with_same_id or locations)[0])
        if not section:
            return None
        export = next(section.exports(ignore_message), None)
        # The file may have changed since.
        if isinstance(export, Export) and letters_of(export.sentence) == letters:
            return section, export
        return None

    def _read_section(self, location: _Location) -> Section | None:
        if self._parser and location.utterance:
            section = self._parser.exported(location.utterance, self._job.time_limit).section
            return section if _is_packed(section) else None
        pieces = self._sources.only([location.file]).pieces(ignore_message)
        piece = next(islice(pieces, location.index_in_file, None), None)
        return piece if isinstance(piece, Section) else None

    def _stored_choice(self) -> ReadingChoice:
        decisions = self.path if self.path.exists() else None
        return ReadingChoice.of(
            decisions=decisions,
            ranking=self._ranking,
            options=self._sources.options,
            parser=self._parser,
            model=self._job.fallback.model if self._job.fallback else None,
        )

    def _convert(self, section: Section, choice: ReadingChoice) -> Result:
        job, unit = replace(self._job, choice=choice), Unit(section)
        # The user's rules may never end, and the clock cannot interrupt a thread of the server.
        results = run_in_worker(job, unit) if job.settings.rules else job.run(unit)
        return next(result for result in results if isinstance(result, Result))


def _locate_packed_exports(sources: Sources) -> dict[str, list[_Location]]:
    """By their sentences' letters. The exports are not parsed, so that the editor starts fast."""
    locations = defaultdict(list)
    position = 0
    for file in sources.files:
        for index, piece in enumerate(sources.only([file]).pieces(ignore_message)):
            position += 1
            if isinstance(piece, Section) and _is_packed(piece):
                start = max(0, piece.text.find("fstructure"))
                sentence, _grammar = salvaged(piece.text[start:])
                number, _ = split_prefix(sentence)
                location = _Location(str(number or position), file, index)
                locations[letters_of(sentence)].append(location)
    return locations


def _locate_utterances(sources: Sources) -> dict[str, list[_Location]]:
    locations = defaultdict(list)
    for position, item in enumerate(utterances(sources, ignore_message), 1):
        if isinstance(item, Utterance):
            location = _Location(item.id_at(position), item.place.file, 0, item)
            locations[letters_of(item.sentence)].append(location)
    return locations


def _is_packed(section: Section) -> bool:
    return "choice(" in section.text


def _what_is_left(candidates: Candidates) -> dict[str, Any]:
    """Counts go as text, since JavaScript's numbers are not exact beyond 2^53."""
    open_discriminants = [
        {
            "key": discriminant.key,
            "text": discriminant.text,
            "readings": f"{count:,}",
        }
        for discriminant, count in candidates.discriminants.telling(candidates.left)
    ]
    return {
        "total": f"{candidates.total:,}",
        "left": f"{candidates.count:,}",
        "open": open_discriminants,
    }
