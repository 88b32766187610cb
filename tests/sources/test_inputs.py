import bz2
import gzip
import io
import lzma
import random
import tarfile
import zipfile

import pytest

import transfer
from tests.support.exports import flat
from tests.support.trees import words
from transfer import UsageError, limits
from transfer.system import decoding

# As a disk might list them.
MEMBERS = {"c/s10.pl": flat("zehn"), "c/s2.pl": flat("zwei"), "c/s1.pl": flat("eins")}
IN_ORDER = ["eins", "zwei", "zehn"]


@pytest.fixture
def found(messages):
    def found(*inputs):
        trees = transfer.trees(inputs, fallback=False, report=lambda it: messages.append(str(it)))
        return [" ".join(words(it)) for it in trees]

    return found


@pytest.fixture
def folder(write, tmp_path):
    for name, text in MEMBERS.items():
        write(name, text)
    return tmp_path / "c"


def zipped(members):
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return result.getvalue()


def tarred(members, compression=""):
    result = io.BytesIO()
    with tarfile.open(fileobj=result, mode=f"w:{compression}") as archive:
        for name, content in members.items():
            entry, data = (
                tarfile.TarInfo(name),
                content if isinstance(content, bytes) else content.encode(),
            )
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return result.getvalue()


PACKERS = {
    "a.zip": zipped,
    "a.tar": tarred,
    "a.tar.gz": lambda it: tarred(it, "gz"),
    "a.tbz2": lambda it: tarred(it, "bz2"),
    "no-suffix": lambda it: tarred(it, "xz"),
}


def test_globs(found, folder):
    assert (
        found(folder / "s*.pl")
        == found(folder.parent / "**/*.pl")
        == found(f"{folder}*")
        == IN_ORDER
    )
    with pytest.raises(UsageError, match="no input matches"):
        found(folder / "t*.pl")


def test_a_file_with_brackets_in_its_name_is_no_pattern(found, write):
    assert found(write("s[1].pl", flat("a"))) == ["a"]


@pytest.mark.parametrize("sign", ["", "@"])
def test_a_list_file_gives_the_order(found, folder, write, messages, sign):
    listing = write(
        "list.txt",
        f"# mine\r\nc/s10.pl\r\nc/gone.pl\r\n\r\n{folder}/s1.pl\r\nc/s2*\r\n".encode("utf-16"),
    )
    assert found(f"{sign}{listing}") == ["zehn", "eins", "zwei"]
    assert messages == ["c/gone.pl: error: cannot read the file: No such file or directory"]
    with pytest.raises(UsageError, match="overwrite"):
        transfer.convert(f"{sign}{listing}", listing)


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compressed_files_of_any_kind(found, write, treebank, module, tmp_path):
    write("in/1.pl.gz", module.compress((flat("grün") + flat("b")).encode("latin-1")))
    write("in/2", module.compress(treebank("t.xml", "c/NN").read_bytes()))
    assert found(tmp_path / "in") == ["grün", "b", "c"]


@pytest.mark.parametrize("name", PACKERS)
def test_an_archive_is_read_like_its_folder(found, write, messages, name, tmp_path):
    others = {
        "README": "hello",
        "__MACOSX/c/s1.pl": "x",
        "c/.s3.pl": "x",
        "c/s11.pl.gz": gzip.compress(flat("elf").encode()),
    }
    path = write(name, PACKERS[name](MEMBERS | others))
    assert found(path) == [*IN_ORDER, "elf"]
    assert messages == [f"{path}/README: warning: skipped: this is no XLE export and no treebank"]
    assert list(tmp_path.iterdir()) == [path]


def test_an_error_names_the_member_and_its_line(found, write, messages):
    found(write("a.zip", zipped({"x/s.pl": flat("a") + flat("b").replace("% Choices:", "]")})))
    line = flat("a").count("\n") + 6
    assert f"a.zip/x/s.pl:{line}:2: error:" in messages[0]


@pytest.mark.parametrize("name", [*PACKERS, "a.pl.gz"])
def test_damaged_archives_never_lose_a_sentence_in_silence(found, write, messages, name):
    rng = random.Random(0)
    members = {f"{it}.pl": flat(f"w{it} {rng.random()}") for it in range(30)}
    whole = PACKERS.get(name, lambda it: gzip.compress("".join(it.values()).encode()))(members)
    expected = found(write(name, whole))
    assert (len(expected), messages) == (30, [])
    for _ in range(25):
        at = rng.randrange(300, len(whole))
        # A plain tar has no checksum of its content.
        cut = name == "a.tar" or rng.random() < 0.5
        messages.clear()
        damaged = whole[:at] + (b"" if cut else bytes([whole[at] ^ 4]) + whole[at + 1 :])
        assert sorted(found(write(name, damaged))) == sorted(expected) or messages


def test_a_cut_gzip_file_gives_its_whole_part(found, write, messages):
    whole = gzip.compress("".join(flat(f"w{it}") for it in range(300)).encode())
    assert len(found(write("a.pl.gz", whole[: len(whole) // 2]))) > 50
    assert "damaged or cut short" in messages[-1]


@pytest.mark.parametrize("block", [7, 64, 1000])
def test_a_file_of_many_terms_is_cut_anywhere(found, write, messages, monkeypatch, block):
    parts = [
        "% fstructure('no')\n",
        flat("a"),
        flat("b")[:14] + "\n",
        flat("c").strip(),
        " ",
        flat("d"),
    ]
    path = write("in.pl", "".join(parts))
    expected = found(path), list(messages)
    assert expected[0] == ["a", "b", "c", "d"]
    messages.clear()
    monkeypatch.setattr(decoding, "_BLOCK", block)
    assert (found(path), messages) == expected


def test_zeros_or_endless_text_within_a_file_cost_one_sentence(found, write, messages, monkeypatch):
    monkeypatch.setattr(limits, "EXPORT_CHARACTERS", 2000)
    parts = [
        flat("a"),
        flat("b")[:50] + "\0" * 99 + "\n",
        flat("c"),
        flat("d")[:50] + "x\n" * 99_000,
        flat("e"),
    ]
    assert found(write("in.pl", "".join(parts))) == ["a", "c", "e"]
    assert ("NUL" in messages[0], "limit of 2,000" in messages[1], len(messages)) == (True, True, 2)


def test_a_lists_patterns_count_from_its_folder_whatever_its_name(found, write, messages):
    write("a[1]/x.pl", flat("x"))
    assert found(write("a[1]/list", "*.pl\nnone*.pl")) == ["x"]
    assert "none*.pl: error" in messages[0]


def test_a_link_in_a_tar_may_come_before_its_file(found, write, tmp_path):
    (tmp_path / "1.pl").symlink_to(write("2.pl", flat("a")).name)
    with tarfile.open(tmp_path / "a.tar", "w") as archive:
        for name in ("1.pl", "2.pl"):
            archive.add(tmp_path / name, name)
    assert found(tmp_path / "a.tar") == ["a", "a"]
