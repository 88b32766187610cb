"""A new label is asked about once, and then stands in the header."""

import shutil

import pytest

import transfer
from transfer.annotate.storage.edit_log import log_path

TREE = "(S SB:Hans/NE HD:sieht/VVFIN OA:(NP NK:das/ART NK:Haus/NN))"
BODY = """\
#BOS 1
Hans -- NE -- SB 501
sieht -- VVFIN -- HD 501
das -- ART -- NK 500
Haus -- NN -- NK 500
#500 -- NP -- OA 501
#501 -- S -- -- 0
#EOS 1
"""
TAGS = "#BOT WORDTAG\n-1 UNKNOWN N\n7  NE Y Name\n8 VVFIN Y\n9 ART Y\n10 NN Y\n"
XML_BODY = """\
<body><s id="s1"><graph root="s1_501"><terminals>
<t id="s1_1" word="Hans" pos="NE"/><t id="s1_2" word="sieht" pos="VVFIN"/>
<t id="s1_3" word="das" pos="ART"/><t id="s1_4" word="Haus" pos="NN"/></terminals><nonterminals>
<nt id="s1_500" cat="NP"><edge label="NK" idref="s1_3"/><edge label="NK" idref="s1_4"/></nt>
<nt id="s1_501" cat="S"><edge label="SB" idref="s1_1"/><edge label="HD" idref="s1_2"/>
<edge label="OA" idref="s1_500"/></nt></nonterminals></graph></s></body></corpus>
"""
XML_TAGS = "".join(f"<value name='{tag}'/>" for tag in ("NE", "VVFIN", "ART", "NN"))
HEADS = {
    "none.export": "",
    "format.export": "\ufeff%% mine\r\n#FORMAT 4\r\n%% about the first sentence\r\n",
    "tags.export": f"#FORMAT 4\n{TAGS}  #EOT WORDTAG\n#BOT EDGETAG\n#EOT EDGETAG\n",
    "extras.export": '#FORMAT 4\n%% tiger-transfer 1 {"#label cat\\tS":"","#label cat\\tNP":""}\n',
    "none.xml": "<corpus id='c'><!-- <head> -->\n",
    "empty.xml": "<corpus id='c'>\n  <head/>\n",
    "meta.xml": "<corpus id='c'><head><meta><name>a</name></meta></head>",
    "tags.xml": (
        "<corpus id='c'><head><annotation>\n"
        f"\t<feature domain='T' name='pos'>{XML_TAGS}</feature>\n"
        "\t<secedgelabel />\n</annotation></head>"
    ),
}
NEW_LABELS = [
    ("relabel", ["sieht"], {"field": "tag", "value": "VVFINN"}),
    ("group", ["das"], {"value": 'D<&"P'}),
    ("relabel", ["das"], {"field": "edge", "value": "NKK"}),
    ("relabel", ["Hans"], {"field": "edge", "value": "SÜB"}),
    ("link", ["Haus"], {"parent": "S", "value": "REF"}),
]


def errors(path, **options):
    found = []
    transfer.validate(path, report=found.append, **options)
    return [str(it) for it in found if isinstance(it, transfer.InputError)]


def add_new_labels(at):
    for action, names, data in NEW_LABELS:
        at.edit(action, *names, may_ask=True, is_new_label=True, **data)
        assert at.outcome == f"Added {data['value']} to the file's header."


def with_head(write, name):
    return write(name, (HEADS[name] + (XML_BODY if name.endswith("xml") else BODY)).encode())


@pytest.fixture(params=["c.export", "c.xml"])
def at(request, desk, treebank):
    return desk(treebank(request.param, TREE))


def retag(at, value, **data):
    at.edit("relabel", "sieht", field="tag", value=value, **data)
    return at.question


def test_it_is_asked_about_once_with_the_nearest_label(at, desk):
    question = {"about": "label", "field": "tag", "label": "VVFINN", "nearest": "VVFIN"}
    assert (retag(at, "VVFINN", may_ask=True), at.tree) == (question, TREE)
    assert retag(at, "QQ", may_ask=True)["nearest"] is None
    assert not retag(at, "VVFINN", may_ask=True, is_new_label=True)
    assert not retag(at, "VAFIN", may_ask=True)
    assert not retag(at, "VVFINN", may_ask=True)
    at.session.close()
    assert errors(at.corpus.path) == []
    again = desk(at.corpus.path)
    again.edit("relabel", "Hans", field="tag", value="VVFINN", may_ask=True)
    assert not again.question
    assert retag(again, "vvfinn", may_ask=True)["nearest"] == "VVFINN"


