"""An edit from the page's request to the corpus: read the sentence, change it, write it back."""

from dataclasses import fields
from typing import TypeAlias

from transfer.annotate import actions
from transfer.annotate.actions import Request
from transfer.annotate.assistance.assistant import Assistant
from transfer.annotate.assistance.inflecting import follow_edit
from transfer.annotate.edits import boundaries, comments, correction, labels, origin
from transfer.annotate.edits.outcome import Outcome
from transfer.annotate.refusal import RefusalError
from transfer.annotate.review.comparison import (
    Comparer,
    side_effects,
    trees_differ,
    with_other_tree,
)
from transfer.annotate.review.disambiguation import Disambiguator
from transfer.annotate.review.readings.adoption import with_reading
from transfer.annotate.review.readings.deciding import after_decision
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.history import History
from transfer.annotate.storage.treebank import Entry
from transfer.annotate.views import Data
from transfer.errors import Notice
from transfer.treebank.sentence import Node, Sentence
from transfer.treebank.status import STARTED
from transfer.treebank.structure import check_tree

# By key, the sentences that an action has changed or made; None for one that is gone.
_Changes: TypeAlias = dict[str, Sentence | None]

_MOVING_WORDS = (
    "split_token",
    "merge_tokens",
    "split_sentence",
    "merge_sentences",
    "take_difference",
)
_REPLACING_TREE = ("take", "take_reading", "decide")
# Lemmas and morphology follow these. What is taken from another tree has its own.
_INFLECTING = (
    "relabel",
    "group",
    "accept",
    "ungroup",
    "reattach",
    "structure",
    "correct_word",
    *actions.PARSING,
)
_KEEPING_STATUS = ("status", "keep", "keep_difference")
# These alone may give a word other letters: as a correction, or with another version that has one.
_CORRECTING = ("correct_word", "take")


