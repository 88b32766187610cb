"""Forests, against enumeration and against the table of their readings."""

import random
from functools import partial
from itertools import pairwise

import pytest

import transfer
from tests.support.attachment import attachments
from tests.support.exports import term
from tests.support.naive_lfg import generate
from transfer import InputError, limits
from transfer.grammar.exporting.writer import write_parse
from transfer.grammar.loading import load_parser
from transfer.lfg.choices import ChoiceSpace
from transfer.lfg.packed.diagram import ALL, NONE
from transfer.lfg.packed.discriminants import Discriminants
from transfer.lfg.packed.forest.readings import ForestReadings
from transfer.lfg.packed.forest.shape import NoForestError, Shape
from transfer.lfg.packed.opening import graph_of, readings_of
from transfer.lfg.packed.ranking import Ranking, ot_marks
from transfer.lfg.packed.readings import Readings
from transfer.lfg.reader import read_exports
from transfer.prolog.terms import Variable
from transfer.system.input_options import NO_OPTIONS


def export_of(text):
    [export] = read_exports(text, "f.pl", print)
    return export


@pytest.fixture
def parsed(write):
    return partial(attachments, write)


def as_forest(export):
    space = ChoiceSpace(export)
    return ForestReadings(export, space, Shape(space))


def random_forest(rng):
    """A chart over five positions, with marks, words, links and equations in any contexts."""
    uses, choices, names = {(0, 5): ["1"]}, [], []
    for length in range(5, 0, -1):
        for start in range(6 - length):
            end = start + length
            if (start, end) not in uses:
                continue
            own = [f"C{start}{end}_{number}" for number in range(rng.choice((1, 2, 2)))]
            choices.append(f"choice([{','.join(own)}], or({','.join(uses[start, end])}))")
            names += own
            for name in own:
                inner = range(start + 1, end)
                cuts = sorted(rng.sample(inner, min(len(inner), rng.randint(1, 2))))
                for span in pairwise([start, *cuts, end]) if cuts else ():
                    uses.setdefault(span, []).append(name)

    def context(depth=2):
        if not depth or rng.random() < 0.5:
            return rng.choice(["1", *names])
        name = rng.choice(["or", "or", "or", "and", "not"])
        return f"{name}({','.join(context(depth - 1) for _ in range(1 + (name != 'not')))})"

    def node():
        return f"var({rng.randrange(12)})"

    facts = [f"eq({node()},{node()})" for _ in range(8)]
    facts += [f"eq(attr({node()},'NUM'),'sg')", f"eq(proj(var(0),'o::'),{node()})"]
    facts += [f"in_set({node()},{node()})" for _ in range(3)]
    facts += [f"in_set('{mark}',{node()})" for mark in "PPQR"]
    facts += [f"eq(attr({node()},'PRED'),semform('w{word}',{word},[],[]))" for word in range(4)]
    facts = [f"cf({context()},{fact})" for fact in facts]
    for attribute in "FGH":
        owner, first = node(), context()
        # No reading gives an attribute two values.
        for where in (first, f"and({context()},not({first}))"):
            facts.append(f"cf({where},eq(attr({owner},'{attribute}'),{node()}))")
    return export_of(term("s", facts, (), choices))


def assert_like_a_table(export, rng):
    forest, table = as_forest(export), Readings(export)
    points = table.points(table.everything)
    assert forest.count(ALL) == len(points)
    assert forest.points(ALL) == points
    for index in rng.sample(range(len(points)), min(5, len(points))):
        assert forest.numbered(ALL, index) == points[index]
        assert forest.index_of(points[index]) == index
        assert forest.reading(points[index]) == table.reading(points[index])
        assert forest.points(forest.only(points[index])) == [points[index]]
    ours, theirs = outcomes(forest), outcomes(table)
    for own, other in zip(ours, theirs, strict=True):
        assert own == other


