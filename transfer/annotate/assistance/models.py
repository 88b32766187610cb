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
    """`assistant` has the model at work. `more_training` names treebanks to retrain on too."""

    def __init__(self, model: Model, more_training: Sequence[str]) -> None:
        self._first_assistant = Assistant(model)
        self.assistant = self._first_assistant
        self._more_training = more_training
        self._retraining: Retraining | None = None
        self._training_message = ""

    def retrain(self, corpus: Corpus, texts: Sequence[str]) -> None:
        """Start to train on these of the corpus's sentences. The model is written beside it."""
        if self._retraining:
            raise RefusalError("a model is being trained already")
        if not texts:
            raise RefusalError("no sentence is confirmed yet")
        output = corpus.path.with_name(f"{corpus.path.name}.model")
        self._retraining = Retraining(corpus.dialect, texts, self._more_training, output)

    def go_back(self) -> None:
        """Work with the first model again."""
        self.assistant = self._first_assistant
        self._training_message = ""

    def poll(self) -> dict[str, Any]:
        """Put a model that has become ready to work, and tell the page how things stand."""
        if self._retraining:
            self._follow(self._retraining)
        model = self.assistant.model
        return {
            "training": self._training_message,
            "model": f"{model.path.name}, {model.about.get('sentences')} sentences",
            "retrained": self.assistant is not self._first_assistant,
        }

    def _follow(self, retraining: Retraining) -> None:
        progress = retraining.progress()
        self._training_message = progress.message
        if progress.has_ended:
            self.stop_retraining()
        if progress.has_succeeded:
            self.assistant = Assistant(load_model(retraining.output.absolute()))
            self._training_message = ""

    def stop_retraining(self) -> None:
        if self._retraining:
            self._retraining.close()
        self._retraining = None
