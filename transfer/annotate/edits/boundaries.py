"""Splitting and merging tokens and sentences. No letter is ever changed."""

from collections.abc import Sequence
from itertools import accumulate

from transfer.annotate.edits import remarks
from transfer.annotate.edits.structure import name_of
from transfer.annotate.refusal import RefusalError
from transfer.treebank.formats.tigerxml.text import to_xml_id
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Sentence, Token, joined_comments


def _tokens(nodes: Sequence[Node]) -> list[Token]:
    tokens = [it for it in nodes if isinstance(it, Token)]
    if not tokens or len(tokens) < len(nodes):
        raise RefusalError("select words for this, and no phrases")
    return tokens


def pin_word_ids(sentence: Sentence) -> None:
    """Alignments point to the ids of TIGER-XML, so a word keeps its id when it moves."""
    for position, token in enumerate(sentence.tokens, 1):
        token.attributes.setdefault("id", f"{to_xml_id(sentence.id)}_{position}")


def split_token(sentence: Sentence, node: Node, spaced: str) -> None:
    """`spaced` is the word with spaces put in. The first part keeps what the word had."""
    [token], (first, *others) = _tokens([node]), spaced.split() or [""]
    if not others or "".join(spaced.split()) != "".join(token.word.split()):
        raise RefusalError(f"put spaces into {name_of(token)}, and change no letter")
    at = sentence.tokens.index(token) + 1
    parts = [Token(it, edge=token.edge, parent=token.parent) for it in others]
    if own := token.attributes.get("id"):
        for part, offset in zip(parts, accumulate(map(len, [first, *others])), strict=False):
            part.attributes["id"] = f"{own}.{offset}"
    token.word, sentence.tokens[at:at] = first, parts
    _retokenised(sentence, at, len(parts), [token, *parts])


def merge_tokens(sentence: Sentence, nodes: Sequence[Node]) -> None:
    """Into the first of them that has a parent."""
    tokens = sorted(_tokens(nodes), key=sentence.tokens.index)
    at = sentence.tokens.index(tokens[0])
    if len(tokens) < 2 or sentence.tokens[at : at + len(tokens)] != tokens:
        raise RefusalError("select two or more words that stand side by side")
    if len({it.parent for it in tokens} - {None}) > 1:
        raise RefusalError("these words are in different phrases")
    heir = next((it for it in tokens if it.parent), tokens[0])
    others = [it for it in tokens if it is not heir]
    if any(it.secondary for it in others) or any(
        it.parent in others for node in sentence.nodes() for it in node.secondary
    ):
        raise RefusalError("one of these words has a secondary edge; remove that first")
    heir.word = "".join(it.word for it in tokens)
    heir.comment = joined_comments(heir.comment, *map(remarks.own_comment, others))
    sentence.tokens[at : at + len(tokens)] = [heir]
    _retokenised(sentence, at, -len(others), [heir])


def _retokenised(sentence: Sentence, at: int, shift: int, tokens: list[Token]) -> None:
    sentence.remarks = [
        (max(at, it + shift) if it > at else it, text) for it, text in sentence.remarks
    ]
    remarks.set_rejected(sentence, [])
    for token in tokens:
        token.lemma = EMPTY
        remarks.set_mark(token, "tag", remarks.DOUBTFUL if token.tag != EMPTY else None)


def split_sentence(sentence: Sentence, node: Node, new_id: str) -> Sentence:
    """Gives the second half, which begins with that word."""
    if not (at := sentence.tokens.index(_tokens([node])[0])):
        raise RefusalError("select the word with which the second sentence begins")
    yields = Layout(sentence).yields
    late = {it for it in sentence.nodes() if yields[it] >> at}
    for it in sentence.nodes():
        if it in late and yields[it] % (1 << at):
            raise RefusalError(f"{name_of(it)} has words on both sides; ungroup it first")
        if any((edge.parent in late) != (it in late) for edge in it.secondary):
            raise RefusalError(
                f"a secondary edge of {name_of(it)} crosses the cut; remove it first"
            )
    second = Sentence(
        new_id,
        sentence.tokens[at:],
        [it for it in sentence.phrases if it in late],
        editor=sentence.editor,
        date=sentence.date,
        origin=sentence.origin,
        remarks=[(it - at, text) for it, text in sentence.remarks if it > at],
    )
    sentence.tokens, sentence.phrases = (
        sentence.tokens[:at],
        [it for it in sentence.phrases if it not in late],
    )
    sentence.remarks = [it for it in sentence.remarks if it[0] <= at]
    remarks.set_rejected(
        sentence, [it for it in remarks.rejected_in(sentence) if max(it, default=at) < at]
    )
    return second


def merge_sentences(sentence: Sentence, following: Sentence) -> None:
    sentence.remarks += [(it + len(sentence.tokens), text) for it, text in following.remarks]
    for phrase in following.phrases:
        phrase.number = None
    sentence.tokens += following.tokens
    sentence.phrases += following.phrases
    sentence.attributes = following.attributes | sentence.attributes
    comments = dict.fromkeys(map(remarks.own_comment, (sentence, following)))
    remarks.set_own_comment(sentence, joined_comments(*comments))
