import re
import zipfile

import pytest

import transfer

REAL = "discoursegraphs/src/discoursegraphs/data/exportxml-example.xml"

FULL = """<?xml version="1.0" encoding="UTF-8"?>
<exml-doc>
<schema><tnode name="word"><enum-attr name="pos">
 <val name="NE" description="Y&#9;Eigenname"/><val name="VVFIN"/><val name="$,"/>
</enum-attr></tnode></schema>
<body serialization="inline">
<text xml:id="text_0" origin="T1">
<sentence xml:id="s7" comment="HEADLINE">
 <node xml:id="s7_510" cat="SIMPX" func="--">
  <ne xml:id="ne_1" type="ORG">
   <node xml:id="s7_500" cat="NX" func="ON" parent="s7_510" comment="sic">
    <relation type="coreferential" target="s6_500"/>
    <relation type="bound" target="s6_501"/>
    <secEdge cat="refint" parent="s7_3"/>
    <word xml:id="s7_1" form="Bäckerei" pos="NE" morph="nsf" lemma="Bäckerei" func="HD"
          parent="s7_500" dephead="s7_3" deprel="SUBJ" wsd-lexunits="12"/>
    <ne xml:id="ne_2" type="GPE"><word xml:id="s7_2" form="Ulm" pos="NE" func="-"
          parent="s7_500"/></ne>
   </node>
  </ne>
  <!-- checked -->
  <word xml:id="s7_x" form="," pos="$," func="--"/>
  <word xml:id="s7_3" form="backt" pos="VVFIN" func="HD" parent="s7_510"/>
 </node>
</sentence>
</text>
</body>
</exml-doc>
"""


def document(*lines):
    """The first of the lines is the file's second."""
    return "\n".join(['<exml-doc><body><text origin="A">', *lines, "</text></body></exml-doc>"])


def word(form, **attributes):
    others = " ".join(f'{name}="{value}"' for name, value in attributes.items())
    return f'<word xml:id="{form}" form="{form}" pos="NN" {others}/>'


def sentence(number, *content):
    return f'<sentence xml:id="s{number}">{"".join(content or [word(f"w{number}")])}</sentence>'


@pytest.fixture
def said(messages):
    """The messages so far, each as its line and its cause."""
    place = re.compile(r"\A.*?(\d+): (?:error|warning)")
    return lambda: [place.sub(r"\1", str(message)) for message in messages]


def test_the_tree(read, messages):
    [tree] = read(FULL)
    assert str(tree) == "--:(SIMPX ON:(NX HD:Bäckerei/NE -:Ulm/NE) HD:backt/VVFIN) --:,/$,"
    assert (tree.id, tree.comment, tree.remarks) == ("7", "HEADLINE", [(2, "checked")])
    bakery, name = tree.tokens[0], tree.phrases[1]
    assert (bakery.lemma, bakery.morph, bakery.line) == ("Bäckerei", "nsf", 15)
    assert (name.number, name.comment) == (500, "sic")
    assert name.secondary == [("refint", tree.tokens[3])]
    assert messages == []


def test_the_other_layers_are_attributes(read):
    [tree] = read(FULL)
    assert tree.attributes == {"text.id": "text_0", "text.origin": "T1"}
    bakery, ulm, comma, _ = tree.tokens
    name = {"ne.type": "ORG", "ne.id": "ne_1"}
    assert bakery.attributes == name | {"dephead": "s7_3", "deprel": "SUBJ", "wsd-lexunits": "12"}
    assert ulm.attributes == name | {"ne2.type": "GPE", "ne2.id": "ne_2"}
    assert comma.attributes == {"id": "s7_x"}
    assert tree.phrases[1].attributes == {
        "relation.type": "coreferential",
        "relation.target": "s6_500",
        "relation2.type": "bound",
        "relation2.target": "s6_501",
    }


@pytest.mark.parametrize("to", ["export", "tigerxml"])
def test_all_of_it_can_be_written(read, converted, to):
    [before], [after] = read(FULL), read(converted(FULL, to))
    assert (str(after), after.attributes) == (str(before), before.attributes)
    assert [node.attributes for node in after.tokens] == [node.attributes for node in before.tokens]


def test_the_schema_declares_the_labels(write, said, messages):
    transfer.validate(
        write("in.xml", FULL.replace('"VVFIN" f', '"VVINF" f')), report=messages.append
    )
    assert said() == [
        "23: sentence 7: the tag VVINF of the word 'backt' is not declared in the file's header"
    ]


def test_nesting_decides_where_no_parent_is_named(read):
    inner = f'<node cat="NX" func="ON">{word("a", func="HD")}</node>'
    [tree] = read(document(sentence(1, '<node cat="VF">', inner, word("b"), "</node>", word("c"))))
    assert str(tree) == "--:(VF ON:(NX HD:a/NN) --:b/NN) --:c/NN"


@pytest.mark.parametrize("parent", [{"parent": "n"}, {}])
def test_a_discontinuous_phrase(read, parent):
    first, last = word("a", func="HD", **parent), word("c", func="-", **parent)
    phrase = f'<node xml:id="n" cat="NX" func="--" span="a,c">{first}</node>'
    [tree] = read(document(sentence(1, phrase, word("b", func="--"), last)))
    assert [token.parent is not None for token in tree.tokens] == [True, False, True]


