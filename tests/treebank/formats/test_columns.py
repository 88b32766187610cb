import io
import re

import conllu
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import transfer
from tests.support.corpora import CONLLU, EXPORT, export
from tests.support.trees import words
from transfer import limits


def table(text):
    """Tabs for the spaces of each row. A tilde is a space within a cell."""
    lines = [
        line if line.startswith("# ") else line.replace(" ", "\t") for line in text.split("\n")
    ]
    return "\n".join(lines).replace("~", " ")


def columns_in(text, *numbers):
    rows = [line.split("\t") for line in text.split("\n") if "\t" in line]
    return [" ".join(row[number - 1] for number in numbers) for row in rows]


def labels(sentence):
    return [f"{token.word}/{token.tag}/{token.lemma}" for token in sentence.tokens]


def links(sentence):
    found = transfer.dependencies(sentence)
    return [f"{dependent.word} {label} {head.word}" for dependent, label, head in found]


FULL = table("""\
# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC
# newdoc id = d1
# sent_id = dev-s1
# text = Was gibt's? 10 000 -- _
# text_en = What is there? --> <&>
#
#comment=tight
# comment = and again
0.1 es es PRON _ _ _ _ 2:expl _
1 Was was PRON PWS Case=Acc|PronType=Int 2 obj 2:obj Morph=Acc|Gloss=what
2-3 gibt's _ _ _ Typo=Yes _ _ _ SpaceAfter=No
2 gibt geben VERB _ _ 0 root 0:root _
3 's es PRON PRON _ 2 expl 2:expl Morph=Nom|Gloss=it
3.1 gibt geben VERB VVFIN _ _ _ 2:conj CopyOf=2
4 ? ? PUNCT $. _ 2 punct 2:punct _
5 10~000 10~000 NUM CARD NumType=Card 2 dep 3.1:obj _
6 -- -- PUNCT -- _ 2 punct 2:punct _
7 _ _ SYM XY _ 2 dep 2:dep _

# text = #BOS %%
# sent_id = s2
1 #BOS #BOS _ XY Nom|Sg 0 root _ _
2 %% %% _ _ -- 1 -- _ _

""")
PLUS = table("""\
# global.columns = ID FORM XPOS LEMMA HEAD DEPREL PARSEME:MWE FELD
# sent_id = 1
# text = Wir backen's
1 Wir PPER wir 2 SB * B-VF
2-3 backen's _ _ _ _ * _
2 backen VVFIN backen 0 -- 1:VID B-LK
3 's PPER es 2 OA 1 _

""")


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
    assert not messages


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
    assert messages == [message]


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


@pytest.mark.parametrize("way", ["conllu", "export", "tigerxml", "conllup"])
def test_conllu_comes_back_to_the_byte(converted, way):
    assert converted(converted(FULL, way), "conllu") == FULL


@pytest.mark.parametrize("options", [{"jobs": 2}, {"rules": "flatten"}], ids=["workers", "rules"])
def test_conllu_comes_back_from_workers_and_rules(write, messages, options):
    output = io.StringIO()
    transfer.convert(write("in", FULL), output, to="conllu", report=messages.append, **options)
    assert (output.getvalue(), messages) == (FULL, [])


CELLS = st.sampled_from(
    ["_", "--", "a b", "NN", "A=b", "Morph=x", "Morph=x|A=b", "a|b", "#", "\x85"]
)
COMMENTS = st.sampled_from(["#", "#a", "# %% a", "# comment =", "# comment = a ", "# text = b"])


@settings(max_examples=60)
@given(
    st.lists(st.lists(CELLS, min_size=8, max_size=8), min_size=1, max_size=3),
    st.lists(COMMENTS, max_size=3),
    st.sampled_from(["export", "tigerxml"]),
)
def test_any_cells_and_comments_come_back(converted, rows, comments, way):
    lines = ["# sent_id = a/1", *comments, "# text = a"]
    for number, cells in enumerate(rows, 1):
        lines.append("\t".join([str(number), *cells[:5], str(number - 1), *cells[5:]]))
    text = "\n".join(lines) + "\n\n"
    assert converted(converted(text, way), "conllu") == text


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


def test_given_dependencies_are_scored(write, read):
    assert links(read(CONLLU)[0]) == ["in case Haus", "dem det Haus", "Haus nmod Käse"]
    figures = transfer.evaluate(write("a", CONLLU), write("b", CONLLU.replace("4\tdet", "2\tdet")))
    counts = figures["dependencies"]["labelled"]
    assert (counts["gold"], counts["matched"]) == (3, 2)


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


def test_declared_columns_decide(read, messages):
    [sentence] = read(PLUS)
    assert labels(sentence) == ["Wir/PPER/wir", "backen/VVFIN/backen", "'s/PPER/es"]
    assert [token.attributes.get("FELD") for token in sentence.tokens] == ["B-VF", "B-LK", None]
    assert sentence.tokens[1].attributes["PARSEME.MWE"] == "1:VID"
    assert not messages


