"""Splitting and merging tokens and sentences. No letter is ever changed."""

from collections.abc import Sequence

from transfer.annotate.edits import comments
from transfer.annotate.edits.nodes import has_secondary_edge, quoted_name
from transfer.annotate.refusal import RefusalError
from transfer.treebank.formats.tigerxml.text import to_xml_id
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Sentence, Token, joined_comments


def pin_word_ids(sentence: Sentence) -> None:
    """Alignments point to the ids of TIGER-XML, so a word keeps its id when it moves."""
    for position, token in enumerate(sentence.tokens, 1):
        token.attributes.setdefault("id", f"{to_xml_id(sentence.id)}_{position}")


def split_token(sentence: Sentence, node: Node, spaced: str) -> None:
    """`spaced` is the word with spaces put in. The first part keeps what the word had."""
    [token] = _only_tokens([node])
    words = spaced.split()
    if len(words) < 2 or "".join(words) != "".join(token.word.split()):
        raise RefusalError(f"put spaces into {quoted_name(token)}, and change no letter")
    token.word = words[0]
    new_tokens = _later_parts(token, words[1:])
    end = sentence.tokens.index(token) + 1
    sentence.tokens[end:end] = new_tokens
    _shift_remarks(sentence, end, len(new_tokens))
    _forget_guesses(sentence, [token, *new_tokens])


def _later_parts(first: Token, words: list[str]) -> list[Token]:
    """Sisters of the first part. Their ids are its id, with their offsets in the whole word."""
    parts = []
    offset = len(first.word)
    for word in words:
        part = Token(word, edge=first.edge, parent=first.parent)
        if word_id := first.attributes.get("id"):
            part.attributes["id"] = f"{word_id}.{offset}"
        parts.append(part)
        offset += len(word)
    return parts


def merge_tokens(sentence: Sentence, nodes: Sequence[Node]) -> None:
    """Merge them into the first of them that has a parent."""
    tokens = sorted(_only_tokens(nodes), key=sentence.tokens.index)
    start = sentence.tokens.index(tokens[0])
    end = start + len(tokens)
    if len(tokens) < 2 or sentence.tokens[start:end] != tokens:
        raise RefusalError("select two or more words that stand side by side")
    attached = [token for token in tokens if token.parent]
    if len({token.parent for token in attached}) > 1:
        raise RefusalError("these words are in different phrases")
    heir = attached[0] if attached else tokens[0]
    others = [token for token in tokens if token is not heir]
    if any(has_secondary_edge(sentence, token) for token in others):
        raise RefusalError("one of these words has a secondary edge; remove that first")
    heir.word = "".join(token.word for token in tokens)
    heir.comment = joined_comments(heir.comment, *map(comments.visible_comment, others))
    sentence.tokens[start:end] = [heir]
    _shift_remarks(sentence, start, -len(others))
    _forget_guesses(sentence, [heir])


def _only_tokens(nodes: Sequence[Node]) -> list[Token]:
    tokens = [node for node in nodes if isinstance(node, Token)]
    if not tokens or len(tokens) < len(nodes):
        raise RefusalError("select words for this, and no phrases")
    return tokens


def _shift_remarks(sentence: Sentence, start: int, shift: int) -> None:
    """Those after `start` move with their words, but not to before it."""
    for index, (position, text) in enumerate(sentence.remarks):
        if position > start:
            sentence.remarks[index] = (max(start, position + shift), text)


def _forget_guesses(sentence: Sentence, recut: list[Token]) -> None:
    """Lemmas and tags were given for other words, and rejections for other positions."""
    comments.set_rejected_phrases(sentence, [])
    for token in recut:
        token.lemma = EMPTY
        comments.remove_mark(token, "lemma")
        if token.tag == EMPTY:
            comments.remove_mark(token, "tag")
        else:
            comments.set_mark(token, "tag", comments.DOUBTFUL)


def split_sentence(sentence: Sentence, node: Node, new_id: str) -> Sentence:
    """Gives the second half, which begins with that word. The sentence keeps the first."""
    [token] = _only_tokens([node])
    cut = sentence.tokens.index(token)
    if cut == 0:
        raise RefusalError("select the word with which the second sentence begins")
    leaving = _nodes_after(sentence, cut)
    second = Sentence(
        new_id,
        sentence.tokens[cut:],
        [phrase for phrase in sentence.phrases if phrase in leaving],
        editor=sentence.editor,
        date=sentence.date,
        origin=sentence.origin,
        remarks=[(position - cut, text) for position, text in sentence.remarks if position > cut],
    )
    sentence.tokens = sentence.tokens[:cut]
    sentence.phrases = [phrase for phrase in sentence.phrases if phrase not in leaving]
    sentence.remarks = [(position, text) for position, text in sentence.remarks if position <= cut]
    rejected = comments.rejected_phrases(sentence)
    before_cut = [indexes for indexes in rejected if indexes and max(indexes) < cut]
    comments.set_rejected_phrases(sentence, before_cut)
    return second


def _nodes_after(sentence: Sentence, cut: int) -> set[Node]:
    """The nodes from that index on. Refuses a cut through a phrase or a secondary edge."""
    layout = Layout(sentence)
    after = {node for node in sentence.nodes() if layout.last(node) > cut}
    for node in sentence.nodes():
        name = quoted_name(node)
        if layout.first(node) <= cut < layout.last(node):
            raise RefusalError(f"{name} has words on both sides; ungroup it first")
        if any((edge.parent in after) != (node in after) for edge in node.secondary):
            raise RefusalError(f"a secondary edge of {name} crosses the cut; remove it first")
    return after


def merge_sentences(sentence: Sentence, following: Sentence) -> None:
    """Add the following sentence to this one."""
    length = len(sentence.tokens)
    sentence.remarks += [(length + position, text) for position, text in following.remarks]
    for phrase in following.phrases:
        phrase.number = None
    sentence.tokens += following.tokens
    sentence.phrases += following.phrases
    sentence.attributes = following.attributes | sentence.attributes
    comment = comments.visible_comment(sentence)
    following_comment = comments.visible_comment(following)
    if following_comment != comment:
        comment = joined_comments(comment, following_comment)
    comments.set_visible_comment(sentence, comment)
