"""Finding each export's gold sentence."""

from collections import defaultdict, deque
from collections.abc import Callable, Sequence

from transfer.errors import InputError, Notice, Place, UsageError
from transfer.sources.listing import Files
from transfer.sources.originals import are_alike, letters_of
from transfer.sources.source import pieces_of
from transfer.tiger.numbering import split_prefix
from transfer.treebank.corpus import Header, Remark
from transfer.treebank.formats.tigerxml.text import from_xml_id
from transfer.treebank.sentence import Sentence

NO_GOLD = "the gold treebank does not have this sentence"


class GoldTreebank:
    """It is held in memory. `items` are all that its files hold."""

    def __init__(self, files: Files, warn: Callable[[Notice], None]) -> None:
        self.items: list[Sentence | Header | Remark] = []
        for item in pieces_of(files, warn):
            if isinstance(item, InputError):
                raise UsageError(f"the gold treebank is damaged: {item.cause}", item.place)
            if not isinstance(item, Sentence | Header | Remark):
                raise UsageError("the gold standard must be a treebank", Place(item.file))
            self.items.append(item)
        self.sentences = [it for it in self.items if isinstance(it, Sentence)]

    def matched(self, sentences: Sequence[str]) -> list[Sentence | InputError | None]:
        """For the sentences of a run, in order: by number, else by letters, else by position.

        An error stands for a gold sentence that has other words.
        """
        by_id = {from_xml_id(it.id): it for it in reversed(self.sentences)}
        by_letters: dict[str, deque[Sentence]] = defaultdict(deque)
        for it in self.sentences:
            by_letters[letters_of(_text(it))].append(it)
        found: list[Sentence | None] = []
        for sentence in sentences:
            alike, named = (
                by_letters[letters_of(sentence)],
                by_id.get(str(split_prefix(sentence)[0])),
            )
            found.append(
                named if named and (named in alike or not alike) else alike[0] if alike else None
            )
            # A repeated sentence takes its gold trees in turn.
            alike.rotate(-1)
        taken = set(found)
        for at, (sentence, it) in enumerate(zip(sentences, self.sentences, strict=False)):
            if (
                not found[at]
                and it not in taken
                and (len(sentences) == len(self.sentences) or are_alike(sentence, _text(it)))
            ):
                found[at] = it
        return [
            _checked(it, sentence) if it else None
            for it, sentence in zip(found, sentences, strict=True)
        ]


def _text(sentence: Sentence) -> str:
    return " ".join(it.word for it in sentence.tokens)


def _checked(gold: Sentence, sentence: str) -> Sentence | InputError:
    if letters_of(_text(gold)) == letters_of(sentence):
        return gold
    notes = f"the export: {sentence[:100]}", f"the gold:   {_text(gold)[:100]}"
    return InputError(f"the gold sentence {gold.id} at {gold.place} has other words", notes=notes)
