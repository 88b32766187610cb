import io

import pytest
from lxml import etree

from transfer import InputError, Phrase, Sentence, Token
from transfer.treebank.formats.export.writer import ExportWriter
from transfer.treebank.formats.tigerxml.writer import TigerXmlWriter
from transfer.treebank.sentence import SecondaryEdge


def crossing():
    clause = Phrase("S")
    phrase = Phrase("VP", edge="OC", parent=clause, comment="look")
    tokens = [
        Token("a", tag="A", lemma="x y", morph="Sg", edge="MO", parent=phrase),
        Token("b", tag="B", edge="SB", parent=clause, secondary=[SecondaryEdge("SB", phrase)]),
        Token("c", tag="C", edge="HD", parent=phrase),
        Token(".", tag="$."),
    ]
    return Sentence("7", tokens, [clause, phrase], comment="a --- b & c-")


def export(sentence, version=4, warn=pytest.fail):
    stream = io.StringIO()
    writer = ExportWriter(stream, warn, version)
    writer.write(sentence)
    writer.finish()
    return stream.getvalue()


def xml(*sentences):
    stream = io.StringIO()
    writer = TigerXmlWriter(stream, pytest.fail)
    for sentence in sentences:
        writer.write(sentence)
    writer.finish()
    return etree.fromstring(stream.getvalue().encode())


def test_export_4():
    assert export(crossing()).replace("\t", "|").split("\n") == [
        "#FORMAT 4",
        "#BOS 7 0 0 0 %% a --- b & c-",
        'a|x_y|A|Sg|MO|500|%% tiger-transfer 1 {"#lemma":"x y"}',
        "b|--|B|--|SB|501|SB|500",
        "c|--|C|--|HD|500",
        ".|--|$.|--|--|0",
        "#500|--|VP|--|OC|501|%% look",
        "#501|--|S|--|--|0",
        "#EOS 7",
        "",
    ]


def test_export_3_has_no_lemma():
    warnings = []
    lines = export(crossing(), 3, warnings.append).replace("\t", "|").split("\n")
    assert ["cannot hold lemmas" in it for it in warnings] == [True]
    assert (lines[0], lines[2], lines[7]) == ("#FORMAT 3", "a|A|Sg|MO|500", "#501|S|--|--|0")


@pytest.mark.parametrize("word", ["#500", "#EOS", "#BOS", "%%", "%%x", "\\#500"])
def test_a_word_that_looks_like_markup_gets_a_backslash_and_a_warning(word):
    warnings = []
    assert f"\n\\{word}\t" in export(Sentence("1", [Token(word)]), warn=warnings.append)
    assert len(warnings) == 1


@pytest.mark.parametrize("word", ["#", "%", "#1", "#tag", "\\", "--"])
def test_other_words_are_written_as_they_are(word):
    assert f"\n{word}\t" in export(Sentence("1", [Token(word)]))


def test_a_word_with_a_space_gets_an_underscore_and_a_warning():
    warnings = []
    assert "\na_b\t" in export(Sentence("1", [Token("a b")]), warn=warnings.append)
    assert len(warnings) == 1


def huge():
    phrases = [Phrase("NP") for _ in range(600)]
    return Sentence("1", [Token("w", edge="NK", parent=it) for it in phrases], phrases)


def test_export_refuses_more_phrases_than_it_can_number():
    with pytest.raises(InputError, match="write TIGER-XML"):
        export(huge())


def test_tigerxml():
    corpus = xml(crossing())
    assert dict(corpus.find(".//graph").attrib) == {"root": "s7_VROOT", "discontinuous": "true"}
    edges = [
        (it.getparent().get("id"), it.get("label"), it.get("idref"))
        for it in corpus.iter("edge", "secedge")
    ]
    assert edges == [
        ("s7_2", "SB", "s7_500"),
        ("s7_500", "MO", "s7_1"),
        ("s7_500", "HD", "s7_3"),
        ("s7_501", "OC", "s7_500"),
        ("s7_501", "SB", "s7_2"),
        ("s7_VROOT", "--", "s7_501"),
        ("s7_VROOT", "--", "s7_4"),
    ]
    assert corpus.xpath("//feature[@name='cat']/value/@name") == ["S", "VP", "VROOT"]


def test_users_text_stays_text_in_xml():
    word = '<t a="1">&amp;\'\t]]>'
    assert xml(Sentence("1", [Token(word, tag=word)], comment="--><x/>")).xpath("//t/@word") == [
        word
    ]


def test_xml_refuses_what_it_cannot_hold():
    with pytest.raises(InputError, match=r"U\+0001"):
        xml(Sentence("1", [Token("a\x01")]))


@pytest.mark.parametrize("sentences", [[], [crossing()], [huge()], [Sentence("0", [Token("a")])]])
def test_edge_cases_validate(schema, sentences):
    assert schema.validate(xml(*sentences)), schema.error_log


def test_a_made_up_id_that_is_taken_is_replaced_and_no_other():
    stream, warnings = io.StringIO(), []
    writer = TigerXmlWriter(stream, warnings.append)
    writer.write(Sentence("1", [Token("a", attributes={"id": "s2_2"})]))
    writer.write(Sentence("2", [Token("b"), Token("c"), Token("d")]))
    writer.finish()
    ids = etree.fromstring(stream.getvalue().encode()).xpath("//t/@id")
    assert (ids, len(warnings)) == (["s2_2", "s2_1", "s2_2.2", "s2_3"], 1)


@pytest.mark.parametrize("character", ["\x00", "\x1b", "\ud800", "\uffff"])
@pytest.mark.parametrize(
    "sentence_with",
    [
        lambda text: Sentence("1", [Token("a", edge=text)]),
        lambda text: Sentence("1", [Token("a", attributes={"b": text})]),
        lambda text: Sentence("1", [Token("a")], comment=text),
        lambda text: Sentence("1", [Token("a")], remarks=[(0, text)]),
        lambda text: Sentence("1", [Token("a")], subcorpus=(text,)),
    ],
)
def test_xml_names_a_forbidden_character_wherever_it_is(sentence_with, character):
    with pytest.raises(InputError, match=rf"U\+{ord(character):04X}"):
        xml(sentence_with(character))
