"""Writing CoNLL-U from trees, and from sentences that have changed."""

import io

import conllu
import pytest

import transfer
from tests.support.columns import FULL, columns_in, links, table
from tests.support.corpora import CONLLU, EXPORT, export
from tests.support.trees import words


def test_a_tree_is_written_as_its_dependencies(converted):
    assert converted(EXPORT, "conllu").replace("\t", " ").split("\n")[:13] == [
        "# A corpus for tests",
        "# the first article",
        "# a line of its own",
        "# sent_id = 12",
        "# text = „ Käse will Jörg essen # %",
        "# comment = looked at -- twice & more",
        "1 „ _ PUNCT $( _ 3 punct _ _",
        "2 Käse Käse NOUN NN _ 5 OA _ Morph=Acc.Sg.Masc",
        "3 will wollen AUX VMFIN _ 0 root _ Morph=3.Sg.Pres.Ind",
        "4 Jörg Jörg PROPN NE _ 3 SB _ Morph=Nom.Sg.Masc",
        "5 essen essen VERB VVINF _ 3 OC _ Morph=Inf",
        "6 # # X XY _ 0 root _ _",
        "7 % % X XY _ 0 root _ _",
    ]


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


def written(sentence, messages):
    output = io.StringIO()
    transfer.write_trees(sentence, output, to="conllu", report=messages.append)
    return output.getvalue()


def test_only_what_has_changed_is_written_anew(read, messages):
    sentence = read(FULL)[0]
    sentence.id, sentence.tokens[1].tag, sentence.tokens[5].lemma = "new", "VVFIN", "-"
    expected = FULL[: FULL.index("# text = #BOS")].replace("dev-s1", "new")
    expected = expected.replace("VERB\t_", "VERB\tVVFIN").replace("--\t--", "--\t-")
    assert written(sentence, messages) == expected


def test_heads_go_when_the_words_change(read, messages):
    sentence = read(FULL)[0]
    sentence.tokens.insert(0, transfer.Token("Und"))
    text = written(sentence, messages)
    assert columns_in(text, 1) == ["1", "2", "3-4", "3", "4", "5", "6", "7", "8"]
    assert set(columns_in(text, 7, 8, 9)) == {"_ _ _"}
    assert "# text = Und Was gibt's? 10 000 -- _\n" in text
    assert links(sentence) == []
    assert ["its words have changed" in str(message) for message in messages] == [True]


def test_a_contraction_goes_when_its_words_change(read, messages):
    [sentence] = read(CONLLU)
    sentence.tokens.insert(2, transfer.Token("all"))
    assert columns_in(written(sentence, messages), 2) == ["Käse", "in", "all", "dem", "Haus"]
    assert "the words of 'im' have changed" in str(messages[-1])


def test_a_contraction_that_the_release_stored_is_written(converted):
    stored = 'in T -- -- 0 %% tiger-transfer 1 {"upos":"ADP","multiword":"1-2 im"}|dem T -- -- 0'
    assert columns_in(converted(export(stored), "conllu"), 1, 2) == ["1-2 im", "1 in", "2 dem"]


def test_no_dependencies_are_invented(converted):
    text = converted(export("Er PPER -- -- 0|kam VVFIN -- -- 0"), "conllu")
    assert columns_in(text, 4, 7, 8) == ["PRON _ _", "VERB _ _"]


def test_a_lone_word_is_a_root_unless_its_file_said_otherwise(converted):
    assert columns_in(converted(export("Ja ITJ -- -- 0|. $. -- -- 0"), "conllu"), 7) == ["0", "1"]
    assert columns_in(converted(table("1 Ja _ _ ITJ _ _ _ _ _"), "conllu"), 4, 7) == ["_ _"]


@pytest.mark.parametrize("form", [None, "tagged"])
def test_parse_keeps_contractions_and_no_old_heads(write, messages, form):
    output = io.StringIO()
    transfer.parse(write("in", FULL), output, to="conllu", form=form, report=messages.append)
    text = output.getvalue()
    assert columns_in(text, 1, 2)[:4] == ["1 Was", "2-3 gibt's", "2 gibt", "3 's"]
    assert set(columns_in(text, 9)) == {"_"}
    assert not {"obj", "expl"} & set(columns_in(text, 8))
    assert not [message for message in messages if "old dependencies" in str(message)]


@pytest.mark.parametrize(("table_text", "upos"), [("", "NOUN"), ('[upos]\nX = "NN"', "X")])
def test_a_scheme_of_ones_own_gives_upos(write, table_text, upos):
    output = io.StringIO()
    scheme = write("own.toml", f"format_version = 1\n{table_text}")
    transfer.convert(write("in", export("Haus NN -- -- 0")), output, to="conllu", scheme=scheme)
    assert columns_in(output.getvalue(), 4) == [upos]
