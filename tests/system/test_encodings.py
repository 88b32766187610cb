"""Code pages that cannot be told from Windows-1252 by their bytes, and ``--encoding``."""

import gzip
import io
import zipfile

import pytest

import transfer
from tests.support.exports import flat
from transfer.system.decoding import TextFile

TREEBANK = "#FORMAT 3\n#BOS 1\nBäume\tNN\t--\tNK\t500\n#500\tNP\t--\t--\t0\n#EOS 1\n"
MAC_TREEBANK = TREEBANK.encode("mac-roman")
MAC_EXPORT = flat("Bäume blühen").encode("mac-roman")


def doubt(content):
    return TextFile(io.BytesIO(content), "in").decoding.doubt


@pytest.mark.parametrize("encoding", ["mac-roman", "cp850"])
@pytest.mark.parametrize(
    "word",
    ["Bäume", "blühen", "schön", "Äpfel", "Öl", "Überfälle", "Café", "für", "Straße", "Menü"],
)
def test_one_word_shows_a_western_code_page(encoding, word):
    if (encoding, word) == ("mac-roman", "Öl"):
        # It reads as '…l', which is text too.
        word = "Ölförderung"
    notice = doubt(f"Erst\nnichts, dann {word}.\n".encode(encoding))
    assert notice.place.line == 2
    assert notice.cause.endswith(f"with --encoding {encoding} it is {word!r}")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Wałęsa mówił długo", "iso-8859-2"),
        ("Привет, это русский текст", "cp1251"),
        ("Привет, это русский текст", "koi8-r"),
    ],
)
def test_other_code_pages_are_named(text, encoding):
    assert f"--encoding {encoding} " in doubt(text.encode(encoding)).cause


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("Καλημέρα κόσμε", "iso-8859-7"), ("これは 日本語の 文章です", "shift-jis")],
)
def test_a_code_page_that_cannot_be_told_is_doubted_all_the_same(text, encoding):
    assert "--encoding" in doubt(text.encode(encoding)).cause


@pytest.mark.parametrize(
    "text",
    [
        "Die Bäume blühen, größer als Äpfel. GRÖßE ÜBER ÖBB BAföG WaStrÜV",
        "§ 5 §§ 3f. 12 m² 5 kg/m³ 20°C 3×4 a×b ½l 5 µm ±3 £m 10€ Nº 1ª ©Verlag Marke® Marke™",
        "«Ça» »so« „Für“ ‚ihn‘ “très” l’École d´Italia geht´s und…dann Köln–Bonn Bun\xaddes",
        "Miloš Šešelj Dušan Žižek Škoda œuvre ¿Qué?",
        "São Paranaguá diário Þórður Jääski †1832 Müller† •Äpfel",
    ],
)
def test_windows_1252_stays_quiet(text):
    assert doubt(text.encode("cp1252")) is None


def test_real_german_is_quiet_in_latin_1_and_doubted_in_the_others(data):
    text = "".join(path.read_text("utf-8") for path in sorted(data.glob("ortmann/*.txt")))
    for paragraph in text.split("\n"):
        assert doubt(paragraph.encode("cp1252", "replace")) is None
    for encoding in ("mac-roman", "cp850"):
        assert f"--encoding {encoding} " in doubt(text.encode(encoding, "replace")).cause


def test_a_mac_file_pasted_far_into_a_latin_1_one():
    content = b"B\xe4ume bl\xfchen \xfcberall\r" * 9000 + "Die Blätter".encode("mac-roman")
    assert doubt(content).place.line == 9001


