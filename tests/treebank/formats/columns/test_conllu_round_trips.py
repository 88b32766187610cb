"""What CoNLL-U keeps on its way through other formats."""

import io
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import transfer
from tests.support.columns import FULL, columns_in, labels, table
from tests.support.corpora import CONLLU


def test_a_contraction_survives_the_way_through_export(converted):
    text = converted(converted(CONLLU, "export"), "conllu")
    assert "# text = Käse im Haus\n" in text
    assert "\n2-3\tim\t" in text
    assert "\tSpaceAfter=No|Morph=Dat.Sg\n" in text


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


@pytest.mark.parametrize("way", ["conllu", "export", "tigerxml"])
def test_a_space_can_be_a_word(converted, read, way):
    text = table("1 Wir wir PRON PPER _ 0 root _ _\n2 ~ ~ SPACE _SP _ 1 dep _ _\n")
    assert labels(read(converted(text, way))[0]) == ["Wir/PPER/wir", " /_SP/ "]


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
