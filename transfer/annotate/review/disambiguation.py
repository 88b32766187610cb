"""Deciding on the discriminants of packed exports, into the file that `convert` reads."""

import json
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from operator import methodcaller
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from transfer.annotate.refusal import RefusalError
from transfer.annotate.review.readings.adoption import carry_word_attributes
from transfer.annotate.review.readings.answers import Answers, Case
from transfer.annotate.review.readings.background import Background
from transfer.annotate.review.readings.export_files import ExportFiles, is_packed, sentence_in
from transfer.batch.job import Job
from transfer.conversion.choosing.choice import ReadingChoice, index_decisions
from transfer.errors import InputError, TransferError
from transfer.lfg.packed.decisions import with_decision
from transfer.lfg.sections import Section
from transfer.system.files import PathName, read_text
from transfer.system.input_options import InputOptions
from transfer.system.output import atomic_output
from transfer.treebank.packing import packed, unpacked
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.annotate.review.readings.parsed_exports import ParsedExports

_Answer = TypeVar("_Answer")

# What the page gets for the time being. It asks again.
_PARSING: dict[str, Any] = {"pending": "parsing"}
_COUNTING: dict[str, Any] = {"pending": "counting"}


class Disambiguator:
    """The `job` tells how an export becomes a tree, but for the decisions and the ranking."""

    def __init__(
        self,
        exports: "ExportFiles | ParsedExports",
        job: Job,
        decisions: Path,
        ranking: PathName | None,
        options: InputOptions,
    ) -> None:
        self.path = decisions
        self._exports = exports
        self._parsed_exports = None if isinstance(exports, ExportFiles) else exports
        self._prefers_likeliest = job.choice.prefers_likeliest
        self._ranking = ranking
        self._options = options
        self._answers = Background(Answers(job), job.deadline)

    def state(self, sentence: Sentence, waits: bool = True) -> dict[str, Any] | None:
        """None if there is nothing to choose from. It never waits for the parser."""
        decided = []
        try:
            section = self._exports.section_for(sentence)
            if not section:
                return _PARSING if self._parsed_exports else None
            if not (self._parsed_exports or is_packed(section)):
                return None
            choice = self._stored_choice()
            for holds, key, _ in choice.decisions_for(sentence_in(section)):
                decided.append({"key": key, "text": key, "holds": holds})
            offer = self._ask(Answers.offer, section, sentence, choice)
            return offer.result() if waits or offer.done() else _COUNTING
        except TransferError as error:
            cause = error.cause if isinstance(error, InputError) else str(error)
            return {"error": cause, "decided": decided, "open": []}

    def f_structure(self, sentence: Sentence) -> dict[str, Any]:
        """Raises `TransferError`."""
        if self._parsed_exports and not self._exports.section_for(sentence):
            return _PARSING
        section = self._section_for(sentence)
        drawing = self._ask(Answers.f_structure, section, sentence, self._stored_choice())
        return drawing.result() if drawing.done() else _COUNTING

    def chosen_tree(self, sentence: Sentence) -> Sentence:
        """By the decisions so far."""
        return self._tree(self._section_for(sentence), sentence, self._stored_choice())

    def decide(
        self, sentence: Sentence, key: str, holds: bool | None
    ) -> tuple[Sentence | None, Sentence]:
        """Store the decision, or with None take it back. Gives the trees before and after.

        A decision leads to the reading that is nearest to the one on show.
        """
        section = self._section_for(sentence)
        text = sentence_in(section)
        old_choice = self._stored_choice()
        options = self._options.for_side_files()
        old_file = read_text(self.path, options=options) if self.path.exists() else ""
        spellings = {block.sentence for block in old_choice.blocks_for(text)}
        new_file = with_decision(old_file, spellings.__contains__, text, key, holds)
        new_choice = replace(old_choice, decisions=index_decisions(new_file, str(self.path)))

        if holds is not None:
            # If it fails, the longer way below tells whether that is the old decisions' fault.
            with suppress(InputError):
                step = self._ask(Answers.step, section, sentence, new_choice, old_choice).result()
                start, end = (self._adopted(unpacked(it), section, sentence) for it in step)
                self._store(new_file)
                return start, end
        try:
            before = self._tree(section, sentence, old_choice)
        except RefusalError:
            before = None
        # Taking back is always stored: it may be one of several steps out of a contradiction.
        if holds is None:
            self._store(new_file)
        after = self._tree(section, sentence, new_choice)
        if holds is not None:
            self._store(new_file)
        return before, after

    def warm_up(self) -> None:
        if self._parsed_exports:
            self._answers.start(Answers.prepare)
            self._parsed_exports.warm_up()

    def close(self) -> None:
        self._answers.close()
        if self._parsed_exports:
            self._parsed_exports.close()

    def _section_for(self, sentence: Sentence) -> Section:
        if section := self._exports.section_for(sentence):
            return section
        if self._parsed_exports:
            raise RefusalError("this sentence is still being parsed")
        raise RefusalError("this sentence has no export; --grammar would parse it")

    def _tree(self, section: Section, sentence: Sentence, choice: ReadingChoice) -> Sentence:
        try:
            tree = unpacked(self._ask(Answers.tree, section, sentence, choice).result())
        except InputError as error:
            raise RefusalError(error.cause) from None
        return self._adopted(tree, section, sentence)

    def _adopted(self, tree: Sentence, section: Section, sentence: Sentence) -> Sentence:
        carry_word_attributes(sentence, tree)
        is_cut_otherwise = [it.word for it in tree.tokens] != [it.word for it in sentence.tokens]
        if self._parsed_exports and is_cut_otherwise:
            self._parsed_exports.keep(tree, section)
        return tree

    def _ask(
        self,
        method: Callable[[Answers, Case], _Answer],
        section: Section,
        sentence: Sentence,
        *choices: ReadingChoice,
    ) -> Future[_Answer]:
        own = [choice.only_for(sentence_in(section)) for choice in choices]
        case = Case(section, packed(sentence), *own)
        key = method, section, json.dumps(case.packed_sentence), *(it.fingerprint() for it in own)
        return self._answers.ask(key, methodcaller(method.__name__, case))

    def _stored_choice(self) -> ReadingChoice:
        decisions = self.path if self.path.exists() else None
        choice = ReadingChoice.of(decisions=decisions, ranking=self._ranking, options=self._options)
        return replace(choice, prefers_likeliest=self._prefers_likeliest)

    def _store(self, text: str) -> None:
        with atomic_output(self.path) as stream:
            stream.write(text)
