import pytest
from lxml import etree
from treetools import treeinput
from treetools import trees as treetools_trees

import transfer
from tests.support.marks import whole_run_only
from tests.support.trees import words


def graphs(paths):
    """Each sentence's nodes and edges by id, read without the product's help."""
    for path in paths:
        for s in etree.parse(path).iter("s"):
            nodes = [it for it in s.iter("t", "nt") if it.get("cat") != "VROOT"]
            features = [{k: v for k, v in it.attrib.items() if v != "--"} for it in nodes]
            edges = {
                (node.get("id"), edge.tag, edge.get("label"), edge.get("idref"))
                for node in nodes
                for edge in node.iter("edge", "secedge")
            }
            order = [it.get("id") for it in s.iter("t")]
            yield s.get("id"), order, {it["id"]: it for it in features}, edges


@pytest.mark.parametrize(
    ("folder", "sentences", "tokens"),
    [pytest.param("squoia-de", 4166, 78_059, marks=whole_run_only), ("pcc-dev", 564, 8232)],
)
def test_to_export_and_back(data, schema, tmp_path, folder, sentences, tokens):
    files = sorted((data / folder).glob("*.xml"))
    middle, end = tmp_path / "all.export", tmp_path / "all.xml"
    assert transfer.convert(files, middle, report=str).converted == sentences
    assert transfer.convert(middle, end, report=pytest.fail).converted == sentences
    assert list(graphs([end])) == list(graphs(files))
    assert schema.validate(etree.parse(end))
    theirs = treeinput.export(str(middle), "utf-8", quiet=True)
    assert sum(len(treetools_trees.terminals(it)) for it in theirs) == tokens


def test_the_odd_files(data, messages):
    *dutch, english = transfer.trees(data / "treebank-odd", report=messages.append)
    assert [it.id for it in dutch] == [f"RSTCode_EE01/{number}" for number in (4, 5, 6)]
    assert (len(dutch[0].tokens), len(dutch[0].phrases)) == (30, 17)
    assert (len(english.tokens), words(english)[2], len(english.tokens[0].secondary)) == (8, "", 2)
    assert ["two parents" in it.cause for it in messages] == [True, True]


def test_another_tools_export_of_the_same_corpus_gives_the_same_trees(data, pcc):
    theirs = {str(it) for it in transfer.trees(data / "scoring/gold.export")}
    assert theirs == set(map(str, pcc))
