"""Whether the treebank of an earlier run still has the text that it was made from."""

from collections.abc import Iterable
from itertools import chain, islice
from pathlib import Path

from transfer.annotate.storage.ledger import letters_in
from transfer.errors import InputError, Notice, Place
from transfer.treebank.sentence import Sentence

_WORDS_SHOWN = 5
_ADVICE = "it is opened as it is, and -o would name a new one"


def notice_of_other_text(
    given: Iterable[Sentence | InputError], kept: Iterable[Sentence], treebank: Path
) -> Notice | None:
    """Only letters count, since the annotator may have moved the boundaries."""
    kept_letters = chain.from_iterable(map(letters_in, kept))
    for sentence in given:
        if isinstance(sentence, InputError):
            continue
        letters = letters_in(sentence)
        if "".join(islice(kept_letters, len(letters))) != letters:
            opening = " ".join(token.word for token in sentence.tokens[:_WORDS_SHOWN])
            cause = f"the treebank {treebank} lacks this text, or has it otherwise: {opening} ..."
            return Notice(f"{cause}; {_ADVICE}", sentence.place)
    if next(kept_letters, None) is None:
        return None
    return Notice(f"this treebank has more text than the input; {_ADVICE}", Place(str(treebank)))
