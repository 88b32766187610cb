"""One corpus with all that works on it, and the answers to the page's calls."""

import threading
import time
from collections.abc import Sequence

from transfer.annotate.assistance.models import Models
from transfer.annotate.assistance.seams import parted_abbreviation
from transfer.annotate.editor import Editor
from transfer.annotate.edits.nodes import node_numbers
from transfer.annotate.refusal import RefusalError, StaleError
from transfer.annotate.review.comparison import Comparer
from transfer.annotate.review.disambiguation import Disambiguator
from transfer.annotate.review.search import parse_search
from transfer.annotate.review.sentence_list import SentenceList
from transfer.annotate.safeguards import Safeguards
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.edit_log import log_path
from transfer.annotate.storage.treebank import Entry, Treebank
from transfer.annotate.tagsets import Tagsets
from transfer.annotate.views import Data, comparison_view, hit_numbers, tree_view
from transfer.errors import InputError, Notice, TransferError
from transfer.stats.model import Model
from transfer.treebank.drawing.svg import draw_svg
from transfer.treebank.sentence import Sentence
from transfer.treebank.status import CONFIRMED

# The methods of a session that the page may call. Each takes the request's data.
CALLS = (
    "overview",
    "notice",
    "state",
    "sentences",
    "sentence",
    "picture",
    "readings",
    "f_structure",
    "suggestion",
    "edit",
    "save",
    "retrain",
    "first_model",
)
# The file is written when there has been no edit for so long. The log has them all meanwhile.
_QUIET_SECONDS = 4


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
        self.corpus = corpus
        self.lock = threading.Lock()
        self._models = Models(model, more_training)
        self._disambiguator = disambiguator
        self._comparer = Comparer(corpus, other)
        self._editor = Editor(corpus, self._comparer, disambiguator)
        self._list = SentenceList(corpus, self._comparer)
        self._tagsets = Tagsets(corpus)
        self._safeguards = Safeguards(corpus, self._tagsets)
        self._saving_trouble = ""

    def overview(self, _: Data) -> Data:
        """What the page needs once, at its start."""
        return {"name": self.corpus.path.name, "tagsets": self._tagsets.by_field()}

    def notice(self, _: Data) -> Data:
        """What the page is to say of the whole corpus. The text is empty if all is well."""
        return {"text": self._safeguards.language_notice(self._models.assistant.model)}

    def state(self, data: Data) -> Data:
        """What may have changed without the page's doing."""
        entry = self.corpus.by_key.get(str(data.get("key")))
        return self._models.poll() | {
            "version": entry.version if entry else None,
            "counts": self._list.status_counts(),
            "saved": self.corpus.is_saved,
            "trouble": self._saving_trouble or self.unmerged_notice(),
        }

    def sentences(self, data: Data) -> Data:
        """A page of the list of sentences."""
        start = data.get("start")
        if not isinstance(start, int) or start < 0:
            start = 0
        search = parse_search(str(data.get("query", "")))
        ranking, shown = str(data.get("ranking", "")), str(data.get("shown", ""))
        return self._list.page(search, bool(data.get("queue")), start, ranking, shown)

    def sentence(self, data: Data) -> Data:
        """All that the page shows of one sentence."""
        entry = self._entry(data)
        view = self._list.summary(entry) | {"version": entry.version}
        warnings: list[Notice] = []
        try:
            sentence = self.corpus.dialect.read(entry.text, warnings)
        except InputError as error:
            return view | {"damage": error.cause}
        other = self._comparer.other_version(entry)
        return {
            **view,
            **tree_view(sentence),
            "warnings": [warning.cause for warning in warnings],
            "hits": _hits(sentence, str(data.get("query", ""))),
            "comparison": comparison_view(sentence, other) if other else None,
            "other_is_yours": self._comparer.is_other_before_decision(entry),
            "unpaired": self._comparer.has_other_treebank and not other,
            "overlapping": None if other else self._comparer.overlapping_key(entry),
            "captions": self._comparer.captions(entry),
            "readings": self._readings_of(sentence, waits=not data.get("readings_later")),
        }

    def readings(self, data: Data) -> Data:
        """For a page that was told that they are pending. This does not wait either."""
        entry = self._entry(data)
        readings = self._readings_of(self.corpus.read(entry), waits=False)
        return {"version": entry.version, "readings": readings}

    def _readings_of(self, sentence: Sentence, waits: bool) -> Data | None:
        return self._disambiguator.state(sentence, waits) if self._disambiguator else None

    def f_structure(self, data: Data) -> Data:
        """The drawing for the reading on show, unless it is still pending."""
        if not self._disambiguator:
            raise RefusalError("there is no f-structure without exports, or --grammar")
        return self._disambiguator.f_structure(self.corpus.read(self._entry(data)))

    def picture(self, data: Data) -> Data:
        """The sentence's drawing, to be saved as a file."""
        sentence = self.corpus.read(self._entry(data))
        return {"svg": draw_svg([sentence])}

    def suggestion(self, data: Data) -> Data:
        """The next phrase, and the sentence as it would be with it. Nothing is changed."""
        entry = self._current_entry(data)
        assistant = self._models.assistant
        if question := self._safeguards.language_question(entry, data, assistant.model):
            return {"question": question}
        sentence = self.corpus.read(entry)
        suggestion = assistant.next_phrase(sentence)
        if not suggestion:
            return {"nodes": None}
        stored_numbers = node_numbers(sentence)
        category = suggestion.category.label
        phrase = assistant.group(sentence, suggestion.children, category, is_suggested=True)
        return {
            "nodes": [stored_numbers[child] for child in suggestion.children],
            "value": phrase.category,
            "preview": tree_view(sentence) | {"phrase": node_numbers(sentence)[phrase]},
        }

    def edit(self, data: Data) -> Data:
        """Gives the sentence as it is stored afterwards, or else a `question`."""
        entry = self._current_entry(data)
        assistant = self._models.assistant
        if question := self._safeguards.question_before_edit(entry, data, assistant.model):
            return {"question": question}
        earlier_text = entry.text
        is_joining = data.get("action") == "merge_sentences"
        seam = parted_abbreviation(self.corpus.read(entry), assistant.model) if is_joining else []
        outcome = self._editor.edit(entry, data, assistant)
        added = self._safeguards.declare_new_label(data)
        added = added or self._safeguards.declare_taken_labels(entry, earlier_text, data)
        return self.sentence(data) | {"outcome": f"{outcome} {added}".strip(), "seam": seam}

    def save(self, data: Data) -> Data:
        self.corpus.save()
        self._saving_trouble = ""
        return self.state(data)

    def retrain(self, data: Data) -> Data:
        """Start to train a model on the confirmed sentences."""
        confirmed = [
            entry.text
            for entry in self.corpus.entries
            if self._list.standing(entry).status == CONFIRMED
        ]
        self._models.retrain(self.corpus, confirmed)
        return self.state(data)

    def first_model(self, data: Data) -> Data:
        """Go back to the model that the session began with."""
        self._models.go_back()
        return self.state(data)

    def _entry(self, data: Data) -> Entry:
        return self.corpus.entry(str(data.get("key")))

    def _current_entry(self, data: Data) -> Entry:
        """Raises `StaleError` unless the page has seen the entry as it is."""
        entry = self._entry(data)
        if entry.version != data.get("version"):
            raise StaleError("this sentence was changed elsewhere; here is its new version")
        return entry

    def status_counts(self) -> dict[str, int]:
        return self._list.status_counts()

    def unmerged_notice(self) -> str:
        """Empty unless some edits were set aside."""
        if not self.corpus.set_aside:
            return ""
        return f"edits that no longer fit the file's words are kept in {self.corpus.unmerged.name}"

    def save_if_quiet(self) -> None:
        """A failure is kept for the page to show."""
        try:
            was_changed_outside = self.corpus.refresh()
            is_quiet = time.monotonic() > self.corpus.changed_at + _QUIET_SECONDS
            if is_quiet and not was_changed_outside:
                self.corpus.save()
            self._saving_trouble = ""
        except TransferError as error:
            log_name = log_path(self.corpus.path).name
            self._saving_trouble = f"{error.cause}; your edits are kept in {log_name}"

    def warm_up(self) -> None:
        """Load the model, so that the first suggestion does not wait for it."""
        if self._disambiguator:
            self._disambiguator.warm_up()
        self._models.assistant.model.parts.prepare()

    def close(self) -> None:
        self._models.stop_retraining()
        if self._disambiguator:
            self._disambiguator.close()
        self.corpus.close()


def _hits(sentence: Sentence, query: str) -> list[int]:
    """None for a bad search. The list refuses that; a stored edit must not look refused."""
    try:
        return hit_numbers(sentence, parse_search(query))
    except RefusalError:
        return []
