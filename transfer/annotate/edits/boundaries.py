"""Splitting and merging tokens and sentences, whatever the tree. No letter is ever changed."""

from collections.abc import Callable, Sequence

from transfer.annotate.edits import comments
from transfer.annotate.edits.correction import originals_of_parts, set_spelling
from transfer.annotate.edits.dissolving import dissolve
from transfer.annotate.edits.nodes import quoted_name
from transfer.annotate.edits.outcome import Outcome
from transfer.annotate.refusal import RefusalError
from transfer.treebank.corrections import original_word
from transfer.treebank.formats.tigerxml.text import to_xml_id
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import (
    EMPTY,
    Node,
    Phrase,
    SecondaryEdge,
    Sentence,
    Token,
    joined_comments,
)


def pin_word_ids(sentence: Sentence) -> None:
    """Alignments point to the ids of TIGER-XML, so a word keeps its id when it moves."""
    for position, token in enumerate(sentence.tokens, 1):
        token.attributes.setdefault("id", f"{to_xml_id(sentence.id)}_{position}")


# Words


def split_token(
    sentence: Sentence, node: Node, spaced: str, is_id_taken: Callable[[str], bool]
) -> Outcome:
    """`spaced` is the word with spaces put in. The first part keeps what the word had."""
    [token] = _only_tokens([node])
    words = spaced.split()
    if len(words) < 2 or "".join(words) != "".join(token.word.split()):
        raise RefusalError(f"put spaces into {quoted_name(token)}, and change no letter")
    parts = [token, *_later_parts(token, words)]
    for part, word, original in zip(parts, words, originals_of_parts(token, words), strict=True):
        set_spelling(part, word, original)
    name_parts(parts, is_id_taken)
    start = sentence.tokens.index(token)
    _replace_tokens(sentence, start, start + 1, parts)
    return Outcome(f"Split the word into {', '.join(map(quoted_name, parts))}")


def _later_parts(first: Token, words: list[str]) -> list[Token]:
    """Sisters of the first part."""
    parts = [Token(word, edge=first.edge, parent=first.parent) for word in words[1:]]
    if first.parent:
        for part in parts:
            comments.set_mark(part, "edge", comments.DOUBTFUL)
    return parts


def name_parts(parts: Sequence[Token], is_id_taken: Callable[[str], bool]) -> None:
    """If the first has an id, the others get it too, with their offsets in the whole word."""
    if not (word_id := parts[0].attributes.get("id")):
        return
    offset = len(parts[0].word)
    for part in parts[1:]:
        part_id = f"{word_id}.{offset}"
        while is_id_taken(part_id):
            part_id += "b"
        part.attributes["id"] = part_id
        offset += len(part.word)


def merge_tokens(sentence: Sentence, nodes: Sequence[Node]) -> Outcome:
    """A single word is merged with the next. The result hangs where the fewest phrases must go."""
    tokens = sorted(_only_tokens(nodes), key=sentence.tokens.index)
    start = sentence.tokens.index(tokens[0])
    if len(tokens) == 1:
        tokens = sentence.tokens[start : start + 2]
    end = start + len(tokens)
    if len(tokens) < 2 or sentence.tokens[start:end] != tokens:
        raise RefusalError("select two or more words that stand side by side")
    emptied = _phrases_emptied(sentence, tokens)
    heir = min(tokens, key=lambda token: (len(emptied[token]), not token.parent))
    were_sisters = len({token.parent for token in tokens}) == 1
    dissolved = dissolve(sentence, emptied[heir])
    dissolved += _inherit_secondary_edges(sentence, heir, tokens)
    word, original = "".join(token.word for token in tokens), "".join(map(original_word, tokens))
    _inherit_notes_and_attributes(heir, tokens)
    set_spelling(heir, word, original)
    _replace_tokens(sentence, start, end, [heir])
    place = f", in {heir.parent.category}" if heir.parent and not were_sisters else ""
    return Outcome(f"Joined the words to {quoted_name(heir)}{place}", dissolved)


def _phrases_emptied(sentence: Sentence, tokens: list[Token]) -> dict[Token, set[Phrase]]:
    """For each of the tokens, the phrases that have no word left if it alone stays."""
    yields = Layout(sentence).yields
    words = sum(yields[token] for token in tokens)
    within = [phrase for phrase in sentence.phrases if not yields[phrase] & ~words]
    return {
        token: {phrase for phrase in within if not yields[phrase] & yields[token]}
        for token in tokens
    }


def _inherit_secondary_edges(sentence: Sentence, heir: Token, tokens: list[Token]) -> list[str]:
    """Gives the names of those that would lead from the heir to itself, or double an edge."""
    dropped = []
    moving = [
        (node, edge)
        for node in sentence.nodes()
        for edge in node.secondary
        if any(end in tokens and end is not heir for end in (node, edge.parent))
    ]
    for node, edge in moving:
        node.secondary.remove(edge)
        child = heir if node in tokens else node
        moved = SecondaryEdge(edge.label, heir if edge.parent in tokens else edge.parent)
        if moved.parent is child or moved in [(child.edge, child.parent), *child.secondary]:
            ends = f"from {quoted_name(node)} to {quoted_name(edge.parent)}"
            dropped.append(f"the secondary edge {edge.label} {ends}")
        else:
            child.secondary.append(moved)
    return dropped


