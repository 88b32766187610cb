import re
from dataclasses import fields

from hypothesis import strategies as st

from transfer import Phrase, Sentence, Token
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import SecondaryEdge

_PIECE = re.compile(r"(?:(\S+?):)?(?:\(([^\s()]+)|([^\s/]+?)(?:@(\d+))?/(\$\(|[^\s()]+))|\)")


def tree(text, sentence_id="1"):
    """The inverse of `str(sentence)`. An edge may be left out, and word@N gives a position."""
    sentence, parent, positions = Sentence(sentence_id, []), None, {}
    for piece in _PIECE.finditer(text):
        edge, category, word, position, tag = piece.groups()
        if category:
            parent = Phrase(category, edge=edge or "--", parent=parent)
            sentence.phrases.append(parent)
        elif word:
            token = Token(word, tag=tag, edge=edge or "--", parent=parent)
            if position:
                positions[int(position)] = token
            else:
                sentence.tokens.append(token)
        else:
            parent = parent.parent
    assert parent is None
    for position in sorted(positions):
        sentence.tokens.insert(position - 1, positions[position])
    return sentence


def link(node, label, parent):
    node.secondary.append(SecondaryEdge(label, parent))


def content(sentence):
    """All that a sentence holds, but for where it was read, in a form that compares."""
    layout = Layout.with_distinct_numbers(sentence)

    def values(holder, *others):
        return {it.name: getattr(holder, it.name) for it in fields(holder) if it.name not in others}

    nodes = {
        layout.number_of(node): (
            values(node, "parent", "secondary", "line", "number"),
            node.parent and layout.number_of(node.parent),
            sorted((label, layout.number_of(parent)) for label, parent in node.secondary),
        )
        for node in sentence.nodes()
    }
    return values(sentence, "tokens", "phrases", "place"), nodes


@st.composite
def sentences(draw, texts=None, labels=None):
    """Trees with crossing branches, unary chains, loose parts and secondary edges."""
    texts = st.text("abc", min_size=1, max_size=9) if texts is None else texts
    labels = texts if labels is None else labels
    tokens = [
        Token(draw(texts), tag=draw(labels), lemma=draw(labels), morph=draw(labels))
        for _ in range(draw(st.integers(1, 8)))
    ]
    sentence, loose = Sentence("1", tokens), list(tokens)
    for _ in range(draw(st.integers(0, 7))):
        phrase = Phrase(draw(labels))
        for child in draw(st.lists(st.sampled_from(loose), min_size=1, max_size=3, unique=True)):
            child.parent, child.edge = phrase, draw(labels)
            loose.remove(child)
        loose.append(phrase)
        sentence.phrases.append(phrase)
    nodes = st.sampled_from(sentence.nodes())
    for node, parent in draw(st.lists(st.tuples(nodes, nodes), max_size=2, unique=True)):
        link(node, draw(labels), parent)
    return sentence


def words(tree):
    return [token.word for token in tree.tokens]


def assert_well_formed(tree, sentence):
    assert "".join(words(tree)) == "".join(sentence.split())
    assert all(word.split() == [word] for word in words(tree))
    children = tree.children()
    assert set(children) == {None, *tree.phrases}
    for node in [*tree.tokens, *tree.phrases]:
        assert (node.parent is None) == (node.edge == "--")
        assert all(edge.parent in children for edge in node.secondary)
        assert isinstance(node, Token) or node.category.isupper()
