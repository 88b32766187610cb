"""Making our tree as theirs in one difference. The alignment is kept up to date."""

from collections.abc import Sequence
from dataclasses import replace

from transfer.annotate.edits import comments
from transfer.annotate.edits.boundaries import splice_tokens
from transfer.annotate.refusal import RefusalError
from transfer.annotate.review.comparing import differences
from transfer.annotate.review.comparing.alignment import Alignment, ancestors
from transfer.annotate.review.comparing.attributes import inherit_attributes
from transfer.annotate.review.comparing.differences import Difference
from transfer.annotate.review.comparing.notes import carry_notes
from transfer.annotate.review.comparing.words import Stretch
from transfer.treebank.sentence import EMPTY, Node, Phrase, SecondaryEdge, Sentence, Token

_LETTERS_STAY = "a word is corrected here, and taking changes no letter; W corrects a word"


def take(alignment: Alignment, difference: Difference) -> None:
    """What cannot be without it comes along: the ends of an edge, or a phrase's children."""
    kind, ours, theirs, label = difference
    match kind:
        case differences.WORD:
            raise RefusalError(_LETTERS_STAY)
        case differences.TOKENIZATION:
            _recut(alignment, alignment.stretch_with(ours[0]))
        case differences.PHRASE if ours:
            _dissolve(alignment, ours[0])
        case differences.PHRASE:
            _provide(alignment, theirs[0])
        case differences.ATTACHMENT:
            _reattach(alignment, ours[0])
            if theirs[0].parent:
                _provide(alignment, theirs[0].parent)
        case differences.SECONDARY if ours:
            child, parent = ours
            child.secondary = [edge for edge in child.secondary if edge != (label, parent)]
        case differences.SECONDARY:
            child, parent = (_provide(alignment, end) for end in theirs)
            child.secondary.append(SecondaryEdge(label, parent))
        case field:
            for node, partner in zip(ours, theirs, strict=True):
                setattr(node, field, getattr(partner, field))
                comments.remove_mark(node, field)
    _drop_empty_phrases(alignment)


def _provide(alignment: Alignment, theirs: Node) -> Node:
    """Our node for theirs, which is made if we lack it."""
    for stretch in alignment.cut_otherwise():
        if _lies_within(alignment, theirs, stretch):
            _recut(alignment, stretch)
    if isinstance(theirs, Phrase) and theirs not in alignment.partners:
        _build(alignment, theirs)
    return alignment.partners[theirs]


# Phrases


def _build(alignment: Alignment, theirs: Phrase) -> None:
    """A child that we have elsewhere stays there, as a difference of its own, unless all are."""
    if not _members_in_place(alignment, theirs):
        for stretch in alignment.cut_otherwise():
            if any(_is_member(alignment, token, theirs) for token in stretch.theirs):
                _recut(alignment, stretch)
        for member in _members(alignment, theirs):
            _reattach(alignment, member)
    members = _members_in_place(alignment, theirs)
    parent = _lowest_common_parent(members)
    children = _highest_nodes(alignment, members, parent)
    phrase = _add_phrase(alignment, theirs, parent)
    for child in children:
        _hang(alignment, child, phrase)


def _is_member(alignment: Alignment, node: Node, phrase: Phrase) -> bool:
    """Whether the node is under the phrase, with no shared phrase between them."""
    above = (other for other in ancestors(node) if other is phrase or other in alignment.partners)
    return next(above, None) is phrase


def _members(alignment: Alignment, theirs: Phrase) -> list[Node]:
    """Our nodes that belong right under their phrase."""
    members = [
        alignment.partners[node]
        for node in alignment.theirs.nodes()
        if node in alignment.partners and _is_member(alignment, node, theirs)
    ]
    for stretch in alignment.cut_otherwise():
        if any(_is_member(alignment, token, theirs) for token in stretch.theirs):
            members += stretch.ours
    return members


def _members_in_place(alignment: Alignment, theirs: Phrase) -> list[Node]:
    place = alignment.place_for(theirs)
    return [node for node in _members(alignment, theirs) if alignment.shared_parent(node) is place]


def _lowest_common_parent(nodes: Sequence[Node]) -> Phrase | None:
    for phrase in ancestors(nodes[0]):
        if all(phrase in ancestors(node) for node in nodes):
            return phrase
    return None


def _highest_nodes(alignment: Alignment, nodes: list[Node], top: Phrase | None) -> list[Node]:
    """A phrase below the top that has nothing but these nodes stands for them, and stays whole."""
    highest = list(nodes)
    # The list grows under the loop.
    for node in highest:
        parent = node.parent
        if not parent or parent is top or parent in highest:
            continue
        if set(_children(alignment, parent)) <= set(highest):
            highest.append(parent)
    return [node for node in highest if node.parent not in highest]


