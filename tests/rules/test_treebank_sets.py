import pytest

import transfer
from tests.support.trees import link, tree
from transfer import Phrase


@pytest.fixture
def through(treebank):
    def through(rules, sentence):
        [result] = transfer.trees(treebank("in.xml", sentence), rules=rules, report=pytest.fail)
        return result

    return through


@pytest.mark.parametrize(
    ("deep", "flat"),
    [
        ("(NP NK:ein/T NK:(AP HD:altes/T) HD:Haus/T)", "(NP NK:ein/T NK:altes/T NK:Haus/T)"),
        ("(PP HD:in/T NK:(NP NK:der/T HD:Stadt/T))", "(PP AC:in/T NK:der/T NK:Stadt/T)"),
        ("(S SB:(NP HD:(PN PNC:(NP HD:Bonn/T))) HD:lebt/T)", "(S SB:Bonn/T HD:lebt/T)"),
        ("(PP HD:in/T NK:(PN PNC:(NP NK:der/T HD:Welt/T)))", "(PP AC:in/T NK:der/T NK:Welt/T)"),
        ("(S OC:(VP HD:gehen/T))", "(S OC:(VP HD:gehen/T))"),
        ("(NP HD:Vorwort/T)", "Vorwort/T"),
    ],
)
def test_flatten(through, deep, flat):
    assert str(through("flatten", deep)) == str(tree(flat))


def test_flatten_keeps_a_secondary_edge_of_a_phrase_that_goes(through):
    sentence = tree("(CS CJ:(S SB:(NP HD:sie/T) HD:kam/T) CJ:(S HD:ging/T))")
    link(sentence.phrases[2], "SB", sentence.phrases[3])
    result = through("flatten", sentence)
    assert result.tokens[0].secondary == [("SB", result.tokens[2].parent)]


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


def test_flatten_on_squoia(data):
    deep = list(transfer.trees(data / "squoia-de"))
    flat = list(transfer.trees(data / "squoia-de", rules="flatten", report=pytest.fail))
    assert (len(flat), sum(len(it.phrases) for it in flat)) == (4166, 32_697)
    assert sum(len(node.secondary) for it in flat for node in it.nodes()) == 490
    for before, after in zip(deep, flat, strict=True):
        old, new = before.children(), after.children()
        assert [flattened(it, old) for it in old[None]] == [shape(it, new) for it in new[None]]


def test_negra_labels(through):
    tiger = "(NP AG:(PN PNC:Jan/NE PNC:Alts/NE) NK:Bild/NN AG:(NP NK:der/ART NK:Stadt/NN))"
    negra = "(NP GL:(MPN PNC:Jan/NE PNC:Alts/NE) NK:Bild/NN GR:(NP NK:der/ART NK:Stadt/NN))"
    assert str(through("negra", tiger)) == str(tree(negra))


@pytest.mark.parametrize(
    ("tiger", "negra"),
    [
        ("Nom.Sg.Fem", "Fem.Nom.Sg"),
        ("Pos.Acc.Pl.*", "Pos.*.Acc.Pl"),
        ("3.Dat.Sg.Masc", "3.Masc.Dat.Sg"),
        ("*.*.*.Neut", "*.Neut.*.*"),
        ("3.Sg.Pres.Ind", "3.Sg.Pres.Ind"),
        ("3.Dat.Pl", "3.Dat.Pl"),
    ],
)
def test_negra_morphology(through, tiger, negra):
    sentence = tree("a/T")
    sentence.tokens[0].morph = tiger
    assert through("negra", sentence).tokens[0].morph == negra
