import gzip
import io
import subprocess
import sys
import zipfile

import pytest

import transfer
from tests.support.exports import flat
from transfer.sources.detection import BARE_FACTS
from transfer.sources.source import resolve
from transfer.sources.texts import text_kind
from transfer.system import decoding

TREEBANK = "#BOS 1\nBäume -- NN -- -- 0\n#EOS 1\n"


def identities(sources):
    return [(source.kind.name, source.file.encoding) for source in sources.opened(print)]


@pytest.mark.parametrize(
    ("name", "content", "identity"),
    [
        ("a.txt", flat("a").encode(), ("prolog", "utf-8")),
        ("a.pl", TREEBANK.encode("utf-16"), ("export", "utf-16")),
        ("a", TREEBANK.encode("latin-1"), ("export", None)),
        ("a", b"sentence: a\n", ("analysis", "utf-8")),
        ("a", f"<html>\n{flat('a')}".encode(), ("prolog", "utf-8")),
        ("a.conllu", b"nothing\n", ("conllu", "utf-8")),
        ("a.xml", b"nothing\n", ("tigerxml", "utf-8")),
        ("a", b"nothing\n", ("unknown", "utf-8")),
    ],
)
def test_a_source_knows_its_kind_and_encoding(write, name, content, identity):
    assert identities(resolve(write(name, content), print)) == [identity]


def test_members_of_an_archive_are_sources_of_their_own(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("1", flat("a"))
        archive.writestr("2", TREEBANK.encode("utf-16"))
    sources = resolve(tmp_path / "all.zip", print)
    assert identities(sources) == [("prolog", "utf-8"), ("export", "utf-16")]


def test_a_kind_counts_only_for_a_command_that_takes_it(write):
    path = write("a", "ende.\n")
    text = text_kind(transfer.load_model().parts.tokenizer)
    kinds = [identities(resolve(path, print, also))[0][0] for also in (None, BARE_FACTS, text)]
    assert kinds == ["unknown", "facts", "text"]


@pytest.mark.parametrize("name", ["corpus", "corpus/a.dat"])
def test_a_file_is_examined_once_and_its_doubt_told_once(write, tmp_path, monkeypatch, name):
    write("corpus/a.dat", TREEBANK.encode() + TREEBANK.replace("1", "2").encode("latin-1"))
    examined, messages = [], []
    guess = decoding._find_decoding
    monkeypatch.setattr(
        decoding, "_find_decoding", lambda *given: examined.append(given[1]) or guess(*given)
    )
    transfer.show(tmp_path / name, io.StringIO(), report=messages.append)
    assert examined == [str(tmp_path / "corpus/a.dat")]
    assert ["mixes UTF-8" in message.cause for message in messages] == [True]


NEW_FORMAT = """
import re, sys
from transfer.treebank.formats import catalog
from transfer.treebank.formats.writer import Writer
from transfer.treebank.sentence import Sentence, Token

def load(file, warn):
    for number, line in file.lines():
        yield Sentence(str(number), [Token(word) for word in line.split("|")[1:]])

class BarWriter(Writer):
    def write(self, sentence):
        self._stream.write("".join("|" + token.word for token in sentence.tokens) + "\\n")

catalog.TREEBANK_FORMATS["bars"] = catalog.TreebankFormat(
    name="bars", suffixes=(".bars",), sign=re.compile(r"\\A\\|"), load=load,
    writer=lambda stream, warn, _scheme: BarWriter(stream, warn),
)
from transfer.cli.main import main
main(sys.argv[1:])
"""


def test_a_row_in_the_catalog_is_all_that_a_format_needs(write, tmp_path):
    def call(*arguments):
        done = subprocess.run(
            [sys.executable, "-c", NEW_FORMAT, *map(str, arguments)],
            capture_output=True,
            encoding="utf-8",
            check=True,
        )
        return done.stdout

    write("in/unnamed", "|Der|Rat\n")
    call("convert", tmp_path / "in", "-o", tmp_path / "out.bars")
    assert (tmp_path / "out.bars").read_text() == "|Der|Rat\n"
    assert "\nRat\t" in call("convert", tmp_path / "out.bars")
    assert "bars" in call("convert", "--help")


def test_a_file_that_changes_after_the_listing_is_examined_again(write, tmp_path):
    declared = "% -*- coding: iso-8859-15 -*-\n" + flat("Häuser")
    write("corpus/a.dat", declared.encode("iso-8859-15"))
    sources = resolve(tmp_path / "corpus", print)
    write("corpus/a.dat", flat("Häuser"))
    assert [tree.tokens[0].word for tree in transfer.trees(sources)] == ["Häuser"]


def test_a_damaged_compressed_input_fails_though_its_name_tells_nothing(write, tmp_path, messages):
    write("corpus/part1.gz", gzip.compress(TREEBANK.encode())[:-4])
    trees = list(transfer.trees(tmp_path / "corpus", report=messages.append))
    assert [tree.id for tree in trees] == ["1"]
    assert ["damaged or cut short" in message.cause for message in messages] == [True]


def test_a_list_whose_first_name_looks_like_a_fact_is_a_list(write):
    export = write("run(1).pl", flat("a"))
    assert resolve(write("list", "run(1).pl\n"), print, BARE_FACTS).files == [str(export)]


def test_words_pick_the_sound_export_and_not_a_broken_one(write):
    exports = write("a.pl", flat("a b")[:60] + "\n" + flat("a b"))
    assert transfer.trace(exports, io.StringIO(), sentence="a b")["tree"]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_batch_needs_nothing_but_the_kind_to_take_text(write, jobs, messages):
    text = write("a.txt", "Der Bär schläft. Er träumt.")
    sources = resolve(text, print, text_kind(transfer.load_model().parts.tokenizer))
    converted, parsed = io.StringIO(), io.StringIO()
    assert transfer.convert(sources, converted, jobs=jobs).statistical == 2
    transfer.parse(text, parsed)
    assert converted.getvalue() == parsed.getvalue()
    assert transfer.convert(sources, converted, fallback=False, report=messages.append).failed == 2
