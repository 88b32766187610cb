import io
import random
import re
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

import transfer
from tests.support.corpora import BRACKETS, CONLLU, EXPORT, XML, export
from tests.support.marks import whole_run_only
from tests.support.trees import content, sentences

CORPORA = {"export": EXPORT, "tigerxml": XML, "discbrackets": BRACKETS, "conllu": CONLLU}


def test_export_to_xml_and_back_is_the_same_text(converted, messages):
    assert converted(EXPORT, "export") == EXPORT
    assert converted(converted(EXPORT, "tigerxml"), "export") == EXPORT
    assert not messages


def test_a_file_without_tables_gains_none(converted):
    text = converted(export("a T -- -- 0"), "export")
    assert converted(converted(text, "tigerxml"), "export") == text


def test_xml_to_export_and_back_loses_nothing(converted, read):
    direct = converted(XML, "tigerxml")
    assert (
        converted(converted(XML, "export"), "tigerxml") == direct == converted(direct, "tigerxml")
    )
    assert list(map(content, read(direct))) == list(map(content, read(XML)))
    for kept in ["licence", "between", "Größe &amp; Co", "genre", "nobody", "first case", '"s3_3"']:
        assert kept in direct


@pytest.mark.parametrize("text", [*CORPORA.values(), EXPORT + EXPORT], ids=[*CORPORA, "twice"])
def test_whatever_is_read_is_written_as_valid_xml(converted, schema, text):
    assert schema.validate(etree.fromstring(converted(text, "tigerxml").encode())), schema.error_log


def test_repeated_ids_stay_and_are_warned_of(converted, read, messages):
    text = converted(export("a T -- -- 0") * 3, "tigerxml")
    assert re.findall('<s id="(.*?)"', text) == ["s1", "s1.2", "s1.3"]
    assert ["used twice" in messages[0], "is replaced" in messages[1], len(messages)] == [
        True,
        True,
        2,
    ]
    assert [it.id for it in read(text)] == ["1", "1", "1"]


AWKWARD = ["#500", "#EOS", "%%", "\\", "--", "&amp;", "<!--", "?>", "]]>", "VROOT", "s1", "id", "x"]
AWKWARD += [" ", "\t", "\n", "\xa0", "\u2028", '"', "ä", "😀", "0", " tiger-transfer 1 {}"]
TEXTS = st.lists(st.sampled_from(AWKWARD), max_size=3).map("".join)
NAMES = st.sampled_from(["a", "b.c", "größe", "xml:lang"])


@st.composite
def awkward_sentences(draw):
    sentence = draw(sentences(TEXTS, TEXTS.filter(bool)))
    sentence.id, sentence.editor = draw(TEXTS.filter(bool)), draw(TEXTS)
    sentence.comment = draw(TEXTS).strip()
    sentence.subcorpus = tuple(draw(st.lists(TEXTS, max_size=2)))
    sentence.attributes = draw(st.dictionaries(NAMES, TEXTS, max_size=2))
    node = draw(st.sampled_from(sentence.nodes()))
    node.comment, node.edge = draw(TEXTS), draw(TEXTS.filter(bool))
    node.attributes = draw(st.dictionaries(NAMES, TEXTS, max_size=2))
    return sentence


@pytest.mark.parametrize("to", ["export", "tigerxml"])
@settings(max_examples=150)
@given(sentence=awkward_sentences())
def test_any_sentence_is_read_as_it_was_written(tmp_path, to, sentence):
    transfer.write_trees([sentence], tmp_path / "out", to=to, report=str)
    assert list(map(content, transfer.trees(tmp_path / "out", report=str))) == [content(sentence)]


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without bom": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "latin-1": lambda text: text.replace("UTF-8", "ISO-8859-1").encode("cp1252"),
    "spaces": lambda text: text.replace("\t", "   "),
    "no final newline": str.rstrip,
}


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("name", CORPORA)
def test_every_way_of_saving_gives_the_same_trees(read, name, way):
    clean = list(map(content, read(CORPORA[name])))
    assert clean
    assert list(map(content, read(SAVED[way](CORPORA[name])))) == clean


@pytest.mark.parametrize("name", CORPORA)
def test_damage_gives_trees_or_errors_and_never_a_crash(write, name):
    rng = random.Random(0)
    junk = [*AWKWARD, "", "(", ")", "<s>", "</s>", "500", "=", "\0", "#BOT x", "_"]
    failures = 0
    for _ in range(300):
        pieces = re.findall(r"\w+|\W", CORPORA[name])
        for _ in range(rng.choice([1, 3])):
            pieces[rng.randrange(len(pieces))] = rng.choice([*junk, rng.choice(pieces)])
        path, to = write("in", "".join(pieces)), rng.choice([*CORPORA, "facts"])
        rules, output = rng.choice([None, "flatten"]), io.StringIO()
        failures += transfer.convert(path, output, to=to, rules=rules, report=str).failed
        if to == "tigerxml":
            etree.fromstring(output.getvalue().encode())
    assert failures


@whole_run_only
@pytest.mark.parametrize("name", CORPORA)
def test_memory_stays_flat(tmp_path, name):
    def peak(count):
        def corpus():
            for number in range(count):
                yield transfer.Sentence(str(number), [transfer.Token(f"{number}" + "x" * 2000)])

        transfer.write_trees(corpus(), tmp_path / "in", to=name, report=str)
        tracemalloc.start()
        summary = transfer.convert(tmp_path / "in", tmp_path / "out", to=name, report=str)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert summary.converted == count
        return size

    peak(1)
    assert peak(5000) < 1.2 * peak(1000)


def test_a_very_deep_tree(converted, read):
    text = "(X " * 5000 + "(T 0=a)" + ")" * 5000
    assert len(read(converted(text, "tigerxml"))[0].phrases) == 5000
