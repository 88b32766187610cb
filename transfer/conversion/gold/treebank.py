"""Finding each export's gold sentence."""

from collections import defaultdict, deque
from collections.abc import Sequence

from transfer.errors import InputError, Place, UsageError, Warn
from transfer.lfg.sections import Section
from transfer.sources.likeness import are_alike, letters_of
from transfer.sources.rule_inputs import text_of
from transfer.sources.source import Sources
from transfer.tiger.numbering import split_prefix
from transfer.treebank.corpus import Header, Remark
from transfer.treebank.corrections import original_words
from transfer.treebank.formats.tigerxml.text import from_xml_id
from transfer.treebank.sentence import Sentence

NO_GOLD = "the gold treebank does not have this sentence"


class GoldTreebank:
    """It is held in memory. `items` are all that its files hold. Raises `UsageError`."""

    def __init__(self, sources: Sources, warn: Warn) -> None:
        self.items: list[Sentence | Header | Remark] = []
        for piece in sources.pieces(warn):
            if isinstance(piece, InputError):
                raise UsageError(f"the gold treebank is damaged: {piece.cause}", piece.place)
            if not isinstance(piece, Sentence | Header | Remark):
                place = Place(piece.file) if isinstance(piece, Section) else piece.place
                raise UsageError("the gold standard must be a treebank", place)
            self.items.append(piece)
        self.sentences = [item for item in self.items if isinstance(item, Sentence)]

    def trees_for(self, texts: Sequence[str]) -> list[Sentence | InputError | None]:
        """For the sentences of a run, in order: by number, else by letters, else by position.

        An error stands for a gold sentence that has other words.
        """
        trees = self._match_by_number_or_letters(texts)
        taken = set(trees)
        is_parallel = len(texts) == len(self.sentences)
        for position, (text, tree) in enumerate(zip(texts, self.sentences, strict=False)):
            are_both_free = not trees[position] and tree not in taken
            if are_both_free and (is_parallel or are_alike(text, text_of(tree))):
                trees[position] = tree
        pairs = zip(trees, texts, strict=True)
        return [_if_same_words(tree, text) if tree else None for tree, text in pairs]

    def _match_by_number_or_letters(self, texts: Sequence[str]) -> list[Sentence | None]:
        first_by_id = {from_xml_id(tree.id): tree for tree in reversed(self.sentences)}
        by_letters: dict[str, deque[Sentence]] = defaultdict(deque)
        for tree in self.sentences:
            for letters in {letters_of(text_of(tree)), letters_of(" ".join(original_words(tree)))}:
                by_letters[letters].append(tree)

        trees: list[Sentence | None] = []
        for text in texts:
            number, _ = split_prefix(text)
            same_number = first_by_id.get(str(number))
            same_letters = by_letters[letters_of(text)]
            if not same_letters or same_number in same_letters:
                trees.append(same_number)
            else:
                trees.append(same_letters[0])
            # A repeated sentence takes its gold trees in turn.
            same_letters.rotate(-1)
        return trees


def words_as_in(text: str, gold: Sentence) -> list[str]:
    """The gold tree's words: with their corrections if the text has those, else without."""
    words = [token.word for token in gold.tokens]
    return words if letters_of(" ".join(words)) == letters_of(text) else original_words(gold)


def _if_same_words(gold: Sentence, text: str) -> Sentence | InputError:
    if letters_of(" ".join(words_as_in(text, gold))) == letters_of(text):
        return gold
    notes = f"the export: {text[:100]}", f"the gold:   {text_of(gold)[:100]}"
    return InputError(f"the gold sentence {gold.id} at {gold.place} has other words", notes=notes)
