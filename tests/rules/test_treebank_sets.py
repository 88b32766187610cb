import pytest

import transfer
from tests.support.marks import whole_run_only
from transfer import Phrase


def flattened(node, children):
    """The set's description, done literally: the edge and the text of what stands for the node."""
    if not isinstance(node, Phrase):
        return node.word, []
    below = []
    for child in children[node]:
        edge = {("NP", "HD"): "NK", ("PP", "HD"): "AC"}.get((node.category, child.edge), child.edge)
        label, own = flattened(child, children)
        below += (
            own
            if own and (node.category, edge, label) == ("PP", "NK", "NP")
            else [(edge, label, own)]
        )
    if len(below) == 1 and node.category in ("NP", "AP", "AVP", "PN"):
        return below[0][1:]
    return node.category, sorted(below)


def shape(node, children):
    if not isinstance(node, Phrase):
        return node.word, []
    return node.category, sorted((it.edge, *shape(it, children)) for it in children[node])


@whole_run_only
def test_flatten_on_squoia(data):
    deep = list(transfer.trees(data / "squoia-de"))
    flat = list(transfer.trees(data / "squoia-de", rules="flatten", report=pytest.fail))
    assert (len(flat), sum(len(it.phrases) for it in flat)) == (4166, 32_697)
    assert sum(len(node.secondary) for it in flat for node in it.nodes()) == 490
    for before, after in zip(deep, flat, strict=True):
        old, new = before.children(), after.children()
        assert [flattened(it, old) for it in old[None]] == [shape(it, new) for it in new[None]]
