import random

import pytest

import transfer
from tests.support.prolog_peer import prolog
from transfer.prolog.atoms import has_stray_backslash, quote, unquote, unquote_iso
from transfer.prolog.facts import read_facts
from transfer.prolog.writer import write_term

PIECES = [
    *(f"\\{char}" for char in "abdefnrstvxzuU08'\"`\\ "),
    *["\\xAD\\", "\\x41", "\\101\\", "\\x200B\\", "\\u00e4", "\\U0001F600", "\\uD800", "''"],
    *["\\x110000\\", "\\\n g", "\\c \n g", *"g1A ä"],
]


def test_escapes_are_read_as_swi_prolog_reads_them(tmp_path):
    rng = random.Random(1)
    atoms = [f"'{piece}'" for piece in PIECES]
    atoms += [f"'{''.join(rng.choices(PIECES, k=3))}g'" for _ in range(400)]
    with prolog(tmp_path) as succeeds:
        for atom in atoms:
            reads = f"catch(term_to_atom(Atom, {quote(atom)}), _, fail)"
            try:
                [(_, text)] = read_facts(f"w({atom}).", "f")
            except transfer.InputError:
                assert not succeeds(reads), atom
                continue
            if has_stray_backslash(atom):
                assert not succeeds(reads), atom
            else:
                assert succeeds(f"{reads}, atom_codes(Atom, {list(map(ord, text))})"), atom


def test_what_is_written_is_read_back(tmp_path):
    texts = [f"a{chr(code)}1" for code in (*range(0xB0), 0x200B, 0x2028, 0xFEFF, 0x1F600)]
    with prolog(tmp_path) as succeeds:
        for text in [*texts, "\\xAD\\", "C:\\dir\\new"]:
            assert unquote(quote(text)) == unquote_iso(quote(text)) == text
            assert succeeds(f"atom_codes({quote(text)}, {list(map(ord, text))})")


@pytest.mark.parametrize(
    "canonical",
    [
        "':'(a,':'(b,c))",
        "':'(':'(a,b),c)",
        "':'(-1,-1)",
        "':'('-','+')",
        "':'(table,':'(dynamic,mod))",
        "[':'(f(':'(1,2)),[]),':'(a),':']",
    ],
)
def test_pairs_are_written_as_swi_prolog_reads_them(tmp_path, canonical):
    [fact] = read_facts(f"w({canonical}).", "f")
    written = write_term(fact)
    assert "':'(a," not in written
    assert read_facts(f"{written}.", "f") == [fact]
    with prolog(tmp_path) as succeeds:
        assert succeeds(f"{written} == w({canonical})")


def test_rules_keep_their_backslashes(outcomes):
    facts = r"w('Bun\xAD\des','a\rb') w('a\x200B\')"
    assert outcomes("", facts) == ["w('Bun\xaddes','a\\u000db') w('a\u200b')"]
    rules = r"w(A), {regex_replace(A, '\b(a)\s*', '\1\1', B)} ==> w(B, '\r')."
    assert outcomes(rules, "w(a)") == [r"w(aa,'\\r')"]


def test_cases_keep_their_backslashes(write, run):
    write("rules.pl", r"w('a\rb') ==> v('\x41\\').")
    case = "rules: rules.pl\n\n=== backslash\n--- input\nw('a\\rb').\n"
    case += "--- all facts\nv('\\x41\\\\').\n"
    assert "1 passed" in run("test", write("my.cases", case)).err