@pytest.mark.parametrize("way", ["conllup", "export", "tigerxml"])
def test_plus_comes_back_to_the_byte(converted, messages, way):
    assert converted(converted(PLUS, way), "conllup") == PLUS
    assert not messages


def test_plus_as_conllu_says_what_is_lost(converted, messages):
    text = converted(PLUS, "conllu")
    assert "global.columns" not in text
    assert columns_in(text, 2, 3, 4, 5, 7)[0] == "Wir wir PRON PPER 2"
    assert ["--to conllup keeps them" in message for message in messages] == [True]


def test_a_column_that_is_missing_stays_empty(converted):
    text = converted(table("# global.columns = ID FORM UPOS\n1 Brot NOUN\n"), "conllu")
    assert columns_in(text, 4, 5) == ["NOUN _"]


def test_a_declaration_may_have_no_break_spaces(read):
    assert labels(read(PLUS.replace(" ", "\xa0"))[0]) == labels(read(PLUS)[0])


def test_joined_files_each_have_their_columns(read):
    second = table("# global.columns = FORM XPOS\n# a remark\n# XY\n").replace("# XY", "#\tXY")
    assert labels(read(PLUS + second)[1]) == ["#/XY/--"]


TAGGED = ["Wir/PPER/--", "backen/VVFIN/--"]
LEMMATISED = ["Wir/PPER/wir", "backen/VVFIN/backen"]
LAYOUTS = {
    "x": ("1 Wir wir PRO PPER _ 2 SB 2 SB|2 backen backen V VVFIN _ 0 -- 0 --", LEMMATISED),
    "short x": ("1 Wir wir PRO PPER _ 2 SB|2 backen backen V VVFIN _ 0 --", LEMMATISED),
    "eleven": ("1 Wir wir _ PPER _ 2 SB _ _ a|2 backen backen _ VVFIN _ 0 -- _ _ b", LEMMATISED),
    "2009 gold": (
        "7_1 Wir wir x PPER XY _ _ 2 0 SB MO _ _ A0|"
        "7_2 backen backen x VVFIN XY _ _ 0 1 -- MO Y b _",
        LEMMATISED,
    ),
    "2009 predicted": (
        "1 Wir _ wir _ PPER _ _ _ 2 _ SB _ _|2 backen _ backen _ VVFIN _ _ _ 0 _ -- _ _",
        LEMMATISED,
    ),
    "2012": ("doc 0 0 Wir PPER (S* -|doc 0 1 backen VVFIN *) -", TAGGED),
    "2003": (
        "-DOCSTART- -X- -X- -X- O||Wir wir PPER B-NC O|backen backen VVFIN B-VC O",
        LEMMATISED,
    ),
    "chunks": ("Wir PPER B-NP|backen VVFIN O", TAGGED),
    "tagger": ("Wir PPER wir|backen VVFIN backen", LEMMATISED),
    "numbered": ("1 Wir PPER|2 backen VVFIN", TAGGED),
    "own ids": ("w17 3-1 Wir PPER|w18 3-2 backen VVFIN", TAGGED),
    "names": ("1 Wir O O|2 backen B-PER O", ["Wir/--/--", "backen/--/--"]),
}


@pytest.mark.parametrize("gap", ["\t", " "], ids=["tabs", "spaces"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_no_id_and_no_tag_is_taken_for_a_word(write, layout, gap):
    rows, expected = LAYOUTS[layout]
    text = (rows.replace("|", "\n").replace(" ", gap) + "\n\n") * 2
    assert list(map(labels, transfer.trees(write("in.conll", text)))) == [expected] * 2
    for name in ("in.conll", "in.txt"):
        transfer.parse(write(name, text), parsed := write("out.export", ""), report=str)
        assert list(map(words, transfer.trees(parsed))) == [["Wir", "backen"]] * 2


def test_conll_2009_keeps_its_other_columns(read):
    [gold] = read(table(LAYOUTS["2009 gold"][0].replace("|", "\n")))
    [predicted] = read(table(LAYOUTS["2009 predicted"][0].replace("|", "\n")))
    assert (gold.id, links(gold), links(predicted)) == ("7", ["Wir SB backen"], ["Wir SB backen"])
    first, second = (token.attributes for token in gold.tokens)
    assert (first["PPOS"], first["APRED1"], second["PRED"]) == ("XY", "A0", "b")


@pytest.mark.parametrize(
    "text",
    [
        "1 Wir backen heute und morgen gern ein großes Brot\n",
        "1 Wir backen Brot\n2 Ihr kauft Brot\n",
        "Die SPD will das\nDie CDU will nicht\n",
    ],
)
def test_lines_of_text_are_no_columns(write, text):
    transfer.parse(write("in", text), parsed := write("out.export", ""), report=str)
    found = [word for sentence in transfer.trees(parsed) for word in words(sentence)]
    assert found == text.split()


def test_numbers_and_hash_signs_are_words_of_tagged_text(write):
    text = "# about this file\n# id = A\n1 CARD\n2 CARD\n# XY\n#wahl NN\n"
    assert words(next(transfer.trees(write("in.conll", text)))) == ["1", "2", "#", "#wahl"]


@pytest.mark.parametrize("way", ["conllu", "export", "tigerxml"])
def test_a_space_can_be_a_word(converted, read, way):
    text = table("1 Wir wir PRON PPER _ 0 root _ _\n2 ~ ~ SPACE _SP _ 1 dep _ _\n")
    assert labels(read(converted(text, way))[0]) == ["Wir/PPER/wir", " /_SP/ "]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1\tKäse", "1\t", "in:3: error: sentence a1: the column of the word is empty"),
        ("Käse\tKäse", "10 000", "in:3: error: sentence a1: the line has 9 columns, not 10"),
        ("2-3", "4-5", "in:4: error: sentence a1: the token 'im' has no words 4-5 of its own"),
        ("2-3", "3.1", "in:4: error: sentence a1: the empty node 3.1 is out of place"),
        ("4\tdet", "9\tdet", "in:6: warning: sentence a1: the head 9 of 'dem' is no word of it"),
        ("# text =", "# global.columns =", "in:2: error: global.columns names no column FORM"),
    ],
)
def test_damage_is_named(read, messages, old, new, message):
    read(CONLLU.replace(old, new))
    assert messages == [message]


