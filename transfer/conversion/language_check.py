"""A warning before the shipped German model or grammar is given another language.

A model or grammar of the user's may be for any language or dialect, and gets none.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from textwrap import shorten
from typing import TYPE_CHECKING, TypeVar

from transfer.conversion.models import GERMAN
from transfer.errors import Notice, Warn
from transfer.lfg.export import Export
from transfer.sources.detection import Utterance
from transfer.sources.rule_inputs import text_of
from transfer.system.shipped_files import GRAMMARS, MODELS
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.stats.model import Model

_Item = TypeVar("_Item")

NOT_GERMAN = "this does not look like German"
_QUOTED_CHARACTERS = 100


def is_german_model(model: "Model") -> bool:
    return model.path.resolve() == (MODELS / f"{GERMAN}.model").resolve()


def is_german_grammar(files: Sequence[Path]) -> bool:
    """`files` are all that the grammar was made from."""
    folder = (GRAMMARS / GERMAN).resolve()
    return bool(files) and all(file.resolve().is_relative_to(folder) for file in files)


def with_language_check(items: Iterable[_Item], tool: str, warn: Warn) -> Iterator[_Item]:
    """The same items. One warning precedes the sentence that shows a run of them to be foreign.

    The `tool` is ``model`` or ``grammar``.
    """
    strangeness, foreign = _measure()
    evidence = 0
    for item in items:
        if evidence < foreign and isinstance(item, Sentence | Utterance | Export):
            text = text_of(item)
            evidence = max(0, evidence + strangeness(text))
            if evidence >= foreign:
                place = item.span.place if isinstance(item, Export) else item.place
                cause = f"{NOT_GERMAN}, and the {tool} is for German; name another with --{tool}"
                warn(Notice(cause, place, (shorten(text, _QUOTED_CHARACTERS),)))
        yield item


def looks_foreign(sentence: Sentence, neighbours: Iterable[Sentence]) -> bool:
    """Its neighbours speak for a sentence that is too short to tell."""
    strangeness, foreign = _measure()
    own = strangeness(text_of(sentence))
    if own >= foreign or own < -1:
        return own >= foreign
    return own + sum(strangeness(text_of(other)) for other in neighbours) >= foreign


def _measure() -> tuple[Callable[[str], int], int]:
    # Imported late, so that a run without text starts sooner.
    from transfer.morphology.lexicon.loading import load_lexicon
    from transfer.stats.foreign_text import FOREIGN, strangeness

    return lambda text: strangeness(text, load_lexicon(GERMAN)), FOREIGN
