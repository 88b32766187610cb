"""Both kinds of reading set, against enumeration."""

import csv
import random
import re
from collections import Counter

import pytest

import transfer
from tests.support.exports import term
from transfer import InputError, RuleError, limits
from transfer.lfg.choices import ChoiceSpace
from transfer.lfg.packed import readings as readings_module
from transfer.lfg.packed.discriminants import Discriminants
from transfer.lfg.packed.graph import PackedGraph
from transfer.lfg.packed.ranking import Ranking
from transfer.lfg.packed.readings import Readings
from transfer.lfg.reader import read_exports
from transfer.lfg.reading import unpack
from transfer.sources.source import resolve


@pytest.fixture(params=["table", "diagrams"])
def either_kind(request, monkeypatch):
    if request.param == "diagrams":
        monkeypatch.setattr(readings_module, "SMALL_TABLE", 0)


def random_export(rng):
    names, choices = [], []

    def context(depth=2):
        if not names or not depth or rng.random() < 0.5:
            return rng.choice(["1", *names])
        name = rng.choice(["or", "or", "and", "not"])
        return f"{name}({','.join(context(depth - 1) for _ in range(1 + (name != 'not')))})"

    for letter in "ABCDEF":
        own = [f"{letter}{it}" for it in range(rng.randint(1, 3))]
        choices.append(f"choice([{','.join(own)}], {context()})")
        names += own
    marks = [f"cf({context()},in_set('{rng.choice('PQR')}',var({it}1)))" for it in range(1, 8)]
    marks += [f"eq(proj(var({it}0),'o::'),var({it}1))" for it in range(1, 7)]
    [export] = read_exports(term("s", marks, (), choices), "f.pl", print)
    return export


def enumerated(export):
    space = ChoiceSpace(export)
    space.selections = []
    return [unpack(export, space, it) for it in space.readings()]


def test_counts_and_order_on_random_spaces(either_kind):
    for seed in range(100):
        export = random_export(random.Random(seed))
        expected, readings = [it.constraints for it in enumerated(export)], Readings(export)
        assert readings.count(readings.everything) == len(expected)
        points = readings.points(readings.everything)
        assert [readings.reading(it).constraints for it in points] == expected
        assert [readings.numbered(readings.everything, it) for it in range(len(points))] == points


def test_ranking_on_random_spaces(either_kind):
    ranking = Ranking.read("(P +Q) R", "")

    def cost(reading):
        # The seventh set is no o:: projection.
        marks = Counter(it[1] for it in reading.constraints if it[0] == "in_set" and it[2] != 71)
        return marks["P"] - marks["Q"], marks["R"]

    for seed in range(100):
        export = random_export(random.Random(seed))
        everything, readings = enumerated(export), Readings(export)
        best = ranking.best(PackedGraph(readings), readings.everything)
        expected = [it.alternatives for it in everything if cost(it) == min(map(cost, everything))]
        assert [readings.reading(it).alternatives for it in readings.points(best)] == expected


def test_the_counts_of_the_real_exports(data, either_kind):
    with (data / "xle-readings.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert len(rows) == 143
    for row in rows:
        readings = Readings(*resolve(data / "xle" / row["file"], print).items(lambda _: None))
        counts = readings.count(readings.everything), readings.count(readings.selected)
        assert counts == (int(row["readings"]), int(row["after_select"])), row


def test_a_discriminant_holds_in_just_the_readings_that_have_it_alone(data):
    """Each reading, written as an export of its own, must show the same facts."""
    checked = 0
    for export in resolve(
        sorted([*data.glob("xle/nb/*.pl"), *data.glob("xle/ka/*.pl")]), print
    ).items(print):
        readings = Readings(export)
        packed = Discriminants(readings, PackedGraph(readings))
        for point in readings.points(readings.everything)[1:4]:
            reading = readings.reading(point)
            entries = (
                tuple(("cf", "1", it) for it in own)
                for own in (reading.constraints, reading.c_structure)
            )
            alone = Readings(type(export)("", (), (), (), *entries, export.span))
            sides = (
                [it for it in packed.by_key.values() if readings.sets.has(it.where, point)],
                Discriminants(alone, PackedGraph(alone)).by_key.values(),
            )
            # A word's number among its namesakes may differ.
            ours, theirs = (
                {re.sub(r"#\d", "", it.key) for it in own if it.kind == "relation"} for own in sides
            )
            assert ours == theirs, export.span.place
            checked += len(ours)
    assert checked > 300


def test_a_tangle_gets_a_message(write, monkeypatch):
    monkeypatch.setattr(limits, "DIAGRAM_STEPS", 20_000)
    monkeypatch.setattr(limits, "TABLE_CELLS", 20_000)
    rng = random.Random(0)
    choices = [f"choice([X{it}A,X{it}B], 1)" for it in range(60)]
    choices += [
        f"choice([Y{it}A,Y{it}B], or(X{rng.randrange(60)}A,X{rng.randrange(60)}B))"
        for it in range(90)
    ]
    with pytest.raises(InputError, match=r"in\.pl:1: error: the choices are too tangled"):
        list(transfer.readings(write("in.pl", term("s", (), (), choices))))


def test_choices_that_follow_their_parents_late_are_no_tangle(write):
    choices = [f"choice([X{it}A,X{it}B], 1)" for it in range(80)]
    choices += [f"choice([Y{it}A,Y{it}B], X{it}A)" for it in range(80)]
    [record] = transfer.readings(write("in.pl", term("s", (), (), choices)))
    assert record["readings"] == 3**80


def test_rankings_as_xle_writes_them():
    ranking = Ranking.read(
        'OPTIMALITYORDER *Bad NOGOOD "why" (A, +B)\n% more\nSTOPPOINT NO-PV.', ""
    )
    assert ranking.ranks == ((("Bad", False),), (("A", False), ("B", True)), (("NO-PV", False),))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A\n(B", "r:2:1: error: this bracket"),
        ("A )", "found '\\)'"),
        ("A +A", "twice"),
        ("", "no marks"),
        ("A ((B))", "found"),
    ],
)
def test_wrong_rankings(text, message):
    with pytest.raises(RuleError, match=message):
        Ranking.read(text, "r")
