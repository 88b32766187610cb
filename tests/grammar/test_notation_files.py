"""Files, sections, the configuration and the cache."""

import pytest

from tests.support.lfg_grammars import Toy, grammar_text, refusal
from transfer.errors import UsageError
from transfer.grammar import loading
from transfer.grammar.loading import load_parser

GRAMMAR = grammar_text(lexicon="größe A * (^ K)=ä.")


def section(name, body):
    return f"{name} (1.0)\n{body}\n----\n"


def root_file(settings):
    config = section("MY TEST CONFIG", f"ROOTCAT S. RULES (all all).\n{settings}")
    return config + section("MY TEST RULES", "S --> A.")


LEXICONS = {
    "one.lfg": section("ONE TEST LEXICON", "a A * (^ K)=1. b A *."),
    "lex/two.lfg": section("TWO TEST LEXICON", "a A * (^ K)=2."),
    "more.lfg": section("ONE TEST LEXICON", "c A *."),
}
ALL_FILES = "FILES one.lfg lex/two.lfg\n more.lfg."


@pytest.mark.parametrize(
    ("listing", "value", "accepted"),
    [
        ("(ONE TEST) (TWO TEST)", 2, "b, c"),
        ("(TWO TEST)(ONE TEST)", 1, "b, c"),
        ("( TWO  TEST )", 2, ""),
        ("(all all)", 2, "b, c"),
        ("(ALL ALL)", 2, "b, c"),
        ("(all TEST) (ONE all)", 1, "b, c"),
    ],
)
def test_active_sections(listing, value, accepted):
    toy = Toy(text=root_file(f"{ALL_FILES} LEXENTRIES {listing}."), files=LEXICONS)
    assert toy.structures("a") == [f"[K={value}]"]
    assert (toy.accepted("b, c"), toy.warnings) == (accepted, [])


@pytest.mark.parametrize(
    "text",
    [
        GRAMMAR.replace("\n", "\r\n"),
        GRAMMAR.replace("\n", "\r"),
        GRAMMAR.replace("\n", "\n  \t"),
        GRAMMAR.replace(" (1.0)", '"why"(1.0) "TOY TEST RULES (1.0)\n----\n"'),
        GRAMMAR.replace("(1.0)", "( 1.0 )"),
        GRAMMAR.replace("(1.0)\n", "(1.0) "),
        GRAMMAR.replace("\n----", "----"),
        GRAMMAR.replace("----", "----------"),
        GRAMMAR.replace("----", "---"),
        GRAMMAR.replace("----", ""),
        GRAMMAR.replace("ROOTCAT", "rootcat").replace("LEXICON", "Lexicon"),
        GRAMMAR.replace("S. RULES", "S.RULES").replace("). ", ")."),
        GRAMMAR.replace("ROOTCAT", "FILES . GRAMMARVERSION 1.2. GENOPTIMALITYORDER X. ROOTCAT"),
        GRAMMAR.replace("ROOTCAT", "FILES. PERFORMANCEVARSFILE no.txt. PROJECTIONS s. ROOTCAT"),
        GRAMMAR + section("TOY TEST FEATURES", "K: -> $ {a b}. F: -> << [K]."),
        GRAMMAR.encode("utf-8-sig"),
        GRAMMAR.encode("utf-16"),
        GRAMMAR.replace("ROOTCAT", "CHARACTERENCODING iso8859-1. ROOTCAT").encode("latin-1"),
        GRAMMAR.replace("ROOTCAT", "CHARACTERENCODING iso8859-1. ROOTCAT"),
    ],
    ids=range(19),
)
def test_files_as_they_are_typed_and_saved(text):
    toy = Toy(text=text)
    assert (toy.structures("größe"), toy.warnings) == (["[K=ä]"], [])


@pytest.mark.parametrize("name", ["LEX/Two.lfg", "lex\\two.lfg"])
def test_a_file_named_as_on_windows(name):
    toy = Toy(text=root_file(f"FILES {name}. LEXENTRIES (all all)."), files=LEXICONS)
    assert toy.structures("a") == ["[K=2]"]


