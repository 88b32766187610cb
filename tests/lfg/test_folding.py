import io
import re

import pytest

import transfer
from tests.support.exports import export, term
from transfer import InputError
from transfer.lfg.analysis import analyse
from transfer.lfg.folding import split_category
from transfer.lfg.reader import read_exports
from transfer.lfg.reading import choose_reading


def analysis_of(text):
    [found] = read_exports(text, "f.pl", print)
    return analyse(choose_reading(found))


def pairs(analysis, predicate):
    return [fact[1:] for fact in analysis.facts if fact[0] == predicate]


def test_the_f_structure_becomes_facts():
    constraints = [
        "eq(attr(var(0),'PRED'),semform('w',7,[var(1),'NULL'],[var(2)]))",
        "eq(attr(var(0),'TNS-ASP'),'Pres')",
        "eq(proj(var(0),'o::'),var(3))",
        "in_set('Mark',var(3))",
        "subsume(var(1),var(2))",
        "scopes(var(1),var(2))",
    ]
    assert analysis_of(term("w", constraints)).facts == [
        ("pred", 0, "w"),
        ("lex_id", 0, "7"),
        ("arg", 0, "1", 1),
        ("arg", 0, "2", "NULL"),
        ("nonarg", 0, "1", 2),
        ("tns_asp", 0, "Pres"),
        ("proj", 0, "o::", 3),
        ("in_set", "Mark", 3),
        ("subsume", 1, 2),
        ("scopes", 1, 2),
        ("tt_root", 0),
    ]


def test_an_f_structure_has_a_tree_for_each_connected_part():
    found = analysis_of(export("a b c", "(S (NP@n (N[comm,+x] a)) (V b) (CP@n (C c)))", "s: ; n:"))
    label = dict(pairs(found, "tt_fctr"))

    def labelled(predicate):
        return [tuple(label.get(it, it) for it in pair) for pair in pairs(found, predicate)]

    assert labelled("tt_tree") == [(0, "S"), (1, "NP"), (1, "CP")]
    assert labelled("tt_term_cat") == [("NP", "N"), ("S", "V"), ("CP", "C")]
    assert labelled("tt_daughter") == [("NP", "N"), ("S", "V"), ("CP", "C")]
    assert labelled("tt_embedded") == [("S", "NP"), ("S", "CP")]
    assert labelled("tt_phi") == [("S", 0), ("NP", 1), ("N", 1), ("V", 0), ("CP", 1), ("C", 1)]
    assert labelled("tt_arg1") + labelled("tt_arg2") == [("N", "comm"), ("N", "+x")]
    assert labelled("tt_position") == [("N", "1"), ("V", "2"), ("C", "3")]


def test_a_word_has_its_token_stem_tags_and_semantic_form():
    found = analysis_of(export("sah", "(S (V sah sehen +V .13))", "s: PRED=sehen"))
    [(word, token_id)] = pairs(found, "tt_sff_id")
    assert token_id == "0"
    assert pairs(found, "tt_form") + pairs(found, "tt_stem") == [(word, "sah"), (word, "sehen")]
    assert pairs(found, "tt_tag") == [(word, "+V"), (word, ".13")]
    assert pairs(found, "tt_leaf")[2] == (word, "3", "V-F_BASE", ".13", 0)
    assert pairs(found, "tt_lex_id") == [(word, pairs(found, "lex_id")[0][1])]


@pytest.mark.parametrize(
    ("leaves", "stem"),
    [(".5 .5 +CARD", ".5"), ("? ? +Punct", "?"), ("Haustür Haus Tür +NN", "Haus#Tür")],
)
def test_stems_are_told_from_tags(leaves, stem):
    assert analysis_of(export("x", f"(S (X {leaves}))")).words[0].stem == stem


def test_words_without_a_category_of_their_own_and_without_surface_forms():
    tree = ["subtree(1,'S',2,4)", "subtree(2,'S',-,3)", "terminal(3,'a',[3])", "terminal(4,'b',[])"]
    found = analysis_of(term("a b", (), tree))
    assert [(word.form, word.label) for word in found.words] == [("a", "S"), ("b", "S")]
    assert len({node for node, _ in pairs(found, "tt_sff_id")}) == 2


