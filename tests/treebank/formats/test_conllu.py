import io

import conllu
import pytest

import transfer
from tests.support.corpora import CONLLU, EXPORT
from tests.support.trees import words


def test_a_tree_is_written_as_its_dependencies(converted):
    assert converted(EXPORT, "conllu").replace("\t", " ").split("\n")[:11] == [
        "# a line of its own",
        "# sent_id = 12",
        "# text = „ Käse will Jörg essen # %",
        "# comment = looked at -- twice & more",
        "1 „ _ _ $( _ 3 punct _ _",
        "2 Käse Käse _ NN _ 5 OA _ Morph=Acc.Sg.Masc",
        "3 will wollen _ VMFIN _ 0 root _ Morph=3.Sg.Pres.Ind",
        "4 Jörg Jörg _ NE _ 3 SB _ Morph=Nom.Sg.Masc",
        "5 essen essen _ VVINF _ 3 OC _ Morph=Inf",
        "6 # # _ XY _ 0 root _ _",
        "7 % % _ XY _ 0 root _ _",
    ]


def test_tokens_and_tags_are_read(read, messages):
    [sentence] = read(CONLLU)
    assert (sentence.id, words(sentence), sentence.phrases) == (
        "a1",
        ["Käse", "in", "dem", "Haus"],
        [],
    )
    assert [(it.tag, it.lemma, it.morph) for it in sentence.tokens] == [
        ("NN", "Käse", "Case=Nom"),
        ("APPR", "in", "--"),
        ("DET", "der", "--"),
        ("NN", "--", "Dat.Sg"),
    ]
    assert ["no dependencies" in it for it in messages] == [True]


def test_a_contraction_survives_the_way_through_export(converted):
    text = converted(converted(CONLLU, "export"), "conllu")
    assert "# text = Käse im Haus\n" in text
    assert "\n2-3\tim\t" in text
    assert "\tSpaceAfter=No|Morph=Dat.Sg\n" in text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\tNOUN\tNN\tCase=Nom", "", "in:11: error: sentence b: the line has 7 columns, not 10"),
        ("3\tdem", "5\tdem", "in:14: error: sentence b: word 3 has the id 5"),
    ],
)
def test_a_faulty_sentence_costs_no_other(read, messages, old, new, message):
    text = CONLLU + CONLLU.replace("a1", "b").replace(old, new) + CONLLU.replace("a1", "c")
    assert [it.id for it in read(text)] == ["a1", "c"]
    assert messages[1:] == [message]


def test_another_reader_finds_the_same_words_in_trees(pcc, read):
    stream = io.StringIO()
    transfer.write_trees(pcc, stream, to="conllu", report=str)
    theirs = conllu.parse(stream.getvalue())
    assert [[it["form"] for it in sentence] for sentence in theirs] == list(map(words, pcc))
    for sentence in theirs:
        reached = [0]
        for head in reached:
            reached += [it["id"] for it in sentence if it["head"] == head]
        assert len(reached) == len(sentence) + 1

    def tags(sentences):
        return [(it.word, it.tag, it.lemma, it.morph) for one in sentences for it in one.tokens]

    assert tags(read(stream.getvalue())) == tags(pcc)
