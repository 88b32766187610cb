"""Attributes whose prefix is declared outside the sentence."""

import pytest
from lxml import etree

XML = """\
<corpus id="c" {corpus}><body><subcorpus name="a" {subcorpus}>
<s id="s1" my:genre="news" {s}><graph root="s1_500"><terminals>
<t id="s1_1" word="Tor" pos="NN" my:note="first"/>
<t id="s1_2" word="Rat" pos="NN" my:note="second"/></terminals><nonterminals>
<nt id="s1_500" cat="NP" my:role="agent"><edge label="NK" idref="s1_1" my:sure="no"/></nt>
</nonterminals></graph></s>
</subcorpus></body></corpus>
"""


def own_attributes(path):
    return {
        (name, value)
        for element in etree.parse(path).iter("*")
        for name, value in element.items()
        if name.startswith("{urn:mine}")
    }


@pytest.fixture(params=["corpus", "subcorpus", "s"])
def path(write, request):
    declarations = {"corpus": "", "subcorpus": "", "s": "", request.param: "xmlns:my='urn:mine'"}
    return write("c.xml", XML.format(**declarations))


def test_an_edit_keeps_them(desk, path):
    before = own_attributes(path)
    editor = desk(path)
    editor.edit("relabel", "Tor", field="tag", value="NE")
    editor.corpus.save()
    assert 'pos="NE"' in path.read_text()
    assert own_attributes(path) == before
    assert len(before) == 5


def test_a_sentence_that_is_split_off_keeps_them(desk, path):
    before = own_attributes(path)
    editor = desk(path)
    editor.edit("split_sentence", "Rat")
    editor.corpus.save()
    assert len(editor.saved()) == 2
    assert own_attributes(path) == before