@pytest.mark.parametrize(
    ("label", "parts"),
    [
        ("NP", ("NP", ())),
        ("X[a[b,c],-]", ("X", ("a[b,c]", "-"))),
        ("[", ("[", ())),
        ("I'[]", ("I'", ())),
    ],
)
def test_complex_categories(label, parts):
    assert split_category(label) == parts


@pytest.mark.parametrize(
    ("tree", "cause"),
    [
        (["subtree(1,'A',-,2)", "subtree(2,'B',-,1)"], "cyclic"),
        (["subtree(1,'A',-,2)", "subtree(2,'B',-,2)"], "cyclic"),
        (["terminal(3,'x',[3])", "subtree(2,'B',2,3)"], "cyclic"),
        (["terminal(3,'x',[3])", "subtree(2,'B',-,2)"], "cyclic"),
        (["terminal(3,'x',[3])", "subtree(1,'A',3,3)"], "shares its daughter"),
        (["terminal(3,'x',[3])", "subtree(1,'A',-,9)"], "not there"),
        (["terminal(3,'x',[3])", "terminal(3,'y',[3])"], "two nodes with id 3"),
        (["terminal(3,'x',[3])", "subtree(1,'A')"], "expected subtree(Id, Label, Left, Right)"),
    ],
)
def test_a_broken_c_structure_is_an_error_at_its_line(tree, cause):
    text = term("x", (), tree)
    with pytest.raises(InputError) as raised:
        analysis_of(text)
    assert cause in raised.value.cause
    assert tree[1] in text.split("\n")[raised.value.place.line - 1]


def chain(depth):
    tree = [f"subtree({it},'X',-,{it + 1})" for it in range(depth)]
    return term("x", (), [*tree, f"terminal({depth},'x',[{depth}])"])


def test_a_deep_tree_converts_up_to_the_limit(tree_of):
    assert str(tree_of(chain(1900))) == "--:x/X"
    with pytest.raises(InputError, match="deeper than the limit of 2,000"):
        analysis_of(chain(2100))


def converted(path, **options):
    stream = io.StringIO()
    assert not transfer.convert(path, stream, **options).failed
    return stream.getvalue()


def test_attributes_are_written_back_as_spelled_and_new_ones_in_capitals(write):
    source = write("in.pl", export("a", "(S (N a))", "s: PRED=a<s> TNS-ASP=x lower=y OLD=z"))
    text = converted(source, to="prolog", rules=write("rules.pl", "old(X,Y) ==> brand_new(X,Y)."))
    attributes = set(re.findall(r"attr\(var\(\d+\),'?([\w-]+)", text))
    assert {
        "PRED",
        "TNS-ASP",
        "lower",
        "BRAND_NEW",
        "TT_TREE",
        "TT_TERM-CAT",
        "TT_SFF_ID",
    } <= attributes
    assert "semform('a',0,[var(0)],[])" in text
    assert "OLD" not in attributes


def test_the_prolog_output_reads_back_as_the_same_facts_and_trees(data, samples, write):
    inputs = [samples, data / "xle/de", data / "xle/en", *sorted(data.glob("xle/n*/sofie*"))]
    folded = write("folded.pl", converted(inputs, to="prolog", before_rules=True))
    facts = {"to": "facts", "before_rules": True}
    assert converted(folded, **facts) == converted(inputs, **facts)
    rewritten = write("rewritten.pl", converted(inputs, to="prolog"))
    trees = list(map(str, transfer.trees(inputs)))
    assert list(map(str, transfer.trees(folded))) == trees
    assert list(map(str, transfer.trees(rewritten))) == trees


def test_a_bare_atom_is_a_fact_without_arguments():
    assert analysis_of(term("w", ["flag", "''"])).facts == [("flag",), ("",), ("tt_root", 0)]
