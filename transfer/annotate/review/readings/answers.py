"""What the page is told of a sentence's readings. It runs rules, so it is done in a worker."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any, NamedTuple

from transfer.annotate.review.readings.effects import Reach
from transfer.annotate.review.readings.questions import Question, questions
from transfer.annotate.review.readings.study import Study
from transfer.annotate.review.readings.wording import Parts, Wording
from transfer.batch.job import Job
from transfer.conversion.choosing.choice import ReadingChoice
from transfer.conversion.gold.profile import Profile
from transfer.conversion.models import load_model
from transfer.errors import InputError, ignore_message
from transfer.grammar.exporting.writer import FRAGMENTS_PROPERTY, LIMIT_PROPERTY
from transfer.lfg.drawing.picture import picture_of
from transfer.lfg.drawing.svg import draw_svg
from transfer.lfg.export import Export
from transfer.lfg.packed.discriminants import Discriminant
from transfer.lfg.packed.readings import Point, within_limit
from transfer.lfg.sections import Section
from transfer.system import clock
from transfer.tiger.numbering import split_prefix
from transfer.treebank.corrections import original_word
from transfer.treebank.packing import packed, unpacked
from transfer.treebank.sentence import Sentence

# For finding the reading of a tree that is not the chosen one's. A decision may have to wait.
_SEARCH_SECONDS = 4
_MOST_ALIKE_NAMED = 3


class Case(NamedTuple):
    """An export, the sentence as it is on show, and what is decided. The choice has no model."""

    section: Section
    packed_sentence: list[Any]
    choice: ReadingChoice
    # What was decided before the latest decision, where that matters.
    earlier: ReadingChoice | None = None


class _Shown(NamedTuple):
    """The reading that is nearest to the tree on show."""

    point: Point
    # The tree bears out the discriminants up to this reach; with None, it is not this reading's.
    agreement: Reach | None
    is_chosen: bool


class Answers:
    """It keeps the study of the latest export. Its methods raise `InputError`."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._latest: tuple[Section, Study] | None = None
        self._latest_shown: tuple[object, _Shown] | None = None

    def prepare(self) -> None:
        if self._job.choice.prefers_likeliest:
            (self._job.choice.model or load_model()).parts.prepare()

    def offer(self, case: Case) -> dict[str, Any]:
        """The counts, the decisions made, and the discriminants that are still open."""
        with self._studying(case) as study:
            origin = _origin_of(study.export)
        if origin["parse"] == "none":
            return origin | {"total": "0", "left": "0", "decided": [], "open": []}
        try:
            return origin | self._listing(case, self._shown(case))
        except InputError as error:
            # If it is the rules that fail, the discriminants can still be listed.
            return origin | self._listing(case, None) | {"trouble": error.cause}

    def tree(self, case: Case) -> list[Any]:
        """The chosen reading's, packed."""
        with self._studying(case) as study:
            _require_analysis(study.export)
            return packed(study.chosen(self._choice(case)).tree)

    def step(self, case: Case) -> list[list[Any]]:
        """The packed trees of the reading on show, and of the nearest one that is left now."""
        assert case.earlier
        earlier = case._replace(choice=case.earlier)
        start = self._shown(earlier).point
        old, new = self._choice(earlier), self._choice(case)
        with self._studying(case) as study:
            end = study.step(start, study.decided(old).left, study.decided(new).left)
            return [packed(study.taken(start, old).tree), packed(study.taken(end, new).tree)]

    def f_structure(self, case: Case) -> dict[str, Any]:
        """That of the reading on show, else of the nearest."""
        shown = self._shown(case)
        with self._studying(case) as study:
            picture = picture_of(study.readings.reading(shown.point), ())
        svg = draw_svg([replace(picture, tree=[], notes=[])])
        return {"svg": svg, "is_shown": shown.agreement is not None}

    @contextmanager
    def _studying(self, case: Case, seconds: float | None = None) -> Iterator[Study]:
        """After an error the study begins afresh: it may be half done, or have spent its steps."""
        latest, self._latest = self._latest, None
        with clock.bounded(seconds or self._job.time_limit, "the sentence"):
            is_known = latest and latest[0] == case.section
            export = latest[1].export if latest and is_known else _export_in(case.section)
            text = _text_for(_as_parsed(case, export), export)
            with within_limit(export):
                is_kept = latest and is_known and latest[1].text == text
                study = latest[1] if latest and is_kept else Study(export, text, self._job)
                yield study
        self._latest = case.section, study

    def _choice(self, case: Case) -> ReadingChoice:
        return replace(case.choice, model=self._job.choice.model)

    def _shown(self, case: Case) -> _Shown:
        """A decision starts from the same reading as its preview, however long the search took."""
        tree = Profile(unpacked(case.packed_sentence)).key()
        key = case.section, tree, case.choice.fingerprint()
        if not self._latest_shown or self._latest_shown[0] != key:
            self._latest_shown = key, self._find_shown(case)
        return self._latest_shown[1]

    def _find_shown(self, case: Case) -> _Shown:
        choice = self._choice(case)
        with self._studying(case) as study:
            _require_analysis(study.export)
            chosen = study.chosen(choice)
        sentence = _as_parsed(case, study.export)
        profile = Profile(sentence)
        is_chosen = not any(Profile(chosen.tree).distance(profile))
        if is_chosen and chosen.is_of_grammar:
            return _Shown(chosen.point, Reach.NOTHING, is_chosen)
        if sentence.phrases and not is_chosen:
            with suppress(InputError), self._studying(case, _SEARCH_SECONDS) as study:
                point = study.closest(sentence, choice)
                distance = study.tree_at(point).profile.distance(profile)
                if distance.edges or distance.phrases:
                    return _Shown(point, None, is_chosen)
                return _Shown(point, Reach.STRUCTURE if any(distance) else Reach.NOTHING, is_chosen)
        return _Shown(chosen.point, None, is_chosen)

    def _listing(self, case: Case, shown: _Shown | None) -> dict[str, Any]:
        """Counts go as text, since JavaScript's numbers are not exact beyond 2^53."""
        with self._studying(case) as study:
            candidates = study.decided(case.choice)
            known = candidates.discriminants.by_key
            words = _words_of(_as_parsed(case, study.export))
            wording = Wording(study.export.sentence, words, candidates.discriminants)
            asked = questions(study, candidates, wording, shown.point if shown else None)
            decisions = case.choice.decisions_for(study.export.sentence)
            listed = [known[decision.key] for decision in decisions if decision.key in known]
            for question in asked:
                listed += [question.discriminant, *question.alike[:_MOST_ALIKE_NAMED]]
            rows = _Rows(study, wording, wording.of_all(listed), shown)
            return {
                "total": f"{candidates.total:,}",
                "left": f"{candidates.count:,}",
                "is_shown": bool(shown and shown.agreement is not None),
                "is_chosen": bool(shown and shown.is_chosen),
                "decided": [
                    rows.of_key(key, known.get(key)) | {"holds": holds}
                    for holds, key, _ in decisions
                ],
                "open": _told_apart(list(map(rows.of_question, asked))),
            }


