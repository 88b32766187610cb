"""No edit is lost, and nothing else in the file changes."""

import re
import signal
import zlib

import pytest

import transfer
from tests.support.annotating import line
from transfer.annotate.refusal import RefusalError
from transfer.errors import InputError, UsageError

EXPORT = """\
%% kept  as it is
#FORMAT 4
#BOT WORDTAG
1   NN  Y  Nomen
#EOT WORDTAG
#BOS 1  7 1000 2 %% first
Bär    --  NN  --  --  0
#EOS 1
%% between

#BOS 2 7 1000 2 %% mine
Tür\t--\tNN\t--\t--\t0
#EOS 2
#BOS 3
broken  --  NN  --  HD  577
#EOS 3
#BOS 4
Öl      --    NN  --  --  0
#EOS 4
%% last
"""
XML = """\
<?xml version="1.0" encoding="ENCODING"?>
<corpus id='c'><!-- <s id="s9"> -->
<body>
<s id="s1"><graph root="s1_1"><terminals>
<t id="s1_1" word="B&#228;r" pos="NN" /></terminals></graph></s>
<s id='s2' genre="a > b"><graph root="s2_1"><terminals>
  <t id="s2_1" word="Tür" pos="NN" colour="red"/></terminals><nonterminals/></graph>
  <sem><frames/></sem></s>
</body></corpus>
"""
SAVED_AS = [
    ("utf-8", "\n"),
    ("utf-8-sig", "\r\n"),
    ("utf-16", "\r\n"),
    ("cp1252", "\n"),
    ("utf-8", "\r"),
]


def retag(at, key, tag):
    at.key = key
    at.edit("relabel", at.sentence.tokens[0].word, field="tag", value=tag)