def test_a_name_goes_by_its_span(read):
    name = f'<ne type="PER" span="a..b,d">{word("a")}</ne>'
    [tree] = read(document(sentence(1, name, *map(word, "bcd"))))
    assert [token.attributes.get("ne.type") for token in tree.tokens] == ["PER", "PER", None, "PER"]


CROSSING = (
    f'<edu-range><sentence xml:id="s1" span="a..b"><node xml:id="n" cat="NX" span="a..b">'
    f"{word('a', parent='n')}</node></sentence></edu-range>"
)


def test_a_sentence_goes_on_after_its_element(read, said):
    rest = f'<edu><discRel arg2="e"/>{word("b", parent="n")}</edu>'
    trees = read(document(CROSSING, rest, f"<edu>{sentence(2)}</edu>"))
    assert list(map(str, trees)) == ["--:(NX --:a/NN --:b/NN)", "--:w2/NN"]
    assert said() == [
        f"{line}: <{name}> is not read; left out, here and from here on"
        for line, name in [(2, "edu-range"), (3, "edu"), (3, "discRel")]
    ]


def test_a_sentence_whose_rest_is_missing_fails(read, said):
    assert [tree.id for tree in read(document(CROSSING, sentence(2)))] == ["2"]
    assert said()[-1] == "2: sentence s1: its span ends with 'b', which is missing"


DAMAGE = [
    (word("a", parent="n"), "the parent n of the word 'a' is missing"),
    (word("a") + word("b", parent="a"), "the parent a of the word 'b' is a word"),
    (word("a") * 2, "two nodes have the id a"),
    ('<word xml:id="a"/>', "the word a has no form attribute"),
    (word("a") + '<node cat="NX"/>', "the phrase NX has no children"),
    (f'<ne span="a..z">{word("a")}</ne>', "a span names 'z', which is missing"),
    ('<ne span="a"/>' * 21 + word("a"), "the word 'a' is in more names than the limit of 20"),
    (
        '<word form="a"><secEdge cat="refvc" parent="z"/></word>',
        "the secEdge of the word 'a' names 'z', which is missing",
    ),
    (
        '<word form="a & b"/>',
        "damaged XML: a tag is malformed, or an '&', '<' or quote is not escaped",
    ),
    ('<word form="&auml;"/>', "damaged XML: undefined entity"),
    ('<node cat="NX">' + word("a"), "damaged XML: mismatched tag"),
]


@pytest.mark.parametrize(("content", "cause"), DAMAGE)
def test_damage_costs_one_sentence(read, said, content, cause):
    text = document(
        f"<topic>{sentence(1)}",
        sentence(2, content),
        '</topic></text><text origin="B">',
        sentence(3),
    )
    origins = [(tree.id, tree.attributes["text.origin"]) for tree in read(text)]
    assert origins == [("1", "A"), ("3", "B")]
    assert said()[1:] == [f"3: sentence s2: {cause}"]


def test_a_sentence_that_is_not_closed_at_the_end_of_its_text(read, said):
    unclosed = sentence(1).removesuffix("</sentence>")
    [tree] = read(document(unclosed, '</text><text origin="B">', sentence(2)))
    assert tree.attributes == {"text.origin": "B"}
    assert said() == ["3: sentence s1: damaged XML: mismatched tag"]


def test_words_outside_the_sentences_are_an_error(read, said):
    assert len(read(document(sentence(1), word("a"), word("b"), sentence(2)))) == 2
    assert said() == ["3: this <word> stands in no sentence; nothing is read up to the next"]


def test_a_truncated_file(read, said):
    assert len(read(document(sentence(1), sentence(2))[:-45])) == 1
    assert "is the file truncated" in said()[0]


def test_entities_are_refused(read, said):
    assert read('<!DOCTYPE exml-doc [<!ENTITY a "b">]>' + document(sentence(1))) == []
    assert said() == ["1: XML with entities or an external DTD is refused; remove the DOCTYPE"]


def test_lines_are_exact_in_a_long_file(read):
    [tree] = read(document("\n" * 70_000 + sentence(1, "\n", word("a"))))
    assert tree.tokens[0].line == 70_003


def test_it_is_found_in_folders_and_archives(tmp_path):
    (tmp_path / "a.xml").write_text("<!-- from <corpus> -->" + document(sentence(1)))
    with zipfile.ZipFile(tmp_path / "b.zip", "w") as archive:
        archive.writestr("b.exml.xml", document(sentence(2)))
    assert [tree.id for tree in transfer.trees(tmp_path)] == ["1", "2"]


def test_it_is_not_written(write, tmp_path):
    path = write("in.xml", FULL)
    with pytest.raises(transfer.UsageError, match="exportxml is read, but not written"):
        transfer.convert(path, output=tmp_path / "out", to="exportxml")
    with pytest.raises(transfer.UsageError, match="exportxml is read, but not written"):
        transfer.convert(path, output=tmp_path / "out.exml")


def test_a_real_file(outside, messages):
    trees = list(transfer.trees(outside / REAL, report=messages.append))
    nodes = [node for tree in trees for node in tree.nodes()]
    # As many as the file has elements of each kind.
    assert (len(trees), sum(len(tree.tokens) for tree in trees), len(nodes)) == (102, 1780, 4004)
    assert sum(len(node.secondary) for node in nodes) == 5
    assert sum("relation.type" in node.attributes for node in nodes) == 144
    assert all(message.cause.endswith("left out, here and from here on") for message in messages)
    assert transfer.validate(outside / REAL, report=str).errors == 0
