"""A run without the facts that a rule set has no demand for gives what a run with them gives."""

import random
from collections import defaultdict

import pytest

import transfer
from tests.rewrite.running.test_against_naive import fact, rule, show, show_conditions
from transfer import InputError, limits
from transfer.prolog.facts import read_facts
from transfer.rewrite.primitives.store import first_free_node


@pytest.fixture
def load(write):
    return lambda text: transfer.load_rules(write("rules.pl", text))


@pytest.mark.parametrize(
    ("rules", "names"),
    [
        ("", ""),
        ("a(X), +b(X), -(c(X), -d) ==> e(X).", "a b c d e"),
        ("a(_) ==> 0. b(X, X, f(y)) +==> 0.", ""),
        ("a(_) ==> 0. +a(X) ==> b(X).", "a b"),
        ("a(_) ?=> 0. b(_) *=> 0. c(_) ==> stop.", "a b c"),
        ("a(X), +b(X) ==> 0. c(X), {X > 1} ==> 0.", "a b c"),
        ("+a(X) ** [ b(X) ==> 0 ].", "a b"),
        ("qp(_, _) ==> 0.", ""),
        ("|- keep(a). qp(P, _), -keep(P) ==> 0.", "keep"),
        ("qp(P, [_, _]), {P \\== a, \\+ member(P, [b, c])} ==> 0.", ""),
        ("qp(a, Arguments) ==> b(Arguments).", "a b"),
        ("{member(P, [a, b])}, qp(P, [X]) ==> c(X).", "a b c"),
        ("|- t(a, x), t(b, y). qp(P, [X]), t(P, _) ==> c(X).", "a b c t"),
        ("|- t(a). +t(P), -qp(P, _) ==> c.", "a c t"),
    ],
)
def test_what_is_read_or_made_is_demanded(load, rules, names):
    assert sorted(load(rules).demand.names) == names.split()


@pytest.mark.parametrize(
    "rules",
    [
        "+qp(P, _) ==> seen(P).",
        "-qp(_, [x]) ==> none.",
        "qp(_, _) ?=> 0.",
        "+name(P), qp(P, [X]) ==> c(X).",
        "a(P) ==> qp(P, [x]).",
        "qp(P, _), {atom_concat(P, P, Q)}, -keep(Q) ==> 0.",
        "qp(P, [X]), {regex_match(X, a)} ==> c.",
        "qp(P, [_]), -(a(P), b(_, X), b(X, _)), {regex_match(P, a)} ==> c.",
        "+a(P) ** [ qp(P, _) ==> 0 ].",
        "|- t(a). b(P) ==> t(P). t(P), qp(P, [X]) ==> c(X).",
    ],
)
def test_where_any_fact_may_matter_there_is_no_demand(load, rules):
    assert load(rules).demand is None


def test_a_regular_expression_can_bound_the_names(load):
    demand = load("qp(P, [X]), {regex_match(P, 'obl.+')}, -known(P, _) ==> obl(X).").demand
    names = ["obl", "obl_ag", "known", "subj", "x_obl_ag"]
    assert list(filter(demand.includes, names)) == ["obl", "obl_ag", "known"]


def test_the_cache_keeps_the_demand(load):
    text = "|- t(a). t(P), qp(P, [X]) ==> c(X). d ==> 0."
    first, second = load(text), load(text)
    assert "loaded" not in vars(second)
    assert first.demand == second.demand


def test_the_shipped_sets_have_no_use_for_leaves():
    for name in ("german", "pargram", "english", "norwegian"):
        assert not transfer.load_rules(name).demand.includes("tt_leaf")


def excerpt_outcome(rules, facts):
    by_name = defaultdict(list)
    for kept in facts:
        if rules.demand.includes(kept[0]):
            by_name[kept[0]].append(kept)
    left_out = len(facts) - sum(map(len, by_name.values()))
    return rules.first_outcome_of_excerpt(by_name, left_out, first_free_node(facts))


