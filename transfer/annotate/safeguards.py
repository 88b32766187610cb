"""What the annotator is asked before an edit: about a new label, and about another language.

Only a request with `may_ask` gets a question. It is then sent again with the answer: another
`value`, `is_new_label` or `in_any_language`.
"""

from transfer.annotate.actions import PARSING
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.treebank import Entry
from transfer.annotate.tagsets import Tagsets
from transfer.annotate.views import Data
from transfer.conversion.language_check import is_german_model, looks_foreign, with_language_check
from transfer.errors import Notice
from transfer.stats.model import Model

_CLOSED_FIELDS = ("tag", "category", "edge")
# The actions in which the model reads the words, and not just what the annotator has marked.
_READING = ("tag", "structure", *PARSING)
# The actions that bring the labels of another tree.
_TAKING = ("take", "take_difference", "take_reading", "decide")
# On each side.
_NEIGHBOURS = 2
# They speak for the language of all.
_FIRST_SENTENCES = 50


class Safeguards:
    def __init__(self, corpus: Corpus, tagsets: Tagsets) -> None:
        self._corpus = corpus
        self._tagsets = tagsets
        self._takes_any_language = False

    def question_before_edit(self, entry: Entry, data: Data, model: Model) -> Data | None:
        if data.get("action") in _READING:
            return self.language_question(entry, data, model)
        return self._label_question(data)

    def language_question(self, entry: Entry, data: Data, model: Model) -> Data | None:
        """A yes holds for the rest of the run."""
        if data.get("in_any_language"):
            self._takes_any_language = True
        if self._takes_any_language or not data.get("may_ask") or not is_german_model(model):
            return None
        index = self._corpus.entries.index(entry)
        around = self._corpus.entries[max(0, index - _NEIGHBOURS) : index + _NEIGHBOURS + 1]
        neighbours = self._corpus.readable(other for other in around if other is not entry)
        return (
            {"about": "language"} if looks_foreign(self._corpus.read(entry), neighbours) else None
        )

    def language_notice(self, model: Model) -> str:
        """Empty unless the corpus is in another language than the shipped model."""
        notices: list[Notice] = []
        if is_german_model(model):
            sentences = self._corpus.readable(self._corpus.entries[:_FIRST_SENTENCES])
            list(with_language_check(sentences, "model", notices.append))
        if not notices:
            return ""
        return (
            f"'{notices[0].notes[0]}' does not look like German, and the model is for German."
            " Another language needs its own --model, and its own --grammar or none."
        )

    def _label_question(self, data: Data) -> Data | None:
        typed = self._unknown_label(data)
        if not typed or not data.get("may_ask") or data.get("is_new_label"):
            return None
        field, label = typed
        nearest = self._tagsets.nearest(field, label)
        return {"about": "label", "field": field, "label": label, "nearest": nearest}

    def declare_new_label(self, data: Data) -> str:
        """Once its edit is stored. Gives what the page is to say."""
        if not data.get("is_new_label") or not (typed := self._unknown_label(data)):
            return ""
        field, label = typed
        if self._tagsets.declare(field, label):
            return f"Added {label} to the file's header."
        return f"{label} is taken for this run; the file has no header of its own to add it to."

    def declare_taken_labels(self, entry: Entry, earlier_text: str, data: Data) -> str:
        """A file that was valid stays so. Gives what the page is to say."""
        if data.get("action") not in _TAKING:
            return ""
        taken = self._tagsets.undeclared_in(self._corpus.read(entry))
        taken -= self._tagsets.undeclared_in(self._corpus.dialect.read(earlier_text))
        added = [label for field, label in sorted(taken) if self._tagsets.declare(field, label)]
        return f"Added {', '.join(added)} to the file's header." if added else ""

    def _unknown_label(self, data: Data) -> tuple[str, str] | None:
        """The field and the label, if the request has one that the annotator has typed."""
        fields = {"group": "category", "link": "secondary"}
        if data.get("field") in _CLOSED_FIELDS:
            fields["relabel"] = data["field"]
        field, value = fields.get(str(data.get("action"))), data.get("value")
        words = value.split() if isinstance(value, str) else []
        if not field or len(words) != 1 or self._tagsets.knows(field, words[0]):
            return None
        return field, words[0]