def test_a_configuration_inherits_and_edits_its_files():
    base = root_file("FILES one.lfg lex/two.lfg. LEXENTRIES (all all).")
    text = section("NEW TEST CONFIG", "BASECONFIGFILE base.lfg. FILES -lex/two.lfg +more.lfg.")
    toy = Toy(text=text, files={"base.lfg": base, **LEXICONS})
    assert (toy.structures("a"), toy.count("c")) == (["[K=1]"], "1")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (grammar_text(config="COLOUR red."), "2: the setting COLOUR is not known"),
        (grammar_text(config="FEATURES (NO SUCH)."), "2: there is no section NO SUCH FEATURES"),
        (grammar_text(config="CHARACTERENCODING x."), "2: the encoding x is not known"),
        ("stray\n" + grammar_text(), "1: this text is in no section"),
        (grammar_text("S --> A"), "5: this entry lacks its period"),
        (grammar_text("S --> A. S --> (B."), "5: this ( is still open at the entry's period; the"),
        (grammar_text("S --> A: ^=! B."), "5: B alone says nothing here"),
        (grammar_text("S --> A (@M)."), "5: the macro M is not defined, so this call matches"),
        (grammar_text(templates="T = (^ K)=."), "8: the entry ends too early; the template is"),
    ],
    ids=range(9),
)
def test_warnings(text, warning):
    toy = Toy(text=text)
    assert [each[: len(warning) + 6] for each in toy.warnings] == [f"g.lfg:{warning}"]
    assert toy.count("a") == "1"


@pytest.mark.parametrize(
    ("text", "error"),
    [
        (section("A B RULES", ""), "None: this file has no CONFIG section"),
        (section("A B CONFIG", ""), "1: the configuration lacks its ROOTCAT"),
        (section("A B RULE", ""), "1: a section is of the type"),
        (root_file('"open'), "3: this comment has no end"),
        (root_file("FILES no.lfg."), "3: there is no file"),
        (root_file("FILES " + "x" * 5000 + "."), "3: there is no file"),
        (root_file("BASECONFIGFILE no.lfg."), "3: there is no file"),
        (root_file("BASECONFIGFILE g.lfg."), "3: this configuration inherits from itself"),
        (root_file("LEXENTRIES TOY."), "3: LEXENTRIES takes sections like"),
        (root_file("EPSILON e\nFILES ."), "3: EPSILON lacks its period before FILES"),
        (root_file("OPTIMALITYORDER (A B."), "3: the ( in OPTIMALITYORDER has no partner"),
    ],
    ids=range(11),
)
def test_errors(text, error):
    assert refusal(text=text).startswith(f"g.lfg:{error}")


@pytest.mark.parametrize("listing", ["SUBJ OBJ", "SUBJ, OBJ", "{SUBJ|OBJ}", "?+", "O?*", "?BJ"])
def test_governable_relations(listing):
    toy = Toy(lexicon="a A * (^ OBJ K)=a. b A *.", config=f"GOVERNABLERELATIONS {listing}.")
    assert toy.accepted("a, b") == "b"


def test_a_grammar_that_is_not_there(tmp_path):
    for path in (tmp_path, tmp_path / "no.lfg"):
        with pytest.raises(UsageError):
            load_parser(path, print)


def test_the_cache_keeps_the_warnings(write, monkeypatch):
    path, first, second = write("g.lfg", grammar_text(config="COLOUR red.")), [], []
    load_parser(path, first.append)
    monkeypatch.delattr(loading, "compile_grammar")
    assert load_parser(path, second.append).parse("a").count == "1"
    assert first == second != []


def test_the_cache_goes_stale_with_any_file(write):
    def accepted():
        parser = load_parser(path, print)
        return "".join(word for word in "abc" if parser.parse(word).optimal)

    path = write("g.lfg", section("NEW TEST CONFIG", "BASECONFIGFILE base.lfg."))
    write("base.lfg", root_file("FILES one.lfg. LEXENTRIES (all all)."))
    write("one.lfg", section("ONE TEST LEXICON", "a A *."))
    assert accepted() == "a"
    write("one.lfg", section("ONE TEST LEXICON", "b A *."))
    assert accepted() == "b"
    write("two.lfg", section("TWO TEST LEXICON", "c A *."))
    write("base.lfg", root_file("FILES two.lfg. LEXENTRIES (all all)."))
    assert accepted() == "c"
