import random
import re

import pytest
from lxml import etree
from treetools import treeinput
from treetools import trees as treetools_trees

import transfer
from tests.support.trees import assert_well_formed
from transfer.conversion.export import convert_reading
from transfer.conversion.settings import Settings
from transfer.lfg.choices import ChoiceSpace
from transfer.lfg.reading import unpack
from transfer.sources.source import resolve
from transfer.system.files import read_text


@pytest.fixture(scope="module")
def files(data):
    return sorted([*data.glob("xle/*/*.pl"), *data.glob("xle-odd/*")])


@pytest.fixture(scope="module")
def exports(files):
    return list(resolve(files, print).items(lambda _: None))


def test_the_german_export(data):
    expected = " ".join(re.sub("%.*", "", read_text(data / "expected/D0000.txt")).split())
    [tree] = transfer.trees(data / "xle/de/D0000.pl")
    assert str(tree) == f"{expected} --:,/$, --:./$."
    assert [it.morph for it in tree.tokens if it.morph != "--"] == [
        *("1.Nom.Pl.*", "1.Pl.Pres.Ind", "Nom.Pl.*", "Acc.Sg.Fem", "Pos.Acc.Sg.Fem"),
        *("Acc.Sg.Fem", "Psp", "Inf", "3.Pl.Pres.Ind"),
    ]
    lemmas = {it.tag: it.lemma for it in tree.tokens}
    assert [lemmas[it] for it in ("PPER", "ART", "ADJA", "VVPP")] == [
        "wir",
        "der",
        "gemeinsam",
        "einbeziehen",
    ]


def scrambled(text, rng):
    """The export with its entries shuffled, and every id but the root's renumbered."""
    numbers = {"0": "0"}
    unused = rng.sample(range(1, 100_000), 20_000)

    def renumber(found):
        return numbers.setdefault(found[0], str(unused.pop())) if found[0].isdigit() else found[0]

    def scramble(block):
        entries = [it.strip().rstrip(",") for it in block[0].strip().split("\n")]
        rng.shuffle(entries)
        ids = r"'(?:[^'\\]|\\.)*'|cf\(1|\w+"
        return ",\n".join(re.sub(ids, renumber, it) for it in entries) + "\n"

    return re.sub(r"(?:\tcf\(.*\n)+", scramble, text)


def summary(tree):
    nodes = [*tree.tokens, *sorted(tree.phrases, key=lambda it: it.category)]
    secondary = sorted(edge.label for node in nodes for edge in node.secondary)
    return str(tree), [(it.lemma, it.morph) for it in tree.tokens], secondary


def test_no_tree_depends_on_the_order_of_facts_or_on_ids(data, files, tree_of):
    rng = random.Random(1)
    for path in [*[data / "xle/de/D0000.pl"] * 10, *files]:
        text = read_text(path)
        other = scrambled(text, rng)
        assert other != text
        assert summary(tree_of(other)) == summary(tree_of(text)), path


@pytest.mark.parametrize("rules", [None, "pargram", "norwegian", "german", "german-2002"])
@pytest.mark.parametrize("keep_unary", [False, True])
def test_every_export_gives_a_well_formed_tree(files, exports, messages, rules, keep_unary):
    trees = transfer.trees(files, rules=rules, keep_unary=keep_unary, report=messages.append)
    for tree, export in zip(trees, exports, strict=True):
        assert_well_formed(tree, export.sentence)
    assert [str(it) for it in messages if "text outside" not in it.cause] == []


def test_every_reading_gives_a_well_formed_tree_without_conflicts(exports, sample):
    for export in exports:
        space = ChoiceSpace(export)
        space.selections = []
        for picks in sample(space.readings()):
            conversion = convert_reading(unpack(export, space, picks), export.sentence, Settings())
            assert_well_formed(conversion.tree, export.sentence)
            assert list(map(str, conversion.notices)) == []


def test_the_xml_validates_and_treetools_counts_the_same(data, files, tmp_path):
    result = transfer.convert(files, tmp_path / "all.xml", report=lambda _: None)
    assert (result.converted, result.failed) == (len(files), 0)
    corpus = etree.parse(tmp_path / "all.xml")
    schema = etree.XMLSchema(file=str(data / "tigerxml-schema/TigerXML.xsd"))
    assert schema.validate(corpus), schema.error_log
    words = [sentence.xpath(".//t/@word") for sentence in corpus.iter("s")]
    for name in ("all.export", "all.export3"):
        transfer.convert(files, tmp_path / name, report=lambda _: None)
        read = treeinput.export(str(tmp_path / name), "utf-8")
        assert [
            [it.data["word"] for it in treetools_trees.terminals(tree)] for tree in read
        ] == words
