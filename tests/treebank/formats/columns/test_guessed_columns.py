"""Telling which column holds what in a file that does not say."""

import pytest

import transfer
from tests.support.columns import labels, links, table
from tests.support.trees import words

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


@pytest.mark.parametrize(("heads", "expected"), [((2, 0), ["Der NK Rat"]), ((-1, -1), [])])
def test_a_head_of_minus_one_is_none(read, messages, heads, expected):
    rows = "1 Der _ der _ ART _ _ -1 {} _ NK _ _\n2 Rat _ Rat _ NN _ _ -1 {} _ -- _ _\n"
    [sentence] = read(table(rows.format(*heads)))
    assert (links(sentence), messages) == (expected, [])
