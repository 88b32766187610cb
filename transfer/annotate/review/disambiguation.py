"""Deciding on the discriminants of packed exports, into the file that `convert` reads."""

from collections import defaultdict
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any

from transfer.annotate.refusal import RefusalError
from transfer.batch.job import Job
from transfer.batch.results import Result
from transfer.batch.units import Unit
from transfer.conversion.choosing import Choice, Wishes
from transfer.errors import InputError, TransferError
from transfer.lfg.export import Export
from transfer.lfg.packed.decisions import with_decision
from transfer.lfg.packed.readings import within_limit
from transfer.lfg.reader import salvaged
from transfer.lfg.sections import Section
from transfer.sources.originals import letters_of
from transfer.sources.source import pieces_of
from transfer.system.files import PathName, atomic_output, read_text
from transfer.tiger.numbering import split_prefix
from transfer.treebank.sentence import Sentence


class Disambiguator:
    def __init__(
        self, files: list[str], decisions: Path, ranking: PathName | None, job: Job
    ) -> None:
        self.path, self._ranking, self._job = decisions, ranking, job
        self._section = lru_cache(maxsize=8)(_section)
        # By a packed sentence's letters: its id, its file, and its place in that file.
        self._places: dict[str, list[tuple[str, str, int]]] = defaultdict(list)
        position = 0
        for file in files:
            for at, piece in enumerate(pieces_of([file], lambda _: None)):
                position += 1
                if isinstance(piece, Section) and "choice(" in piece.text:
                    sentence = salvaged(piece.text[max(0, piece.text.find("fstructure")) :])[0]
                    self._places[letters_of(sentence)].append(
                        (str(split_prefix(sentence)[0] or position), file, at)
                    )

    def _export(self, sentence: Sentence) -> tuple[Section, Export] | None:
        letters = letters_of(" ".join(it.word for it in sentence.tokens))
        if places := self._places.get(letters):
            _, file, at = next((it for it in places if it[0] == sentence.id), places[0])
            section = self._section(file, at)
            export = next(section.exports(lambda _: None), None) if section else None
            if section and isinstance(export, Export) and letters_of(export.sentence) == letters:
                return section, export
        return None

    def _wishes(self) -> Wishes:
        return Wishes.of(None, self.path if self.path.exists() else None, self._ranking)

    def state(self, sentence: Sentence) -> dict[str, Any] | None:
        """The counts, the decisions made, and the discriminants that are still open."""
        if not (found := self._export(sentence)):
            return None
        try:
            export, wishes = found[1], self._wishes()
        except TransferError as error:
            return {"error": str(error), "decided": [], "open": []}
        decisions = wishes.decisions_for(export.sentence)
        state: dict[str, Any] = {
            "decided": [{"key": it.key, "text": it.key, "holds": it.holds} for it in decisions]
        }
        try:
            with within_limit(export):
                choice = Choice(export, replace(wishes, ranking=None))
                choice.obey(lambda _: None)
                sets, known = choice.readings.sets, choice.discriminants
                for it in state["decided"]:
                    it["text"] = (
                        known.by_key[it["key"]].text if it["key"] in known.by_key else it["key"]
                    )
                # Counts go as text, since JavaScript's numbers are not exact beyond 2^53.
                listed = [
                    {
                        "key": it.key,
                        "text": it.text,
                        "readings": f"{sets.count(sets.both(choice.left, it.where)):,}",
                    }
                    for it in known.telling(choice.left)
                ]
                total = f"{sets.count(choice.readings.everything):,}"
                return state | {"total": total, "left": f"{choice.count:,}", "open": listed}
        except InputError as error:
            return state | {"error": error.cause, "open": []}

    def decide(
        self, sentence: Sentence, key: str, holds: bool | None
    ) -> tuple[Sentence | None, Sentence]:
        """Store the decision, or with None take it back. Gives the trees before and after."""
        if not (found := self._export(sentence)):
            raise RefusalError("this sentence has no packed export")
        (section, export), wishes = found, self._wishes()
        text = with_decision(
            read_text(self.path) if self.path.exists() else "",
            {it.sentence for it in wishes.blocks_for(export.sentence)}.__contains__,
            export.sentence,
            key,
            holds,
        )
        before = self._converted(section, wishes)
        result = self._converted(
            section, replace(wishes, decisions=Wishes.decisions_in(text, str(self.path)))
        )
        error = next((it for it in result.messages if isinstance(it, InputError)), None)
        if holds is None or not error:
            with atomic_output(self.path) as stream:
                stream.write(text)
        if error or not result.tree:
            raise RefusalError(error.cause if error else "the export gives no tree")
        return before.tree, result.tree

    def _converted(self, section: Section, wishes: Wishes) -> Result:
        results = replace(self._job, wishes=wishes).run(Unit(section))
        return next(it for it in results if isinstance(it, Result))


def _section(file: str, at: int) -> Section | None:
    piece = next(islice(pieces_of([file], lambda _: None), at, None), None)
    return piece if isinstance(piece, Section) else None
