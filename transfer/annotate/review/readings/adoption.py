"""A reading's tree in the place of a sentence's own. The words stay as the annotator has them."""

from collections.abc import Callable
from itertools import accumulate

from transfer.annotate.edits import comments
from transfer.annotate.edits.correction import carry_corrections
from transfer.annotate.refusal import RefusalError
from transfer.annotate.review.comparison import with_other_tree
from transfer.annotate.storage.ledger import letters_in
from transfer.treebank.corrections import UNCORRECTED
from transfer.treebank.sentence import EMPTY, Sentence, Token


def carry_word_attributes(sentence: Sentence, tree: Sentence) -> None:
    """Such as ids, and the original forms of corrected words. No letter of either may be lost."""
    # An export from a file has the original words. The grammar has parsed the corrected ones.
    if _spelling(tree) != _spelling(sentence):
        carry_corrections(sentence, tree)
        _carry_corrected_lemmas(sentence, tree)
    ours = _tokens_by_stretch(sentence)
    for stretch, token in _tokens_by_stretch(tree).items():
        if stretch in ours:
            token.attributes = token.attributes | ours[stretch].attributes
    if _spelling(tree) != _spelling(sentence) or letters_in(tree) != letters_in(sentence):
        raise RefusalError("this reading cuts a corrected word otherwise, so it cannot be taken")


def _carry_corrected_lemmas(sentence: Sentence, tree: Sentence) -> None:
    """The tree's are those of the original forms."""
    ours = _tokens_by_stretch(sentence)
    for stretch, token in _tokens_by_stretch(tree).items():
        if UNCORRECTED in token.attributes and stretch in ours and ours[stretch].lemma != EMPTY:
            token.lemma = ours[stretch].lemma


def with_reading(
    sentence: Sentence,
    tree: Sentence,
    is_id_taken: Callable[[str], bool],
    outdated: Sentence | None = None,
) -> Sentence:
    """What was kept in a comparison stays so, where the new tree has it too."""
    result = with_other_tree(sentence, tree, is_id_taken, outdated)
    comments.set_listed(result, comments.KEPT, comments.listed(sentence, comments.KEPT))
    return result


def _spelling(sentence: Sentence) -> str:
    return "".join(_without_spaces(token) for token in sentence.tokens)


def _without_spaces(token: Token) -> str:
    return "".join(token.word.split())


def _tokens_by_stretch(sentence: Sentence) -> dict[tuple[int, int], Token]:
    lengths = [len(_without_spaces(token)) for token in sentence.tokens]
    return dict(zip(zip(accumulate(lengths), lengths, strict=True), sentence.tokens, strict=True))