def test_a_sentence_past_the_limit_is_not_cut_short(read, messages, monkeypatch):
    monkeypatch.setattr(limits, "TREE_NODES", 4)
    assert read(CONLLU) == []
    assert messages == ["in:1: error: sentence a1: more lines than the limit of 4"]


def test_a_comment_between_sentences_goes_to_the_next(converted):
    assert converted("# licence\n\n" + CONLLU, "conllu") == "# licence\n" + CONLLU


def with_ids(*ids):
    return "".join(table(f"# sent_id = {name}\n1 a _ _ _ _ 0 root _ _\n\n") for name in ids)


@pytest.mark.parametrize(
    ("ids", "numbers"),
    [(["dev-s7", "b"], ["1", "2"]), (["1", "1a", "2"], ["1", "200000001", "2"])],
)
def test_export_has_a_number_for_each_id(converted, read, messages, ids, numbers):
    text = converted(with_ids(*ids), "export")
    assert re.findall(r"#BOS (\S+)", text) == re.findall(r"#EOS (\S+)", text) == numbers
    assert ([sentence.id for sentence in read(text)], messages) == (ids, [])


def test_a_number_that_stands_for_two_ids_is_warned_of(converted, read, messages):
    assert [sentence.id for sentence in read(converted(with_ids("a", "1"), "export"))] == ["a", "1"]
    assert ["#BOS repeats" in message for message in messages] == [True]


def test_renumbering_by_hand_counts(converted, read):
    assert read(converted(with_ids("a"), "export").replace("OS 1", "OS 5"))[0].id == "5"


def test_real_conll_files_keep_every_row(data, converted):
    for path in sorted(data.glob("ortmann/*.conll")):
        text = path.read_text(encoding="utf-8")
        every_column = range(1, 11)
        again = converted(converted(text, "export"), "conllu")
        assert columns_in(again, *every_column) == columns_in(text, *every_column) != []


@pytest.mark.parametrize(("heads", "expected"), [((2, 0), ["Der NK Rat"]), ((-1, -1), [])])
def test_a_head_of_minus_one_is_none(read, messages, heads, expected):
    rows = "1 Der _ der _ ART _ _ -1 {} _ NK _ _\n2 Rat _ Rat _ NN _ _ -1 {} _ -- _ _\n"
    [sentence] = read(table(rows.format(*heads)))
    assert (links(sentence), messages) == (expected, [])


@pytest.mark.parametrize(
    ("changed", "expected"),
    [("4\tdet", (100, 100)), ("4\tamod", (100, 0)), ("2\tdet", (0, 0)), ("_\t_", (0, 0))],
)
def test_an_exact_match_without_phrases_has_the_same_heads(write, changed, expected):
    figures = transfer.evaluate(write("a", CONLLU), write("b", CONLLU.replace("4\tdet", changed)))
    assert (figures["exact_match"], figures["exact_match_with_functions"]) == expected


@pytest.mark.parametrize(
    ("features", "errors"), [("Case=Nom|Number=Plur", 0), ("case=nom", 0), ("Nominativ", 1)]
)
def test_feature_lists_are_no_unknown_morphology(write, messages, features, errors):
    path = write("in", table(f"1 Wir wir PRON PPER {features} 0 root _ _\n"))
    transfer.validate(path, report=messages.append)
    assert sum("the morphology" in str(message) for message in messages) == errors
