"""An export is the same whether its nodes are read into a table, or entry by entry."""

import random

import pytest

from tests.support.exports import Reading, term
from transfer import InputError, limits
from transfer.lfg import node_table, reader
from transfer.lfg.analysis import analyse
from transfer.lfg.reading import choose_reading

SOUND = Reading(
    "(S (NP@n (D die die +ART) (N@m Stadt Stadt +NN .Sg)) (V[v,fin] baut bauen +V) (P .))",
    "s: PRED=bauen<n> SUBJ=@n; n: PRED=Stadt; m: CASE=nom",
)
ODD_NODES = [
    "subtree(1,'X',-,2)",
    "subtree(90,'I\\'',-,91)",
    "subtree(90,'X',90,90)",
    "subtree(1)",
    "subtree",
    "terminal(91,'x',[91,92])",
    "terminal(2,'x',[0])",
    "phi(2,var(0))",
    "phi(3,var(77))",
    "phi(3,var(01))",
    "cproj(3,var(99))",
    "cf(A1,phi(4,var(0)))",
    "cf(A2,terminal(92,'y',[92]))",
]
EQUALITIES = ["eq(var(1),var(2))", "eq(var(2),'atom')", "eq(var(0),var(77))", "eq(var(99),'x')"]


def all_that_is_read(text):
    try:
        [export] = reader.read_exports(text, "f.pl", print)
        if isinstance(export, InputError):
            return str(export)
        reading = choose_reading(export)
        return export.c_structure, reading.c_structure, analyse(reading).facts
    except InputError as error:
        return str(error)


@pytest.fixture
def agreed(monkeypatch):
    def agreed(text):
        result = all_that_is_read(text)
        with monkeypatch.context() as patch:
            patch.setattr(reader, "read_node_table", lambda *_: None)
            assert all_that_is_read(text) == result, text
        return result

    return agreed


def test_the_table_has_all_nodes_of_the_german_export(data):
    text = (data / "xle/de/D0000.pl").read_text(encoding="utf-8")
    [export] = reader.read_exports(text, "f.pl", print)
    assert len(export.node_table.parts) == text.count(",subtree(") + text.count(",terminal(")


def test_real_exports(data, sample, agreed):
    for path in sample(sorted(data.glob("xle/*/*.pl"))):
        text = path.read_bytes().decode("utf-8", "replace")
        agreed(text[: text.rindex("]).") + 3])


def nodes_first(entries):
    """As XLE writes them."""
    return sorted(entries, key=lambda entry: "semform_data" in entry or "surfaceform" in entry)


def test_odd_and_damaged_trees(agreed, monkeypatch):
    results = []
    for seed in range(400):
        rng = random.Random(seed)
        monkeypatch.setattr(node_table, "_WINDOW", rng.choice([30, 300, 200_000, 200_000]))
        entries = nodes_first(SOUND.c_structure)
        for _ in range(rng.randint(0, 2)):
            added = rng.choice(rng.choice([ODD_NODES, entries]))
            entries.insert(rng.randint(0, len(entries)), added)
        if rng.random() < 0.2:
            entries.pop(rng.randrange(len(entries)))
        constraints = SOUND.constraints + rng.sample(EQUALITIES, rng.randint(0, 2))
        results.append(agreed(term("s", constraints, entries, ["choice([A1,A2], 1)"])))
    assert 40 < sum(isinstance(result, str) for result in results) < 200


@pytest.mark.parametrize("place", ["properties", "constraints", "nested"])
def test_nodes_in_another_list_are_no_table(agreed, place):
    nodes = ["cf(1,terminal(1,'a',[1]))", "cf(1,terminal(2,'b',[2]))"]
    lists = {"c_structure": [f"f([{','.join(nodes)}])"]} if place == "nested" else {place: nodes}
    assert not isinstance(agreed(term("s", **lists)), str)


def test_the_limit_on_facts_counts_the_nodes_exactly(agreed, monkeypatch):
    text = term("s", SOUND.constraints, nodes_first(SOUND.c_structure))
    monkeypatch.setattr(limits, "FACTS", text.count("cf("))
    assert not isinstance(agreed(text), str)
    monkeypatch.setattr(limits, "FACTS", text.count("cf(") - 1)
    assert "more facts than the limit" in agreed(text)