def change_outside(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


@pytest.fixture
def path(write):
    return write("c.export", EXPORT)


@pytest.mark.parametrize(("encoding", "newline"), SAVED_AS)
def test_only_the_edited_sentence_changes(desk, write, encoding, newline):
    path = write("c.export", EXPORT.replace("\n", newline).encode(encoding))
    at = desk(path)
    at.key = "2"
    at.edit("relabel", "Tür", field="lemma", value="Tür€")
    at.corpus.save()
    expected = EXPORT.replace("mine\nTür\t--", "mine; status: started\nTür\tTür€")
    assert path.read_bytes() == expected.replace("\n", newline).encode(encoding)


@pytest.mark.parametrize(("encoding", "newline"), SAVED_AS)
def test_xml_keeps_what_it_does_not_know(desk, write, encoding, newline):
    name = {"utf-8-sig": "utf-8", "cp1252": "ISO-8859-1"}.get(encoding, encoding)
    text = XML.replace("ENCODING", name).replace("\n", newline)
    path = write("c.xml", text.encode(encoding))
    at = desk(path)
    at.key = "2"
    at.edit("relabel", "Tür", field="lemma", value="дверь€")
    at.corpus.save()
    saved = path.read_bytes().decode(encoding)
    assert saved.startswith(text[: text.index('<graph root="s2_1"')])
    assert saved.endswith(text[text.rindex("</graph>") :])
    token = list(transfer.trees(path, report=str))[1].tokens[0]
    assert (token.word, token.lemma, token.attributes) == ("Tür", "дверь€", {"colour": "red"})
    if encoding == "cp1252":
        assert "€" not in saved


def test_what_the_file_cannot_hold_is_refused(desk, write):
    at = desk(write("c.export", EXPORT.encode("latin-1")))
    with pytest.raises(RefusalError, match="encoding has no 'д'"):
        at.edit("comment", value="да")
    at = desk(write("c.xml", XML.replace("ENCODING", "ISO-8859-1").encode("latin-1")))
    with pytest.raises(RefusalError, match="encoding has no 'д'"):
        at.edit("comment", value="да")
    at = desk(write("3.export", "#FORMAT 3\n#BOS 1\nJa PTKANT -- -- 0\n#EOS 1\n"))
    with pytest.raises(RefusalError, match="format 3 cannot hold this"):
        at.edit("relabel", "Ja", field="lemma", value="ja")


def test_a_damaged_sentence_is_shown_as_such(desk, path):
    at = desk(path)
    at.key = "3"
    assert "577" in at.view["damage"]


@pytest.mark.parametrize("lost", ["#EOS 2\n", "#BOS 2 7 1000 2 %% mine\n"])
def test_a_sentence_without_its_mark_is_listed_and_not_joined_across(desk, write, lost):
    at = desk(write("c.export", EXPORT.replace(lost, "")))
    assert at.found() == list("1234")
    with pytest.raises(InputError):
        at.edit("merge_sentences")


def test_xml_words_keep_their_ids_and_get_no_empty_attributes(desk, treebank):
    path = treebank("c.xml", "Haustür/NN zu/PTKVZ", "Ja/ITJ")
    path.write_text(path.read_text().replace(' lemma="--"', ""))
    at = desk(path)
    at.edit("split_token", "Haustür", value="Haus tür")
    at.edit("merge_sentences")
    at.edit("split_sentence", "zu")
    at.corpus.save()
    assert re.findall(r'<t id="(\S+)" word="(\w+)" pos', path.read_text()) == [
        ("s1_1", "Haus"),
        ("s1_1.4", "tür"),
        ("s1_2", "zu"),
        ("s2_1", "Ja"),
    ]


def test_a_read_only_file_is_refused(desk, path):
    path.chmod(0o444)
    with pytest.raises(UsageError, match="read-only"):
        desk(path)


def test_real_sentences_keep_their_content_through_an_edit(desk, data, write):
    for source in (min(data.glob("pcc-dev/*.xml")), min(data.glob("squoia-de/*.xml"))):
        at = desk(write(source.name, source.read_bytes()))
        before = at.saved()
        for entry in at.corpus.entries[:15]:
            at.key = entry.key
            at.edit("comment", value="seen")
        at.corpus.save()
        assert at.saved() == before
        assert "seen" in next(transfer.trees(at.corpus.path)).comment


def test_a_change_to_another_sentence_is_merged(desk, path):
    at = desk(path)
    retag(at, "2", "NE")
    change_outside(path, "Öl ", "Oel")
    at.corpus.save()
    assert "Oel" in path.read_text()
    assert "Tür\t--\tNE" in path.read_text()
    assert not at.corpus.conflicts


@pytest.mark.parametrize("is_saved", [False, True])
@pytest.mark.parametrize("choice", ["keep", "take"])
def test_both_versions_of_one_sentence_wait_for_a_choice(desk, path, is_saved, choice):
    at = desk(path)
    retag(at, "2", "NE")
    if is_saved:
        at.corpus.save()
    path.write_text(EXPORT.replace("Tür\t--\tNN", "Tür\t--\tXY"))
    at.corpus.refresh()
    tags = ["XY", "NE"] if is_saved else ["NE", "XY"]
    assert at.view["comparison"]["changes"] == [f"~ tag of Tür (1): {tags[0]} -> {tags[1]}"]
    assert at.found(queue=True)[0] == "2"
    assert at.edit(choice) == f"Tür/{tags[choice == 'take']}"
    assert at.view["comparison"] is None


@pytest.mark.parametrize("outside", ["an older copy", "deleted", "emptied"])
def test_an_edit_outlives_the_file(desk, path, outside):
    at = desk(path)
    retag(at, "2", "NE")
    at.corpus.save()
    if outside == "deleted":
        path.unlink()
    elif outside == "emptied":
        path.write_text("")
        at.session.save_if_quiet()
        assert "kept in c.export.edits" in at.session.state({})["trouble"]
    if outside != "deleted":
        path.write_text(EXPORT)
    at.corpus.save()
    assert "Tür\t--\tNE" in path.read_text()


def test_the_file_may_be_converted_from_outside(desk, write):
    path = write("c.export", EXPORT.encode("latin-1"))
    at = desk(path)
    retag(at, "2", "NE")
    path.write_bytes(EXPORT.replace("\n", "\r\n").encode("utf-16"))
    at.corpus.save()
    assert "started\r\nTür\t--\tNE\t--\t--\t0\r\n" in path.read_bytes().decode("utf-16")


def test_no_edit_is_lost_to_a_kill_or_a_torn_line(start, path):
    first = start(path)
    first.edit("2", "relabel", 1, field="tag", value="NE")
    first.edit("1", "merge_sentences")
    first.edit("4", "split_token", 1, value="Ö l")
    first.edit("4", "split_sentence", 2)
    first.end(signal.SIGKILL)
    log = path.with_name("c.export.edits")
    log.write_bytes(log.read_bytes() + b'01234567 {"chan')
    change_outside(path, "%% last", "%% later")
    assert "Traceback" not in start(path).end(signal.SIGTERM)
    saved = {it.id: line(it) for it in transfer.trees(path, report=str)}
    assert list(saved.items()) == [("1", "Bär/NN Tür/NE"), ("4", "Ö/NN"), ("5", "l/--")]
    assert all(it in path.read_text() for it in ("%% between", "broken", "%% later"))
    assert not log.exists()


def test_the_first_format_of_edits_opens(desk, path, write):
    change = (
        r'{"key": "4", "text": "#BOS 4\nÖl -- NE -- -- 0\n#EOS 4", "was": "0", "after": "3",'
        r' "dialect": {"is_xml": false, "codec": "utf-8", "is_legacy": false, "newline": "\n",'
        ' "version": 4}}'
    )
    lines = [
        '{"format": "tiger-transfer edits", "format_version": 1}',
        f'{{"changes": [{change}]}}',
    ]
    write("c.export.edits", "".join(f"{zlib.crc32(it.encode()):08x} {it}\n" for it in lines))
    at = desk(path)
    at.key = "4"
    assert at.tree == "Öl/NE"


def test_a_second_run_and_a_foreign_log_are_refused(desk, path, write):
    desk(path)
    with pytest.raises(UsageError, match="open in another run"):
        desk(path)
    path.with_name("link.export").symlink_to(path)
    with pytest.raises(UsageError, match="open in another run"):
        desk(path.with_name("link.export"))
    log = write("other.export.edits", "my notes")
    with pytest.raises(UsageError, match="move it aside"):
        desk(write("other.export", EXPORT))
    assert log.read_text() == "my notes"