def test_a_request_as_released_is_not_asked_and_leaves_the_header(at):
    head = at.corpus.head
    assert not retag(at, "VVFINN")
    assert ("VVFINN" in at.tree, at.corpus.head) == (True, head)


def test_categories_and_both_kinds_of_edge_are_asked_about_and_free_text_is_not(at):
    for action, names, data in NEW_LABELS:
        at.edit(action, *names, may_ask=True, **data)
        assert at.question["label"] == data["value"]
    at.edit("relabel", "Hans", field="morph", value="Odd", may_ask=True)
    assert at.node("Hans")["morph"] == "Odd"


@pytest.mark.parametrize("name", HEADS)
def test_any_header_gets_them_and_keeps_its_bytes(desk, write, tmp_path, name):
    at = desk(path := with_head(write, name))
    before = at.corpus.head
    add_new_labels(at)
    at.edit("relabel", "Hans", field="edge", value="SB", may_ask=True)
    at.corpus.save()
    assert (at.question, errors(path)) == (None, [])
    # An empty element is opened, and nothing else is taken out.
    rest = iter(at.corpus.head)
    assert all(character in rest for character in before)
    assert ("\r" in before) == ("\n" not in at.corpus.head.replace("\r\n", ""))
    for other in ("other.xml", "other.export"):
        transfer.convert(path, path := tmp_path / other)
        assert errors(path) == []


@pytest.mark.parametrize("name", [name for name in HEADS if name.endswith("xml")])
def test_the_head_stays_valid_against_the_schema(desk, write, data, name):
    at = desk(with_head(write, name))
    add_new_labels(at)
    at.corpus.save()
    assert errors(at.corpus.path, xml_schema=data / "tigerxml-schema/TigerXML.xsd") == []


def test_a_table_gets_one_row_which_also_survives_a_stay_in_xml(desk, write, tmp_path):
    at = desk(path := with_head(write, "tags.export"))
    transfer.convert(path, tmp_path / "c.xml")
    in_xml = desk(tmp_path / "c.xml")
    for editor in (at, in_xml):
        retag(editor, "VVFINN", is_new_label=True)
        editor.corpus.save()
    assert at.corpus.head == HEADS["tags.export"].replace(TAGS, f"{TAGS}11\tVVFINN\tY\n")
    transfer.convert(tmp_path / "c.xml", tmp_path / "back.export")
    assert errors(tmp_path / "back.export") == []


def test_it_is_added_again_after_a_crash_and_in_an_older_copy(at, desk, tmp_path):
    path, older = at.corpus.path, at.corpus.path.read_bytes()
    add_new_labels(at)
    (tmp_path / "crashed").mkdir()
    for file in (path, log_path(path)):
        shutil.copy(file, tmp_path / "crashed")
    desk(tmp_path / "crashed" / path.name).session.close()
    at.corpus.save()
    saved = path.read_bytes()
    assert (tmp_path / "crashed" / path.name).read_bytes() == saved
    path.write_bytes(older)
    at.corpus.save()
    assert (path.read_bytes(), errors(path)) == (saved, [])


def test_a_slip_that_was_there_before_stays_an_error(desk, write):
    at = desk(write("c.export", BODY.replace("ART", "ARTT")))
    retag(at, "VVFINN", is_new_label=True)
    at.corpus.save()
    [error] = errors(at.corpus.path)
    assert "ARTT" in error


def test_a_tag_set_of_no_scheme_is_declared_whole(desk, treebank):
    at = desk(treebank("c.export", "Hans/name sieht/verb das/det Haus/noun"))
    assert not retag(at, "noun", may_ask=True)
    assert retag(at, "verbb", may_ask=True)["nearest"] == "verb"
    retag(at, "aux", is_new_label=True)
    at.corpus.save()
    assert errors(at.corpus.path) == []


def test_each_header_of_files_put_end_to_end_gets_it(desk, write):
    at = desk(write("c.export", f"#FORMAT 4\n{BODY}#FORMAT 4\n{BODY.replace('S 1', 'S 2')}"))
    at.key = "2"
    retag(at, "VVFINN", is_new_label=True)
    at.corpus.save()
    assert errors(at.corpus.path) == []


def test_a_head_in_another_file_is_left_alone_and_the_page_says_so(desk, write):
    write("head.xml", "<head/>")
    at = desk(write("c.xml", f"<corpus id='c'><head external='file:head.xml'/>{XML_BODY}"))
    head = at.corpus.head
    retag(at, "VVFINN", is_new_label=True)
    assert "no header of its own" in at.outcome
    assert (retag(at, "VVFINN", may_ask=True), at.corpus.head) == (None, head)
