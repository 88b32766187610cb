"""Lemmas and morphology that follow an edit of the tree, or of a word."""

from collections.abc import Iterator
from typing import NamedTuple

from transfer.annotate.edits import comments
from transfer.annotate.edits.nodes import quoted_name
from transfer.stats.inflection.chooser import Chooser, chooser_for
from transfer.stats.parts import Parts
from transfer.treebank.sentence import EMPTY, Sentence, Token

_MOST_NAMED = 4


class _Shift(NamedTuple):
    """The model's choice for a word's lemma or morphology, before an edit and after it."""

    token: Token
    field: str
    old: str
    new: str

    @property
    def value(self) -> str:
        return str(getattr(self.token, self.field))


def follow_edit(before: Sentence, after: Sentence, parts: Parts) -> str:
    """Change in `after` what the edit has made the model choose otherwise, and tell of it.

    A value that was not the model's choice may be the annotator's: it is marked, but stays.
    """
    changed, kept = [], []
    for shift in list(_shifts(before, after, parts)):
        token, field, old, new = shift
        comments.set_mark(token, field, comments.DOUBTFUL)
        if shift.value == old:
            setattr(token, field, new)
            changed.append(f"{quoted_name(token)} {old} → {new}")
        else:
            kept.append(f"{quoted_name(token)} {shift.value} (the model has {new})")
    lists = {"Changed to fit, and marked": changed, "Marked, but left": kept}
    return ". ".join(f"{title}: {_listed(items)}" for title, items in lists.items() if items)


def _shifts(before: Sentence, after: Sentence, parts: Parts) -> Iterator[_Shift]:
    """Those that leave a word with another value than the model's."""
    chooser = _chooser_for(before, parts)
    if not chooser:
        return
    old_choices, new_choices = (
        chooser.choose(tokens, parts.plain_words(tokens), heeds_morphology=False)
        for tokens in (before.tokens, after.tokens)
    )
    has_lemmas = any(token.lemma != EMPTY for token in before.tokens)
    known_tags = parts.tagger.tnt.tags - {EMPTY}
    for earlier, token, old, new in zip(
        before.tokens, after.tokens, old_choices, new_choices, strict=True
    ):
        for field in ("lemma", "morph") if has_lemmas else ("morph",):
            shift = _Shift(token, field, getattr(old, field), getattr(new, field))
            is_untouched = shift.value == getattr(earlier, field)
            is_left_out = shift.value == EMPTY != shift.old
            is_outdated = shift.new not in (shift.old, shift.value)
            if is_outdated and is_untouched and not is_left_out and token.tag in known_tags:
                yield shift


def _chooser_for(sentence: Sentence, parts: Parts) -> Chooser | None:
    """None unless the words have morphology, and write it as the model does."""
    inflected = [token for token in sentence.tokens if token.morph != EMPTY]
    analyser = parts.conventions.language.analyser if inflected else None
    if analyser is None:
        return None
    chooser = chooser_for(analyser)
    fitting = sum(map(chooser.is_written_alike, inflected))
    return chooser if 2 * fitting > len(inflected) else None


def _listed(items: list[str]) -> str:
    rest = len(items) - _MOST_NAMED
    return ", ".join(items[:_MOST_NAMED]) + (f" and {rest} more" if rest > 0 else "")
