"""One corpus with all that works on it. Each public method answers one request of the page."""

import threading
import time
from collections.abc import Sequence
from typing import Any, TypeAlias

from transfer.annotate.assistance.models import Models
from transfer.annotate.edits import boundaries, remarks
from transfer.annotate.edits.actions import Request, perform
from transfer.annotate.refusal import RefusalError
from transfer.annotate.review.browsing import Browser, hits
from transfer.annotate.review.comparing import Comparer, with_tree_of
from transfer.annotate.review.disambiguation import Disambiguator
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.edit_log import log_path
from transfer.annotate.storage.history import History
from transfer.annotate.storage.treebank import Entry, Treebank
from transfer.annotate.tagsets import tagsets_of
from transfer.annotate.views import comparison_view, differing_nodes, numbers_of, tree_view
from transfer.errors import InputError, Notice, TransferError
from transfer.stats.model import Model
from transfer.treebank.drawing.svg import draw_svg
from transfer.treebank.sentence import Sentence
from transfer.treebank.structure import check_tree

Data: TypeAlias = dict[str, Any]

# The file is written when there has been no edit for so long. The log has them all meanwhile.
_QUIET_SECONDS = 4


class StaleError(RefusalError):
    """The page has an older version of the sentence."""


class Session:
    """Whoever calls a method holds the `lock`."""

    def __init__(
        self,
        corpus: Corpus,
        model: Model,
        other: Treebank | None = None,
        disambiguator: Disambiguator | None = None,
        more_training: Sequence[str] = (),
    ) -> None:
        self.corpus, self.lock = corpus, threading.Lock()
        self._models, self._disambiguator = Models(model, more_training), disambiguator
        self._history, self._comparer = History(corpus), Comparer(corpus, other)
        self._browser = Browser(corpus, self._comparer.differs)
        self._trouble = ""

    def overview(self, _: Data) -> Data:
        return {"name": self.corpus.path.name, "tagsets": tagsets_of(self.corpus)}

    def state(self, data: Data) -> Data:
        """What may have changed without the page's doing."""
        entry = self.corpus.by_key.get(str(data.get("key")))
        return self._models.state() | {
            "version": entry and entry.version,
            "counts": self._browser.counts(),
            "saved": self.corpus.is_saved,
            "trouble": self._trouble or self.unmerged_notice(),
        }

    def unmerged_notice(self) -> str:
        if not self.corpus.set_aside:
            return ""
        return f"edits that no longer fit the file's words are kept in {self.corpus.unmerged.name}"

    def sentences(self, data: Data) -> Data:
        start = data.get("start")
        return self._browser.page(
            str(data.get("query", "")),
            bool(data.get("queue")),
            max(0, start) if isinstance(start, int) else 0,
        )

    def sentence(self, data: Data) -> Data:
        entry, warnings = self.corpus.entry(str(data.get("key"))), list[Notice]()
        status, reasons = self._browser.standing(entry)
        view = {"key": entry.key, "version": entry.version, "status": status, "reasons": reasons}
        try:
            sentence = self.corpus.dialect.read(entry.text, warnings)
        except InputError as error:
            return view | {"damage": error.cause}
        other, numbers = self._comparer.other_version(entry), numbers_of(sentence)
        found = hits(sentence, query) if (query := str(data.get("query", "")).strip()) else []
        return (
            view
            | tree_view(sentence)
            | {
                "warnings": [it.cause for it in warnings],
                "hits": [numbers[it] for it in found if len(found) < len(numbers)],
                "comparison": other and comparison_view(sentence, other),
                "unpaired": self._comparer.expects_another and not other,
                "readings": self._disambiguator and self._disambiguator.state(sentence),
            }
        )

    def picture(self, data: Data) -> Data:
        return {"svg": draw_svg([self._read(self.corpus.entry(str(data.get("key"))))])}

    def suggestion(self, data: Data) -> Data:
        """The sentence as it would be with the next phrase. Nothing is changed."""
        sentence = self._read(self._current(data))
        if not (found := self._models.assistant.next_phrase(sentence)):
            return {"nodes": None}
        before = numbers_of(sentence)
        phrase = self._models.assistant.group(sentence, found.children, found.category.label, True)
        preview = tree_view(sentence) | {"phrase": numbers_of(sentence)[phrase]}
        return {
            "nodes": [before[it] for it in found.children],
            "value": phrase.category,
            "preview": preview,
        }

    def edit(self, data: Data) -> Data:
        entry, action = self._current(data), str(data.get("action"))
        if action in ("undo", "redo"):
            self._history.step(entry.key, action == "undo")
            return self.sentence(data)
        sentences = self._edited(entry, action, data)
        texts = {}
        for key, sentence in sentences.items():
            if sentence:
                check_tree(sentence)
            texts[key] = (
                self.corpus.dialect.write(sentence, self.corpus.text_of(key), entry.text)
                if sentence
                else ""
            )
        self._history.change(entry.key, texts)
        if action in ("keep", "take"):
            self.corpus.resolve(entry.key)
        return self.sentence(data)

    def _edited(self, entry: Entry, action: str, data: Data) -> dict[str, Sentence | None]:
        """By key, the sentences after the action; None for one that is gone."""
        sentence = self._read(entry, action)
        request, others = Request(sentence, data), dict[str, Sentence | None]()
        if action == "keep":
            return {}
        if action == "take":
            if not (other := self._comparer.other_version(entry)):
                raise RefusalError("there is no other annotation of this sentence")
            sentence = with_tree_of(sentence, other)
        elif action == "decide":
            holds = None if data.get("holds") is None else bool(data["holds"])
            sentence = self._decided(entry, request.text("value"), holds)
        elif action == "split_sentence":
            key = self.corpus.free_id()
            others[key] = second = boundaries.split_sentence(sentence, request.node, key)
            remarks.set_status(second, remarks.STARTED)
        elif action == "merge_sentences":
            following = self.corpus.following(entry)
            boundaries.merge_sentences(sentence, self._read(following, action))
            others[following.key] = None
        else:
            perform(action, request, self._models.assistant)
            write = self.corpus.dialect.write
            if write(sentence, entry.text) == write(self._read(entry), entry.text):
                return {}
            if action == "status":
                return {entry.key: sentence}
        remarks.set_status(sentence, remarks.STARTED)
        return {entry.key: sentence, **others}

    def _decided(self, entry: Entry, key: str, holds: bool | None) -> Sentence:
        """A tree that was edited by hand is kept, to be compared with the new one."""
        if not self._disambiguator:
            raise RefusalError("this sentence has no packed export")
        sentence = self._read(entry)
        before, after = self._disambiguator.decide(sentence, key, holds)
        if not before or any(differing_nodes(sentence, before)):
            self.corpus.keep_aside(entry)
        return with_tree_of(sentence, after, before)

    def _current(self, data: Data) -> Entry:
        if (entry := self.corpus.entry(str(data.get("key")))).version != data.get("version"):
            raise StaleError("this sentence was changed elsewhere; here is its new version")
        return entry

    def _read(self, entry: Entry, action: str = "") -> Sentence:
        sentence = self.corpus.dialect.read(entry.text)
        if self.corpus.dialect.is_xml and action.startswith(("split_", "merge_")):
            boundaries.pin_word_ids(sentence)
        return sentence

    def save(self, data: Data) -> Data:
        self.corpus.save()
        self._trouble = ""
        return self.state(data)

    def save_if_quiet(self) -> None:
        try:
            if (
                not self.corpus.refresh()
                and time.monotonic() > self.corpus.changed_at + _QUIET_SECONDS
            ):
                self.corpus.save()
            self._trouble = ""
        except TransferError as error:
            self._trouble = (
                f"{error.cause}; your edits are kept in {log_path(self.corpus.path).name}"
            )

    def retrain(self, data: Data) -> Data:
        confirmed = [
            it.text
            for it in self.corpus.entries
            if self._browser.standing(it)[0] == remarks.CONFIRMED
        ]
        self._models.retrain(self.corpus, confirmed)
        return self.state(data)

    def first_model(self, data: Data) -> Data:
        self._models.go_back()
        return self.state(data)

    def warm_up(self) -> None:
        """So that the first suggestion does not wait for the model."""
        self._models.assistant.model.parts.prepare()

    def close(self) -> None:
        self._models.close()
        self.corpus.close()
