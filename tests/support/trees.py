from transfer import Token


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