def test_an_input_that_adds_to_a_table_of_names_needs_all_facts(load):
    rules = load("|- t(a). t(P), qp(P, [X]) ==> c(X).")
    assert excerpt_outcome(rules, [("a", "1"), ("b", "2")]).facts == [("c", "1")]
    assert excerpt_outcome(rules, [("t", "b"), ("b", "2")]) is None


def test_facts_that_are_left_out_count_against_the_limits(load, monkeypatch):
    facts = [("a", "1"), *(("b", str(number)) for number in range(20))]
    assert excerpt_outcome(load("b(_) ==> 0."), facts)
    few_steps = load(":- set_transfer_option(max_steps, 19). b(_) ==> 0.")
    assert excerpt_outcome(few_steps, facts) is None
    monkeypatch.setattr(limits, "FACTS", 21)
    assert excerpt_outcome(load("+a(X) ==> c(X)."), facts) is None


EXTRA_RULES = [
    "p(_) ==> 0.",
    "u(_) ==> 0.",
    "v(X, X) ==> 0.",
    "u(_) ?=> 0.",
    "qp(P, _), -keep(P) ==> 0.",
    "qp(P, [_]), {P \\== p} ==> 0.",
    "name(P), qp(P, [X]) ==> q(X, N).",
    "+name(P), -qp(P, _) ==> z.",
    "+p(X) ** [ v(X, _) ==> 0 ].",
    "+p(X) *=> u(X).",
    "qp(P, [X]), {regex_match(P, '[pw]')}, -q(P, _) ==> r(X, P).",
    "qp(P, _), {regex_match(P, '[uvs]')}, -q(P, _) ==> 0.",
]


def random_rules(rng):
    lines = rng.sample(EXTRA_RULES, rng.randint(0, 3))
    for left, arrow, right in (rule(rng) for _ in range(rng.randint(0, 2))):
        lines.append(f"{show_conditions(left)} {arrow} {', '.join(map(show, right)) or 0}.")
    rng.shuffle(lines)
    return "\n".join(
        [
            f":- set_transfer_option(max_steps, {rng.choice([15, 40, 100, 3000, 3000])}).",
            f":- set_transfer_option(max_rounds, {rng.choice([1, 2, 8])}).",
            f"|- keep(q), keep(w), name({rng.choice('puw')}).",
            *lines,
        ]
    )


def random_facts(rng):
    texts = [show(fact(rng, "abc")) for _ in range(rng.randint(2, 8))]
    for _ in range(rng.randint(0, 15)):
        first, second = rng.choices(["a", "b", "c", "d", "var(3)", "var(9)"], k=2)
        texts.append(rng.choice([f"u({first})", f"v({first},{second})", f"w({second})"]))
    if rng.random() < 0.1:
        texts.append(rng.choice(["name(u)", "name(w)", "keep(u)"]))
    return list(dict.fromkeys(read_facts(". ".join(texts) + ".", "facts")))


def test_an_excerpt_gives_the_outcome_of_all_facts_or_none(load, sample, monkeypatch):
    compared = spared = failed = 0
    seeds = sample(range(2000))
    for seed in seeds:
        rng = random.Random(seed)
        text, facts = random_rules(rng), random_facts(rng)
        rules = load(text)
        if rules.demand is None:
            continue
        monkeypatch.setattr(limits, "FACTS", rng.choice([15, 1000, 1000]))
        outcome = excerpt_outcome(rules, facts)
        try:
            expected = next(rules.outcomes(facts))
        except InputError:
            assert outcome is None, (text, facts)
            failed += 1
            outcome = None
        monkeypatch.setattr(limits, "FACTS", 1000)
        if outcome:
            demanded = {kept for kept in expected.facts if rules.demand.includes(kept[0])}
            assert set(outcome.facts) == demanded, (text, facts)
            assert outcome.conflicts == expected.conflicts
            compared += 1
            spared += not all(rules.demand.includes(given[0]) for given in facts)
    assert compared > 0.4 * len(seeds)
    assert spared > 0.3 * len(seeds)
    assert failed > 0.03 * len(seeds)