@pytest.fixture
def here(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("mac.export", MAC_TREEBANK)
    write("utf8.export", TREEBANK)
    write("mac.pl", MAC_EXPORT)
    write("gold.export", "#BOS 1\nBäume NN -- -- 0\nblühen VVFIN -- -- 0\n#EOS 1\n")
    write("mac.txt", "Bäume blühen\n".encode("mac-roman"))
    write("mac.facts", "word('Bäume').".encode("mac-roman"))
    write("rules.pl", "word('Bäume') ==> tree('Bäume').".encode("mac-roman"))
    case = "rules: rules.pl\n=== Bäume\n--- input\nword('Bäume').\n--- facts\ntree('Bäume').\n"
    write("mac.cases", case.encode("mac-roman"))


@pytest.mark.parametrize(
    ("call", "shown"),
    [
        ("convert mac.export", "Bäume"),
        ("convert mac.pl --text mac.txt", "Bäume"),
        ("rewrite rules.pl mac.facts", "tree('Bäume')"),
        ("check rules.pl mac.facts", "no findings"),
        ("trace mac.facts --rules rules.pl", "Bäume"),
        ("trace mac.cases", "Bäume"),
        ("test mac.cases", "1 passed"),
        ("readings mac.pl", "Bäume blühen"),
        ("enrich mac.pl --gold gold.export", "Bäume"),
        ("consistency mac.pl --gold gold.export", "contradicted"),
        ("compare-runs mac.pl mac.pl --gold gold.export", "1 -> 1"),
        ("show mac.export", "Bäume"),
        ("validate mac.export", "0 warnings"),
        ("evaluate utf8.export mac.export", "1 sentence scored\n"),
        ("evaluate mac.export utf8.export", "1 sentence scored\n"),
        ("diff utf8.export mac.export", "no differences"),
        ("parse mac.txt", "Bäume"),
        ("train mac.export -o model --epochs 1", "wrote model"),
        ("crossvalidate mac.export --test mac.export --only tags --jobs 1", "tested on 1"),
    ],
)
def test_each_command_warns_without_the_option_and_reads_with_it(here, run, call, shown):
    guessed, named = run(*call.split()), run(*call.split(), "--encoding", "mac-roman")
    assert "with --encoding mac-roman it is" in guessed.out + guessed.err
    assert shown in named.out + named.err
    assert "encoding" not in named.out + named.err


def words(path, messages, encoding):
    trees = transfer.trees(path, encoding=encoding, report=messages.append)
    return [token.word for tree in trees for token in tree.tokens]


def test_it_reaches_archives_and_external_subcorpora(write, tmp_path, messages):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("1.export.gz", gzip.compress(MAC_TREEBANK))
    part = '<subcorpus><s><graph><terminals><t id="a" word="Bäume"/></terminals></graph></s>'
    write("part.xml", f"{part}</subcorpus>".encode("mac-roman"))
    corpus = write("c.xml", '<corpus><body><subcorpus external="file:part.xml"/></body></corpus>')
    assert words([tmp_path / "all.zip", corpus], messages, "mac-roman") == ["Bäume"] * 2
    assert not messages


@pytest.mark.parametrize("marked", ["utf-8-sig", "utf-16", "utf-32"])
def test_a_byte_order_mark_is_no_guess(write, messages, marked):
    assert words(write("a", TREEBANK.encode(marked)), messages, "cp850") == ["Bäume"]
    assert not messages


@pytest.mark.parametrize("order", ["utf-16-le", "utf-16-be"])
def test_utf_16_without_a_mark(write, messages, order):
    assert words(write("a", TREEBANK.encode(order)), messages, "utf-16") == ["Bäume"]


def test_it_overrides_valid_utf_8_and_says_so(write, messages):
    assert words(write("a", TREEBANK), messages, "latin-1") == ["BÃ¤ume"]
    assert [(it.place.line, "looks like UTF-8" in it.cause) for it in messages] == [(3, True)]


def test_bytes_that_the_encoding_lacks_are_an_error(write, messages):
    assert words(write("a.export", MAC_TREEBANK), messages, "utf-8") == []
    assert str(messages[0]).endswith(
        "a.export:3: error: the file is not in utf-8, as --encoding says (byte 0x8a)"
    )


@pytest.mark.parametrize("name", ["klingon", "", "hex", "unicode_escape", "a\0"])
def test_an_unknown_encoding_is_a_wrong_call(here, name):
    with pytest.raises(transfer.UsageError, match="unknown encoding"):
        transfer.convert("mac.export", encoding=name)


def test_the_cache_of_rules_knows_the_encoding(here):
    def result(encoding):
        rules = transfer.load_rules("rules.pl", encoding=encoding)
        return next(transfer.rewrite_facts(rules, "word('Bäume').", report=str))

    results = [result(encoding) for encoding in ("mac-roman", "cp850", "mac-roman", None)]
    assert results == [["tree('Bäume')."], ["word('Bäume')."]] * 2


def test_an_update_of_cases_keeps_their_encoding(here, write):
    case = "rules: rules.pl\n=== Bäume\n--- input\nword('Bäume').\n"
    path = write("new.cases", case.encode("mac-roman"))
    assert transfer.run_cases(path, update=True, encoding="mac-roman").passed
    assert path.read_text("mac-roman") == case + "--- all facts\ntree('Bäume').\n"


def test_a_run_is_not_resumed_in_another_encoding(here):
    def stop(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        transfer.convert("mac.pl", "out", progress=stop, report=str)
    with pytest.raises(transfer.UsageError, match="--encoding changed"):
        transfer.convert("mac.pl", "out", resume=True, encoding="mac-roman")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "latin-1"])
@pytest.mark.parametrize("mark", ["\x1a", "\x1a" * 100, "\x1a\r\n"])
@pytest.mark.parametrize("ending", ["", "\r\n"])
def test_the_end_mark_of_dos_is_no_text(encoding, mark, ending):
    file = TextFile(io.BytesIO(f"Die Bäume{ending}{mark}".encode(encoding)), "in")
    assert (list(file.lines()), file.decoding.doubt) == ([(1, "Die Bäume")], None)


def test_ctrl_z_within_a_file_stays_even_at_the_end_of_a_block():
    text = "a" * (2**16 - 1) + "\x1ab"
    assert TextFile(io.BytesIO(text.encode()), "in").whole() == text


def test_no_code_page_is_named_that_gives_no_letters():
    assert "koi8" not in str(doubt(b"a \x99\xbf b"))
