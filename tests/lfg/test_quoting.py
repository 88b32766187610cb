import re

import pytest

from tests.support.prolog_peer import prolog
from transfer.lfg.reader import read_exports
from transfer.prolog.atoms import quote

EXPORT = """fstructure('Er sah WORD 1990',
\t[
\t'word_count'('4'),
\t'markup_free_sentence'('Er sah WORD 1990')
\t],[],[],
\t[
\tcf(1,eq(attr(var(0),'PRED'),semform('WORD',1,['WORD'],[]))),
\tcf(1,eq(attr(var(0),'PERS'),'3'))
\t],
\t[
\tcf(1,subtree(1,'S',2,4)),
\tcf(1,phi(1,var(0))),
\tcf(1,subtree(2,'S',-,3)),
\tcf(1,subtree(3,'N',-,5)),
\tcf(1,terminal(5,'WORD',[7])),
\tcf(1,subtree(4,'N',-,6)),
\tcf(1,terminal(6,'1990',[8])),
\tcf(1,surfaceform(7,'WORD',8,12)),
\tcf(1,surfaceform(8,'1990',13,17))
\t]).
"""


@pytest.mark.parametrize(
    ("written", "word"),
    [
        (r"Bun\xAD\des", "Bun\xaddes"),
        (r"a\x200B\ "[:-1], "a\u200b"),
        (r"\344\\\\'", "ä\\'"),
        (r"AC\DC", r"AC\DC"),
        (r"C:\dir\new\temp\file", r"C:\dir\new\temp\file"),
        (r"a\d\xAD\b", "a\\d\xadb"),
    ],
)
def test_a_word_with_a_backslash_is_kept(write, run, written, word):
    source = write("in.pl", EXPORT.replace("WORD", written))
    again = run("convert", source, "--to", "prolog", "--before-rules").out
    for text in (source.read_text(encoding="utf-8"), again):
        [export] = read_exports(text, "f", print)
        assert export.sentence == export.property_values["markup_free_sentence"]
        assert export.sentence == f"Er sah {word} 1990"
        assert ("cf", "1", ("terminal", "5", word, ("[]", "7"))) in export.c_structure
        form = ("semform", word, "1", ("[]", word), ("[]",))
        assert ("cf", "1", ("eq", ("attr", 0, "PRED"), form)) in export.constraints


def test_a_stray_backslash_in_the_sentence_shows_that_none_is_an_escape():
    text = EXPORT.replace("WORD", r"a\b").replace("Er sah", r"\d")
    [export] = read_exports(text, "f", print)
    assert ("cf", "1", ("surfaceform", "7", r"a\b", "8", "12")) in export.c_structure


def test_values_are_quoted_and_ids_are_not(write, run):
    source = write("in.pl", EXPORT.replace("WORD", "-"))
    written = run("convert", source, "--to", "prolog", "--before-rules").out
    for line in re.findall(r"^\t(cf.*?|'.*?),?$", source.read_text(), re.MULTILINE):
        assert line in written
    assert "tiger_transfer_format(1)" in written
    assert "'TT_FORM'),'1990')" in written
    assert "'TT_SFF_ID'),8)" in written


def test_prolog_finds_in_our_output_what_it_finds_in_real_exports(data, tmp_path, run, sample):
    """Each entry of the true context is a query. Nodes are left open, as equal ones are merged."""
    with prolog(tmp_path) as succeeds:
        for path in sample(sorted(data.glob("xle/*/*.pl"))):
            ours = tmp_path / "ours.pl"
            ours.write_text(run("convert", path, "--to", "prolog", "--before-rules").out, "utf-8")
            text = path.read_bytes()
            try:
                text = text.decode()
            except UnicodeDecodeError:
                text = text.decode("cp1252")
            properties = re.findall(r"^\t('.*\)),?$", text, re.MULTILINE)
            facts = re.findall(r"^\tcf\(1,((?!eq\(var).*)\),?$", text, re.MULTILINE)
            assert properties and facts
            queries = re.sub(r"var\(\d+\)", "_", ",".join(facts))
            assert succeeds(
                f"read_file_to_terms({quote(str(ours))}, [Export], [encoding(utf8)]),"
                "Export = fstructure(_, P, _, _, F, C),"
                f"subset([{','.join(properties)}], P), append(F, C, All),"
                f"forall(member(Query, [{queries}]), memberchk(cf(1,Query), All))"
            ), path