class _Rows(NamedTuple):
    study: Study
    wording: Wording
    parts: dict[str, Parts]
    shown: _Shown | None

    def of_key(self, key: str, discriminant: Discriminant | None) -> dict[str, Any]:
        parts = self.parts.get(key, (key,))
        mentions = discriminant.mentions if discriminant else ()
        words = {index for mention in mentions for index in self.wording.indexes(mention)}
        return {"key": key, "text": "".join(parts), "parts": parts, "words": sorted(words)}

    def of_question(self, question: Question) -> dict[str, Any]:
        discriminant, kept, effect, word, alike = question
        is_plain = self.wording.is_plain(discriminant)
        return self.of_key(discriminant.key, discriminant) | {
            "readings": f"{kept:,}",
            "group": None if word is None else self.wording.word_names[word],
            "section": "technical" if question.is_technical else effect.reach.name.lower(),
            "changes": effect.changes,
            "alike": ["".join(self.parts[each.key]) for each in alike[:_MOST_ALIKE_NAMED]],
            "holds": self._holds(question),
            "is_plain": is_plain,
            "as_change": None if is_plain else self._change_by_yes(question),
        }

    def _change_by_yes(self, question: Question) -> str | None:
        """The chief thing that the tree has with Yes, and lacks with No."""
        sets, effect = self.study.readings.sets, question.effect
        holds = self.shown and sets.has(question.discriminant.where, self.shown.point)
        return next(iter(effect.reverse_changes if holds else effect.changes), None)

    def _holds(self, question: Question) -> bool | None:
        """In the tree on show. None if that does not tell."""
        shown = self.shown
        if not shown or shown.agreement is None or question.effect.reach > shown.agreement:
            return None
        return self.study.readings.sets.has(question.discriminant.where, shown.point)


def _told_apart(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """A row is not worded by a change that a plain row, or an earlier one, brings about too."""
    seen = set()
    for row in sorted(rows, key=lambda row: not row["is_plain"]):
        chief_change = tuple(row["changes"][:1])
        if chief_change in seen:
            row["as_change"] = None
        seen.add(chief_change)
    return rows


def _export_in(section: Section) -> Export:
    export = next(section.exports(ignore_message), InputError("there is no export"))
    if isinstance(export, InputError):
        raise export
    return export


def _words_of(sentence: Sentence) -> list[str]:
    return [token.word for token in sentence.tokens]


def _spells(sentence: Sentence, export: Export) -> bool:
    _, text = split_prefix(export.sentence)
    return "".join("".join(_words_of(sentence)).split()) == "".join(text.split())


def _as_parsed(case: Case, export: Export) -> Sentence:
    """The sentence without the corrections that are younger than its export."""
    sentence = unpacked(case.packed_sentence)
    if not _spells(sentence, export):
        for token in sentence.tokens:
            token.word = original_word(token)
    return sentence


def _text_for(sentence: Sentence, export: Export) -> str:
    """The export's own, unless the sentence is spelt otherwise: no reading may alter a word."""
    if _spells(sentence, export):
        return split_prefix(export.sentence)[1]
    return " ".join(_words_of(sentence))


def _origin_of(export: Export) -> dict[str, Any]:
    properties = export.property_values
    parse = "fragments" if FRAGMENTS_PROPERTY in properties else "whole"
    has_analysis = export.constraints or export.c_structure
    return {
        "parse": parse if has_analysis else "none",
        "is_cut_short": LIMIT_PROPERTY in properties,
    }


def _require_analysis(export: Export) -> None:
    if _origin_of(export)["parse"] == "none":
        raise InputError("the grammar has no analysis of this sentence")