def _add_phrase(alignment: Alignment, theirs: Phrase, parent: Phrase | None) -> Phrase:
    phrase = Phrase(theirs.category, edge=theirs.edge, attributes=_attributes_of(theirs))
    carry_notes(theirs, phrase)
    alignment.ours.phrases.append(phrase)
    alignment.pair(phrase, theirs)
    _hang(alignment, phrase, parent)
    return phrase


def _dissolve(alignment: Alignment, phrase: Node) -> None:
    """Its notes go to the sentence."""
    assert isinstance(phrase, Phrase)
    for child in _children(alignment, phrase):
        _hang(alignment, child, phrase.parent)
    alignment.ours.phrases.remove(phrase)
    _forget(alignment, phrase)
    carry_notes(phrase, alignment.ours, prefix=f"{phrase.category}: ")


def _drop_empty_phrases(alignment: Alignment) -> None:
    filled = alignment.ours.children()
    for phrase in [phrase for phrase in alignment.ours.phrases if phrase not in filled]:
        _dissolve(alignment, phrase)


def _children(alignment: Alignment, phrase: Phrase) -> list[Node]:
    """Unlike `Sentence.children`, it finds those that have lost their words for the moment."""
    return [node for node in alignment.ours.nodes() if node.parent is phrase]


def _forget(alignment: Alignment, gone: Node) -> None:
    alignment.unpair(gone)
    for node in alignment.ours.nodes():
        node.secondary = [edge for edge in node.secondary if edge.parent is not gone]


def _attributes_of(theirs: Node) -> dict[str, str]:
    """An id counts only in its own file."""
    return {name: value for name, value in theirs.attributes.items() if name != "id"}


# Edges


def _reattach(alignment: Alignment, node: Node) -> None:
    place = alignment.place_for(alignment.partners[node])
    if place and isinstance(node, Phrase) and node in ancestors(place):
        # Their tree has no cycle, so one of the phrases on the way up is misplaced too.
        wrong = next(filter(alignment.is_misplaced, [place, *ancestors(place)]))
        _hang(alignment, wrong, node.parent)
    _hang(alignment, node, place)


def _hang(alignment: Alignment, node: Node, parent: Phrase | None) -> None:
    """The edge gets their label. If it is left with none, it is marked so that one is asked for."""
    node.parent = parent
    partner = alignment.partners.get(node)
    is_as_theirs = partner and alignment.have_same_parent(node, partner)
    if partner and (is_as_theirs or (parent and partner.parent)):
        node.edge = partner.edge
    elif not parent:
        node.edge = EMPTY
    comments.remove_mark(node, "attachment")
    if parent and node.edge == EMPTY and not is_as_theirs:
        comments.set_mark(node, "edge", comments.UNRELIABLE)
    else:
        comments.remove_mark(node, "edge")


# Words


def _lies_within(alignment: Alignment, theirs: Node, stretch: Stretch) -> bool:
    if not isinstance(theirs, Phrase):
        return theirs in stretch.theirs
    return _words_under(theirs, alignment.theirs) <= set(stretch.theirs)


def _words_under(phrase: Phrase, sentence: Sentence) -> set[Token]:
    return {token for token in sentence.tokens if phrase in ancestors(token)}


def _recut(alignment: Alignment, stretch: Stretch) -> None:
    """Their words take the place of ours, with their labels and the phrases within them."""
    if _letters(stretch.ours) != _letters(stretch.theirs):
        raise RefusalError(_LETTERS_STAY)
    for phrase in list(alignment.ours.phrases):
        under = _words_under(phrase, alignment.ours)
        if phrase not in alignment.partners and under and under <= set(stretch.ours):
            _dissolve(alignment, phrase)
    # A phrase that only we have keeps these letters.
    hosts = {alignment.shared_parent(token): token.parent for token in stretch.ours}

    def host_for(theirs: Node) -> Phrase | None:
        place = alignment.place_for(theirs)
        return hosts.get(place, place)

    for theirs in stretch.theirs:
        for phrase in reversed(list(ancestors(theirs))):
            if phrase not in alignment.partners and _lies_within(alignment, phrase, stretch):
                _add_phrase(alignment, phrase, host_for(phrase))
    _replace_tokens(alignment, stretch)
    for token, theirs in zip(*stretch, strict=True):
        alignment.pair(token, theirs)
        _hang(alignment, token, host_for(theirs))


def _replace_tokens(alignment: Alignment, stretch: Stretch) -> None:
    """The first new word inherits our notes and attributes, such as the id."""
    sentence, old = alignment.ours, list(stretch.ours)
    new = [
        replace(token, parent=None, secondary=[], attributes=_attributes_of(token), line=None)
        for token in stretch.theirs
    ]
    start = sentence.tokens.index(old[0])
    splice_tokens(sentence, start, start + len(old), new)
    stretch.ours[:] = new
    for token in old:
        inherit_attributes(token, new[0])
        carry_notes(token, new[0])
        _forget(alignment, token)


def _letters(tokens: Sequence[Token]) -> str:
    return "".join("".join(token.word for token in tokens).split())