def _inherit_notes_and_attributes(heir: Token, tokens: list[Token]) -> None:
    for token in tokens:
        if token is heir:
            continue
        if notes := comments.notes_on(token):
            comments.set_visible_comment(
                heir, joined_comments(comments.visible_comment(heir), *notes)
            )
        for name, value in token.attributes.items():
            if not name.startswith("edge."):
                heir.attributes.setdefault(name, value)


def _only_tokens(nodes: Sequence[Node]) -> list[Token]:
    tokens = [node for node in nodes if isinstance(node, Token)]
    if not tokens or len(tokens) < len(nodes):
        raise RefusalError("select words for this, and no phrases")
    return tokens


def _replace_tokens(sentence: Sentence, start: int, end: int, recut: list[Token]) -> None:
    splice_tokens(sentence, start, end, recut)
    for token in recut:
        _forget_guesses(token)


def splice_tokens(sentence: Sentence, start: int, end: int, recut: list[Token]) -> None:
    """All that goes by positions moves with its words."""
    sentence.tokens[start:end] = recut
    shift = len(recut) - (end - start)
    for index, (position, text) in enumerate(sentence.remarks):
        if position > start:
            sentence.remarks[index] = (max(start, position + shift), text)
    old, new = frozenset(range(start, end)), frozenset(range(start, end + shift))
    rejected = []
    for indexes in comments.rejected_phrases(sentence):
        others = frozenset(index + shift if index >= end else index for index in indexes - old)
        # A phrase with only a part of a joined word cannot be suggested any more.
        if old <= indexes or old.isdisjoint(indexes):
            rejected.append(others | new if old <= indexes else others)
    comments.set_rejected_phrases(sentence, rejected)


def _forget_guesses(token: Token) -> None:
    """Its lemma and tag were given for another word."""
    token.lemma = EMPTY
    comments.remove_mark(token, "lemma")
    if token.tag == EMPTY:
        comments.remove_mark(token, "tag")
    else:
        comments.set_mark(token, "tag", comments.DOUBTFUL)


# Sentences


def split_sentence(sentence: Sentence, node: Node, new_id: str) -> tuple[Sentence, Outcome]:
    """Gives the second half, which begins with that node. The sentence keeps the first."""
    layout = Layout(sentence)
    cut = layout.first(node) - 1
    if cut == 0:
        raise RefusalError("select the word with which the second sentence begins")
    leaving = {node for node in sentence.nodes() if layout.first(node) > cut}
    second = Sentence(
        new_id,
        sentence.tokens[cut:],
        [phrase for phrase in sentence.phrases if phrase in leaving],
        # Nothing tells which half a note is about.
        comment=joined_comments(*comments.notes_on(sentence)),
        editor=sentence.editor,
        date=sentence.date,
        origin=sentence.origin,
        remarks=[(position - cut, text) for position, text in sentence.remarks if position > cut],
    )
    spanning = {it for it in sentence.phrases if layout.first(it) <= cut < layout.last(it)}
    dissolved = dissolve(sentence, spanning, one_side=leaving)
    sentence.tokens = sentence.tokens[:cut]
    sentence.phrases = [phrase for phrase in sentence.phrases if phrase not in leaving]
    sentence.remarks = [(position, text) for position, text in sentence.remarks if position <= cut]
    rejected = list(filter(None, comments.rejected_phrases(sentence)))
    comments.set_rejected_phrases(sentence, [it for it in rejected if max(it) < cut])
    comments.set_rejected_phrases(second, [_shifted(it, -cut) for it in rejected if min(it) >= cut])
    return second, Outcome(
        f"Sentence {new_id} now begins with {quoted_name(second.tokens[0])}", dissolved
    )


def merge_sentences(sentence: Sentence, following: Sentence) -> None:
    """Add the following sentence to this one. Both trees stay whole."""
    length = len(sentence.tokens)
    sentence.remarks += [(length + position, text) for position, text in following.remarks]
    for phrase in following.phrases:
        phrase.number = None
    sentence.tokens += following.tokens
    sentence.phrases += following.phrases
    sentence.attributes = following.attributes | sentence.attributes
    ours = comments.pieces_in(comments.visible_comment(sentence))
    theirs = comments.pieces_in(comments.visible_comment(following))
    comments.set_visible_comment(
        sentence, joined_comments(*ours, *(piece for piece in theirs if piece not in ours))
    )
    moved = [_shifted(indexes, length) for indexes in comments.rejected_phrases(following)]
    comments.set_rejected_phrases(sentence, comments.rejected_phrases(sentence) + moved)


def _shifted(indexes: frozenset[int], shift: int) -> frozenset[int]:
    return frozenset(index + shift for index in indexes)
