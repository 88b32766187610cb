import pytest

from transfer.prolog.facts import read_facts
from transfer.tiger.graph import build_graph
from transfer.tiger.pruning import collapse_unary, drop_empty_phrases

WORDS = "ti_sff_id(a,1) ti_sff_id(b,2) ti_sff_id(c,3) "


def build(facts, collapse=False):
    warnings = []
    parsed = read_facts(". ".join((WORDS + facts).split()) + ".", "f")
    draft = build_graph(parsed, [("1", "a"), ("2", "b"), ("3", "c")], warnings.append)
    drop_empty_phrases(draft.sentence, warnings.append)
    if collapse:
        collapse_unary(draft.sentence, warnings.append)
    return draft, str(draft.sentence).replace("/--", ""), warnings


def secondary(draft):
    nodes = [*draft.sentence.tokens, *draft.sentence.phrases]
    return [
        (getattr(node, "word", None) or node.category, edge.label, edge.parent.category)
        for node in nodes
        for edge in node.secondary
    ]


def test_morphology_is_joined_in_the_order_of_its_slots():
    draft, _, _ = build("ti_morph(a,10,*) ti_morph(a,2,'Sg') ti_morph(a,1,'Nom') ti_lemma(a,x)")
    token = draft.sentence.tokens[0]
    assert (token.morph, token.lemma, token.tag) == ("Nom.Sg.*", "x", "--")


def test_branches_may_cross_and_what_has_no_edge_is_unattached():
    draft, tree, warnings = build("ti_cat(p,p) ti_edge(root,x,p) ti_edge(p,x,a) ti_edge(p,y,c)")
    assert (tree, warnings) == ("x:(p x:a y:c) --:b", [])
    assert draft.unattached == {draft.sentence.tokens[1]}


@pytest.mark.parametrize(
    ("facts", "expected", "warning"),
    [
        (
            "ti_cat(p,p) ti_cat(q,q) ti_edge(p,x,q) ti_edge(q,y,p) ti_edge(q,z,a)",
            "--:(p x:(q z:a))",
            "cycle",
        ),
        ("ti_cat(p,p) ti_edge(p,x,a) ti_edge(p,y,a)", "--:(p x:a)", "two mothers"),
        ("ti_edge(b,x,a)", "--:a", "cannot have daughters"),
        ("ti_edge(p,x,a)", "--:(-- x:a)", "no ti_cat"),
        ("ti_cat(a,p)", "--:a", "is a word"),
        ("ti_pos(a,x) ti_pos(a,y)", "--:a/x", "two values"),
        ("ti_edge(p,a)", "--:a", "takes 3 arguments"),
        ("ti_cat(p,p) ti_secedge(p,x,a)", "--:a", "dropped"),
        ("ti_secedge(p,x,a)", "--:a", "dropped"),
    ],
)
def test_facts_that_are_no_tree_still_give_one_and_a_warning(facts, expected, warning):
    _, tree, warnings = build(facts)
    assert tree == f"{expected} --:b --:c"
    assert [warning in it for it in warnings] == [True]


def test_a_chain_of_unary_phrases_collapses_and_hands_down_its_edges():
    draft, tree, _ = build(
        "ti_cat(s,s) ti_cat(p,p) ti_cat(q,q) ti_cat(t,t) ti_edge(s,top,p) ti_edge(p,x,q) "
        "ti_edge(q,y,a) ti_edge(s,z,t) ti_edge(t,u,b) ti_edge(t,v,c) ti_secedge(t,also,p) "
        "ti_comment(p,look)",
        collapse=True,
    )
    assert tree == "--:(s top:a z:(t u:b v:c))"
    assert secondary(draft) == [("a", "also", "t")]
    assert draft.sentence.tokens[0].comment == "look"


def test_a_secondary_edge_moves_to_the_phrase_that_takes_its_parents_place():
    facts = (
        "ti_cat(p,p) ti_cat(q,q) ti_edge(p,x,q) ti_edge(q,y,b) ti_edge(q,z,c) ti_secedge(p,also,a)"
    )
    draft, tree, _ = build(facts, collapse=True)
    assert (tree, secondary(draft)) == ("--:a --:(q y:b z:c)", [("a", "also", "q")])


def test_a_phrase_with_one_word_and_a_secondary_daughter_stays():
    draft, tree, _ = build("ti_cat(p,p) ti_edge(p,x,b) ti_secedge(p,also,a)", collapse=True)
    assert (tree, secondary(draft)) == ("--:a --:(p x:b) --:c", [("a", "also", "p")])
