import pickle

import pytest

from transfer.errors import RuleError
from transfer.morphology.lexicon.loading import load_lexicon, read_lexicon

FILES = {
    "lexicon": "== format 1\n== spellings\nœ oe",
    "changes": "== patterns\n<hiss> s x\n== mutation\noo ee",
    "paradigms": "== noun\n0 .Sg\ns !/<hiss>/ .Pl\nes /<hiss>/ .Pl",
    "classes": "== noun\n1 1 noun +N\n== mutating\n1 1 - +N .Sg\n1:mutation 1 - +N .Pl",
    "forms": "== odd\nmice mouse - +N .Pl",
    "formation": "== compound\nfirst +N\nlinks 0\nhead +N",
    "shapes": "== guessed\n.+ \\g<0> - +X",
    "tags": "== parts-of-speech\n+N => NN\n== features\n.Pl => number=Pl",
    "words": "# Nouns\n== noun\nbox cat toe  # more\n== mutating\nfoot café",
}


@pytest.fixture
def read(tmp_path):
    def read(encoding="utf-8", newline="\n", **changed):
        for name, text in (FILES | changed).items():
            (tmp_path / f"{name}.txt").write_text(text, encoding=encoding, newline=newline)
        return read_lexicon(tmp_path)

    return read


def test_another_language_needs_only_files(read):
    lexicon = pickle.loads(pickle.dumps(read()))
    found = [lexicon.analyses(form) for form in ("boxes", "boxs", "catfeet", "tœs", "mice")]
    assert [" ".join(analysis) for (analysis,) in found] == [
        "box +N .Pl",
        "boxs +X .Guess",
        "catfoot +N .Pl",
        "toe +N .Pl",
        "mouse +N .Pl",
    ]
    assert lexicon.candidates("feet") == (("NN", "foot", {"number": {"Pl"}}, "listed"),)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_people_save_them(read, encoding):
    assert ("café", "+N", ".Sg") in read(encoding, "\r\n").analyses("café")


@pytest.mark.parametrize(
    ("name", "text", "line", "cause"),
    [
        ("lexicon", "== format 2", 1, "another format"),
        ("lexicon", "== format 1\n== speling", 2, "unknown section speling"),
        ("lexicon", "== format 1\n== spellings\na \\1", 3, "bad replacement"),
        ("words", "cat", 1, "expected a heading"),
        ("words", "==", 1, "a name after =="),
        ("words", "== noun\ncat\n==noun\ndog", 3, "a space after =="),
        ("words", "== noun\ncat\n== nuon\ndog", 3, "no class has nuon"),
        ("changes", "== mutation\n(o e", 2, "bad pattern"),
        ("changes", "== mutation\n<vowel> e", 2, "<vowel> is not defined"),
        ("paradigms", "== noun\ns Pl", 2, "expected a tag"),
        ("paradigms", "== noun\ns > plural", 2, "plural is not defined"),
        ("paradigms", "== noun\n== noun", 2, "defined twice"),
        ("classes", "== noun\n1:umlaut 1 noun +N", 2, "umlaut is not defined"),
        ("classes", "== noun\nstem 1 noun +N", 2, "expected a part's number"),
        ("classes", "== noun\n1 1 noun .$2", 2, "fewer words"),
        ("forms", "== odd\nmice mouse", 2, "expected BASE STEM PARADIGM"),
        ("formation", "== compound\nlink s", 2, "unknown key link"),
        ("formation", "== compound\nlinks s", 1, "needs a line"),
        ("formation", "== prefix\nhead +N\nfirst @particle", 1, "no word list"),
        ("shapes", "== sure\n", 1, "unknown section sure"),
        ("tags", "== features\n.Pl number=Pl", 2, "CONDITION => RESULT"),
        ("tags", "== features\n.Pl => Pl", 2, "FEATURE=VALUE"),
    ],
)
def test_a_mistake_is_reported_with_its_line(read, tmp_path, name, text, line, cause):
    with pytest.raises(RuleError, match=cause) as raised:
        read(**{name: text})
    assert str(raised.value.place) == f"{tmp_path / name}.txt:{line}"


def test_a_listed_word_may_have_loose_accents(read):
    lexicon = read(words="== noun\ncafe\N{COMBINING ACUTE ACCENT}")
    assert lexicon.is_listed("caf\N{LATIN SMALL LETTER E WITH ACUTE}")


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("Masc s x", "no class has x in"),
        ("Masc x e", "no class has x in"),
        ("Fem s e", "no class has the heading Fem s e"),
    ],
)
def test_the_wrong_word_of_a_heading_is_named(read, heading, cause):
    headings = ("Masc|Fem * *", "Masc s e", "Fem 0 n")
    classes = "".join(f"== {known}\n1 1 noun +N\n" for known in headings)
    with pytest.raises(RuleError, match=cause):
        read(classes=classes, words=f"== {heading}\ncat")


def test_an_entry_that_lacks_a_part_is_reported_in_its_list(read):
    with pytest.raises(RuleError, match=r"words\.txt:3: error: ox lacks part 2"):
        read(classes="== odd\n2 1 - +N", words="== odd\nman/men\nox")


def test_an_unknown_language():
    with pytest.raises(RuleError, match="no analyser for elvish; expected german"):
        load_lexicon("elvish")


def test_a_changed_list_is_not_read_from_the_cache(read, tmp_path, monkeypatch):
    monkeypatch.setenv("TIGER_TRANSFER_CACHE", str(tmp_path / "cache"))
    assert [read().analyses("cats") for _ in range(2)] == [(("cat", "+N", ".Pl"),)] * 2
    assert len(list((tmp_path / "cache").iterdir())) == 1
    assert read(words="== noun\ndog").analyses("cats") == (("cats", "+X", ".Guess"),)