class Editor:
    """Does the actions that need more than the one sentence, and leaves the rest to `actions`."""

    def __init__(
        self, corpus: Corpus, comparer: Comparer, disambiguator: Disambiguator | None
    ) -> None:
        self._corpus = corpus
        self._comparer = comparer
        self._disambiguator = disambiguator
        self._history = History(corpus)

    def edit(self, entry: Entry, data: Data, assistant: Assistant) -> str:
        """Gives what the page is to say of it, which for most edits is nothing."""
        action = str(data.get("action"))
        if action == "undo":
            outcome = self._history.undo(entry.key)
            return outcome.as_undone() if outcome else ""
        if action == "redo":
            outcome = self._history.redo(entry.key)
        else:
            request = Request(action, self._read(entry, action), data)
            if action in (*_MOVING_WORDS, "correct_word"):
                changes, outcome = self._change_words(entry, request)
            elif action == "decide":
                changes, outcome = self._decide(entry, request)
            elif action in _REPLACING_TREE:
                replaced = self._with_new_tree(entry, request)
                changes, outcome = {entry.key: replaced}, side_effects(request.sentence, replaced)
            else:
                changes, outcome = self._changes(entry, request, assistant), None
            if changes and action in _INFLECTING and data.get("field") not in ("lemma", "morph"):
                before = self._corpus.read(entry)
                if followed := follow_edit(before, request.sentence, assistant.model.parts):
                    outcome = Outcome(f"{outcome.done}. {followed}" if outcome else followed)
            self._store(entry, action, changes, outcome)
        return outcome.as_done() if outcome else ""

    def _read(self, entry: Entry, action: str, warnings: list[Notice] | None = None) -> Sentence:
        sentence = self._corpus.dialect.read(entry.text, warnings)
        if self._corpus.dialect.is_xml and action in (*_MOVING_WORDS, *_REPLACING_TREE):
            boundaries.pin_word_ids(sentence)
        return sentence

    def _store(self, entry: Entry, action: str, changes: _Changes, outcome: Outcome | None) -> None:
        texts = {}
        for key, sentence in changes.items():
            if sentence is None:
                texts[key] = ""
                continue
            if action not in _KEEPING_STATUS:
                comments.set_status(sentence, STARTED)
            check_tree(sentence)
            self._update_origin(entry, action, sentence)
            texts[key] = self._corpus.dialect.write(sentence, self._corpus.text_of(key), entry.text)
        self._history.change(entry.key, texts, outcome, may_correct=action in _CORRECTING)
        if action in ("keep", "take"):
            self._corpus.resolve(entry.key)

    def _update_origin(self, entry: Entry, action: str, sentence: Sentence) -> None:
        if action in _REPLACING_TREE or not origin.origin_notes(sentence):
            return
        if action in ("split_sentence", "merge_sentences"):
            origin.note_new_boundary(sentence)
        elif trees_differ(self._corpus.read(entry), sentence):
            origin.note_edit(sentence)

    def _changes(self, entry: Entry, request: Request, assistant: Assistant) -> _Changes:
        sentence = request.sentence
        match request.action:
            case "keep":
                return {entry.key: sentence} if self._comparer.let_go(entry, sentence) else {}
            case "keep_difference":
                self._comparer.settlement(entry, sentence).keep(request.value)
                return {entry.key: sentence}
            case _:
                # An action that changes nothing must not reopen a confirmed sentence.
                before = _field_values(sentence)
                actions.perform(request, assistant)
                if request.action in actions.PARSING and not self._corpus.dialect.holds_lemmas:
                    labels.drop_lemmas(sentence)
                return {} if _field_values(sentence) == before else {entry.key: sentence}

    def _change_words(self, entry: Entry, request: Request) -> tuple[_Changes, Outcome]:
        sentence = request.sentence
        changes: _Changes = {entry.key: sentence}
        match request.action:
            case "split_token":
                is_taken = self._corpus.mentions_id
                outcome = boundaries.split_token(sentence, request.node, request.value, is_taken)
            case "merge_tokens":
                outcome = boundaries.merge_tokens(sentence, request.nodes)
            case "take_difference":
                settlement = self._comparer.settlement(entry, sentence)
                outcome = settlement.take(request.value, self._corpus.mentions_id)
            case "split_sentence":
                key = self._corpus.free_id()
                changes[key], outcome = boundaries.split_sentence(sentence, request.node, key)
            case "merge_sentences":
                following = self._corpus.following(entry)
                outcome = self._append(sentence, following)
                changes[following.key] = None
            case _:
                before = _field_values(sentence)
                outcome = correction.correct_word(request.node, request.value)
                if _field_values(sentence) == before:
                    changes = {}
        return changes, outcome

    def _append(self, sentence: Sentence, following: Entry) -> Outcome:
        """What the reader leaves out of the following sentence goes with it."""
        warnings: list[Notice] = []
        boundaries.merge_sentences(sentence, self._read(following, "merge_sentences", warnings))
        unread = [
            f"in sentence {following.key}, {warning.cause.partition(';')[0]}"
            for warning in warnings
        ]
        return Outcome(f"Joined sentence {following.key} to this one", unread)

    def _with_new_tree(self, entry: Entry, request: Request) -> Sentence:
        sentence, is_taken = request.sentence, self._corpus.mentions_id
        if request.action == "take":
            return with_other_tree(sentence, self._comparer.version_to_take(entry), is_taken)
        tree = self._storable(self._readings().chosen_tree(sentence))
        return with_reading(sentence, tree, is_taken)

    def _decide(self, entry: Entry, request: Request) -> tuple[_Changes, Outcome | None]:
        """A tree whose edits clash with the new reading is kept, to be compared."""
        sentence = request.sentence
        before, after = self._readings().decide(sentence, request.value, request.holds)
        before, after = before and self._storable(before), self._storable(after)
        decided = after_decision(sentence, before, after, self._corpus.mentions_id)
        if decided.is_conflict:
            self._corpus.keep_for_comparison(entry)
        return {entry.key: decided.sentence}, Outcome(decided.report)

    def _readings(self) -> Disambiguator:
        if not self._disambiguator:
            raise RefusalError("this sentence has no packed export; --grammar would parse it")
        return self._disambiguator

    def _storable(self, tree: Sentence) -> Sentence:
        if not self._corpus.dialect.holds_lemmas:
            labels.drop_lemmas(tree)
        return tree


def _field_values(sentence: Sentence) -> list[object]:
    """All that the sentence and its nodes hold, to tell later whether it was changed in place."""
    values = []
    holders: list[Sentence | Node] = [sentence, *sentence.nodes()]
    for holder in holders:
        for field in fields(holder):
            value = getattr(holder, field.name)
            values.append(value.copy() if isinstance(value, list | dict) else value)
    return values
