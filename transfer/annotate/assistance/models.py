"""The model at work: the one that was given, or one that has been retrained since."""

from collections.abc import Sequence
from typing import Any

from transfer.annotate.assistance.assistant import Assistant
from transfer.annotate.assistance.retraining import Retraining
from transfer.annotate.refusal import RefusalError
from transfer.annotate.storage.corpus import Corpus
from transfer.conversion.models import load_model
from transfer.stats.model import Model


class Models:
    def __init__(self, model: Model, more_training: Sequence[str]) -> None:
        self.assistant = self._first = Assistant(model)
        self._more_training = more_training
        self._retraining: Retraining | None = None
        self._progress = ""

    def retrain(self, corpus: Corpus, texts: Sequence[str]) -> None:
        if self._retraining:
            raise RefusalError("a model is being trained already")
        output = corpus.path.with_name(f"{corpus.path.name}.model")
        self._retraining = Retraining(corpus.dialect, texts, self._more_training, output)

    def go_back(self) -> None:
        self.assistant, self._progress = self._first, ""

    def state(self) -> dict[str, Any]:
        """A model that has become ready is put to work."""
        if running := self._retraining:
            has_succeeded, self._progress = running.state()
            if has_succeeded is not None:
                self.close()
            if has_succeeded:
                self.assistant = Assistant(load_model(running.output.absolute()))
                self._progress = ""
        model = self.assistant.model
        return {
            "training": self._progress,
            "model": f"{model.path.name}, {model.about.get('sentences')} sentences",
            "retrained": self.assistant is not self._first,
        }

    def close(self) -> None:
        if self._retraining:
            self._retraining.close()
        self._retraining = None
