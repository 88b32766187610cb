import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.reference_reader import read_terms
from transfer import InputError
from transfer.lfg.shortcut import read_entries
from transfer.prolog.facts import read_facts
from transfer.prolog.reader import TermReader
from transfer.prolog.terms import LIST, Variable, compound
from transfer.prolog.writer import write_term


def fast(text, file="f.pl"):
    return [term for term, _ in TermReader(text, file, shortcut=read_entries).clauses()]


def verdict(read, text):
    try:
        return read(text, "f.pl")
    except InputError:
        return "refused"


atoms = st.text(st.characters(codec="utf-8"), max_size=6) | st.sampled_from(
    ["a", "-", "3", "-1", "007", "table"]
)
terms = st.recursive(
    atoms | st.integers(0, 99) | st.sampled_from([Variable("A1"), Variable("_x")]),
    lambda inner: st.builds(
        lambda name, parts: compound((name, *parts)),
        st.sampled_from(["f", "var", "Two words", "3", ":", ":", LIST]),
        st.lists(inner, min_size=1, max_size=3),
    ),
    max_leaves=8,
)


@given(terms)
def test_both_readers_read_what_is_written(term):
    text = write_term(term) + " ."
    assert "\n" not in text
    assert fast(text) == read_terms(text, "f.pl") == [term]


PIECES = [
    *"()[],.'\\-+*%\n !|_1aAä:x",
    "a:",
    "\\x41\\",
    "''",
    "'b'",
    "f(",
    "/*",
    "*/",
    "1.5",
    "e3",
    "var(",
    "[]",
    ").",
]


@settings(max_examples=1500)
@given(
    st.lists(st.sampled_from(PIECES), max_size=7).map("".join),
    st.sampled_from(["{}.", "f({}).", "[{}]."]),
)
def test_both_readers_agree_on_any_text(text, frame):
    text = frame.format(text)
    assert verdict(fast, text) == verdict(read_terms, text)


FACTS = [
    "phi(I,N)",
    "eq(attr(N,T),N)",
    "eq(attr(N,T),T)",
    "subtree(I,T,-,I)",
    "subtree(I,T,I,I)",
    "terminal(I,T,[I])",
    "terminal(I,T,[I,I])",
    "cproj(I,N)",
    "in_set(N,N)",
    "in_set(T,N)",
    "semform_data(I,I,I,I)",
    "surfaceform(I,T,I,I)",
    "eq(N,N)",
    "eq(N,T)",
    "eq(proj(N,T),N)",
    "eq(attr(N,T),semform(T,I,[],[]))",
    "eq(N,semform(T,I,[N,T],[]))",
    "fspan(N,I,I)",
]  # fmt: skip
LINES = ["choice([A1,A2], C)", "define(V_001, C)", "select(A1, I)", "'a'(T)", "f(N, [[I],N])"]
FILLERS = {
    "I": ["0", "17", "05", "233"],
    "N": ["var(0)", "var(12)", "var(7)", "var(03)"],
    "T": [
        "'A'",
        "'x y'",
        "'3'",
        "''",
        "'),'",
        "'%'",
        "'it\\'s'",
        "'a''b'",
        "'\\\\'",
        "bare",
        "'a\\xAD\\'",
        "'\\101\\\\r'",
        "'\\d'",
        "a:b",
    ],
    "C": ["1", "1", "A1", "CV_001", "or(A1,or(B1,B2))", "and(A1,not(B1))", "or(A1,B1),or(A2)"],
}


@settings(max_examples=400)
@given(st.randoms(use_true_random=True))
def test_the_shortcut_agrees_with_the_reference_on_entries_whole_or_damaged(monkeypatch, rng):
    monkeypatch.setattr("transfer.lfg.shortcut._WINDOW", rng.choice([3, 40, 90, 20_000]))
    shapes = "".join(f"\n\tcf(C,{rng.choice(FACTS)})," for _ in range(6))
    shapes += "".join(f"\n\t{it}," for it in rng.sample(LINES, rng.randint(0, 2)))
    shapes = shapes.removesuffix(rng.choice(["", ","]))
    text = "[" + "".join(rng.choice(FILLERS.get(char, char)) for char in shapes) + "\n\t]."
    assert fast(text) == read_terms(text, "f.pl")
    at = rng.randrange(len(text))
    damaged = text[:at] + rng.choice(["", *PIECES]) + text[at + rng.randint(0, 1) :]
    assert verdict(fast, damaged) == verdict(read_terms, damaged)


def test_the_shortcut_takes_most_of_a_sample(samples):
    text = (samples / "packed.pl").read_text(encoding="utf-8")
    start = text.index("[", text.index("% C-Structure")) + 1
    entries = []
    read_entries(text, start, len(text), entries)
    assert len(entries) == text.count("cf(", start)


def test_both_readers_agree_on_real_exports(data):
    paths = [data / "xle/de/D0000.pl", *sorted(data.glob("xle/*/*.pl"))[::7]]
    for path in paths:
        text = path.read_bytes().decode("utf-8", "replace")
        text = text[: text.rindex("]).") + 3]
        assert fast(text) == read_terms(text, "f.pl")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a(1).\nb(2", "f.pl:2:4: error: the text ends"),
        ("a(1)\nb(2).", "f.pl:2:1: error: expected a full stop"),
        ("a('x).\n", "f.pl:1:3: error: this quote is never closed"),
        ("a.\nb(Nom).", "f.pl:2:1: error: a fact cannot hold the variable Nom"),
        ("a(b:).", "f.pl:1:5: error: expected a term"),
        ("a((b,c)).", "f.pl:1:5: error: expected ')'"),
        ("a:" * 100_000, "deeper than the limit of 200"),
        ("[a].", "a fact is a name"),
        ("f(" * 100_000, "deeper than the limit of 200"),
    ],
    ids=lambda it: it[:20],
)
def test_bad_facts(text, message):
    with pytest.raises(InputError) as raised:
        read_facts(text, "f.pl")
    assert message in str(raised.value)
