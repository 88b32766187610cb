"""Finding a model, and applying it with the warnings that are due."""

from collections.abc import Callable
from functools import cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, Union

from transfer import limits
from transfer.errors import Notice
from transfer.system.shipped_files import MODELS
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.stats.model import Model

ModelName: TypeAlias = Union[str, PathLike[str], "Model"]

GERMAN = "german"


def load_model(name: ModelName | None = None) -> "Model":
    """A model's file, or the shipped model ``german``, which is the default."""
    from transfer.stats.model import Model

    if isinstance(name, Model):
        return name
    if name is None or (name == GERMAN and not Path(name).is_file()):
        return _german()
    return Model(Path(name))


@cache
def _german() -> "Model":
    return load_model(MODELS / f"{GERMAN}.model")


class Annotator:
    def __init__(self, model: "Model", warn: Callable[[Notice], None]) -> None:
        self.model = model
        self._warn = warn
        self._unknown_tags: set[str] = set()

    def complete(self, sentence: Sentence, method: str = "network") -> bool:
        """Add what the sentence lacks, and tell whether there was anything to add."""
        from transfer.stats.annotation import annotate

        had_phrases = bool(sentence.phrases)
        annotation = annotate(sentence, self.model.parts, method)
        if had_phrases:
            annotation.doubt_structure()
        annotation.write_comments()
        if new := sorted(annotation.unknown_tags - self._unknown_tags):
            self._unknown_tags.update(new)
            cause = f"the model does not know the tag{'s' * (len(new) > 1)} {' '.join(new)}"
            self._warn(
                Notice(
                    f"{cause}; the output keeps such tags, but the parser guesses its own",
                    sentence.place,
                )
            )
        if annotation.is_too_long:
            cause = (
                f"the sentence has more than {limits.PARSED_TOKENS:,} tokens, and gets no phrases"
            )
            self._warn(Notice(cause, sentence.place))
        return bool(annotation.margins)