def outcomes(readings):
    """What the commands ask: the discriminants, also after each of two decisions; the ranking."""
    graph = graph_of(readings)
    discriminants = Discriminants(readings, graph)
    yield {key: readings.points(fact.where) for key, fact in discriminants.by_key.items()}
    yield {mark for mark, instances in ot_marks(graph).items() if any(instances)}
    left = readings.everything
    for _ in range(3):
        telling = discriminants.telling(left)
        yield [(fact.key, count) for fact, count in telling]
        yield [fact.key for fact, _ in discriminants.telling(left, every=True)]
        yield readings.points(Ranking.read("(P +Q High) R +Rare", "").best(graph, left))
        yield readings.numbered(left, readings.count(left) // 2)
        if telling:
            left = readings.sets.without(left, telling[len(telling) // 2][0].where)


def test_random_forests():
    for seed in range(60):
        rng = random.Random(seed)
        assert_like_a_table(random_forest(rng), rng)


@pytest.mark.parametrize("nouns", ["park " * 6, "sheep park sheep sheep"])
def test_attachments(parsed, nouns):
    assert_like_a_table(export_of(parsed(nouns)), random.Random(0))


def test_generated_grammars(write):
    checked = 0
    for seed in range(3):
        case = generate(seed)
        parser = load_parser(write(f"{seed}.lfg", case.text), print, NO_OPTIONS)
        for parse in map(parser.parse, case.sentences):
            if 1 < parse.optimal < 100:
                assert_like_a_table(export_of(write_parse(parse)), random.Random(seed))
                checked += 1
    assert checked > 2


def test_equal_sets_have_one_number():
    for seed in range(30):
        rng = random.Random(seed)
        forest = as_forest(random_forest(rng))
        sets, points = forest.sets, forest.points(ALL)
        some = rng.sample(points, len(points) // 2)
        others = [point for point in points if point not in some]
        united = sets.any_of(map(forest.only, some))
        assert united == sets.without(ALL, sets.any_of(map(forest.only, others)))
        assert [point for point in points if sets.has(united, point)] == sorted(some)


@pytest.mark.parametrize("kind", [as_forest, Readings])
def test_the_cheapest_readings_and_their_margin(kind):
    for seed in range(40):
        rng = random.Random(seed)
        export = random_forest(rng)
        readings = kind(export)
        costs = {context: rng.randint(-5, 5) for _, context, _ in export.constraints[:12]}
        weighted = [(readings.condition(context), cost) for context, cost in costs.items()]
        totals = {
            point: sum(
                cost
                for context, cost in costs.items()
                if readings.sets.has(readings.where(context), point)
            )
            for point in readings.points(readings.everything)
        }
        left = readings.everything
        for expected in sorted(set(totals.values()))[:3]:
            best, cost = readings.cheapest(left, weighted)
            assert cost == expected
            assert readings.points(best) == [point for point in totals if totals[point] == cost]
            left = readings.sets.without(left, best)


@pytest.mark.parametrize("context", ["or(A1,B1)", "and(A1,B1)", "not(A1)", "or(1,A1)", "0", "D1"])
def test_what_is_no_forest(context):
    choices = ["choice([A1,A2],1)", "choice([B1,B2],1)", f"choice([C1,C2],{context})"]
    with pytest.raises(NoForestError):
        Shape(ChoiceSpace(export_of(term("s", (), (), [*choices, "choice([D1,D2],1)"]))))


def test_a_selection(parsed):
    text = parsed("park " * 10).replace("define(", "select(A1,1),\ndefine(", 1)
    readings = readings_of(export_of(text))
    assert isinstance(readings, ForestReadings)
    assert readings.selected == readings.where(Variable("A1")) not in (ALL, NONE)


def test_fourteen_phrases_are_counted_decided_and_ranked(parsed, write):
    path = write("in.pl", parsed("park " * 15))
    [record] = transfer.readings(path)
    counts = {fact["key"]: fact["readings"] for fact in record["discriminants"]}
    # Catalan numbers: the last phrase on the verb leaves the others free.
    assert (record["readings"], counts["ADJUNCT(see, in#14)"]) == (9_694_845, 2_674_440)
    decisions = write("d.txt", f"sentence: {record['sentence']}\n+ ADJUNCT(see, in#14)\n")
    [record] = transfer.readings(path, decisions=decisions)
    assert record["left"] == 2_674_440
    [record] = transfer.readings(path, ranking="+High")
    assert record["left"] == 1


def test_a_gold_tree_leads_back_to_its_reading(parsed, write, tmp_path):
    path = write("in.pl", parsed("park " * 15))
    gold, found = tmp_path / "gold.export", tmp_path / "found.export"
    transfer.convert(path, gold, rules="pargram", reading=5_000_000)
    transfer.convert(path, found, rules="pargram", gold=gold)
    assert found.read_text() == gold.read_text().replace("by number", "by gold")


def test_a_forest_past_its_limit_gets_a_message(parsed, write, monkeypatch):
    monkeypatch.setattr(limits, "FOREST_STEPS", 100)
    with pytest.raises(InputError, match="too tangled for the limit of 100 steps"):
        list(transfer.readings(write("in.pl", parsed("park " * 10)), ranking="High"))


def test_the_deepest_forest_does_not_overflow_the_stack(write, monkeypatch):
    depth = limits.FOREST_DEPTH - 1
    choices = ["choice([X0A,X0B,X0C], 1)"]
    choices += [
        f"choice([X{level + 1}A,X{level + 1}B,X{level + 1}C], or(X{level}A,X{level}B))"
        for level in range(depth - 1)
    ]
    marks = ["eq(proj(var(0),'o::'),var(1))", f"cf(X{depth - 1}A,in_set('Deep',var(1)))"]
    path = write("in.pl", term("s", marks, (), choices))
    [record] = transfer.readings(path, ranking="+Deep")
    assert (record["readings"], record["left"]) == (2 ** (depth + 1) - 1, 2 ** (depth - 1))
    monkeypatch.setattr(limits, "FOREST_DEPTH", depth)
    with pytest.raises(NoForestError):
        as_forest(export_of(path.read_text()))
