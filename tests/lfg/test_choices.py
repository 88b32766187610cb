import csv
import itertools
import random

import pytest

from tests.support.exports import term
from transfer import InputError
from transfer.lfg.choices import ChoiceSpace
from transfer.lfg.reader import read_exports
from transfer.lfg.reading import choose_reading
from transfer.system.files import read_text

NESTED = ["choice([A1,A2], 1)", "choice([B1,B2], A2)"]


def export_of(text):
    [export] = read_exports(text, "f.pl", lambda _: None)
    return export


def reading(choices=(), equivalences=(), constraints=()):
    return choose_reading(export_of(term("s", constraints, (), choices, equivalences)))


@pytest.mark.parametrize(
    ("selections", "taken", "is_ambiguous"),
    [
        ([], ("A1",), True),
        (["select(A1, 1)"], ("A1",), False),
        (["select(A2, 1)"], ("A2", "B1"), True),
        (["select(B2, 1)"], ("A2", "B2"), False),
        (["define(CV_1, and(A2,not(B1)))", "select(CV_1, 1)"], ("A2", "B2"), False),
    ],
)
def test_the_selected_reading_else_the_first(selections, taken, is_ambiguous):
    found = reading([*NESTED, "probability(A1, 0.25)", "weight(A2, -1.5e-3)"], selections)
    assert (found.alternatives, found.is_ambiguous) == (taken, is_ambiguous)


def test_a_choice_of_one_leaves_no_other_reading():
    assert reading(["choice([A1], 1)"]).alternatives == ()


def test_a_reading_keeps_the_facts_whose_context_holds():
    contexts = ["1", "A1", "A2", "B1", "or(B1,or(B2,A1))", "CV_1", "and(A1,B1)", "not(B1)"]
    facts = [f"cf({context},f({number}))" for number, context in enumerate(contexts)]
    found = reading(NESTED, ["define(CV_1, or(A2,B2))"], facts)
    assert [fact[1] for fact in found.constraints] == ["0", "1", "4", "7"]


def test_no_reading_is_enumerated():
    choices = [f"choice([X{it}A,X{it}B], 1)" for it in range(300)]
    found = reading([*choices, *NESTED], ["select(B2, 1)", "select(X299B, 1)"])
    assert found.alternatives[-4:] == ("X298A", "X299B", "A2", "B2")


def test_a_long_chain_of_choices():
    choices = [f"choice([X{it}A,X{it}B], {f'X{it - 1}A' if it else 1})" for it in range(3000)]
    assert len(reading(choices).alternatives) == 3000


def test_readings_equal_brute_force_on_random_spaces():
    for seed in range(200):
        rng = random.Random(seed)
        names, contexts = [], []
        for letter in "ABCDE":
            contexts.append(rng.sample(names, min(len(names), rng.randint(0, 2))))
            names += [f"{letter}1", f"{letter}2"]
        selected = rng.sample(names, rng.randint(0, 2))
        expected = []
        for picks in itertools.product(*([f"{it}1", f"{it}2", None] for it in "ABCDE")):
            active = [not it or bool(set(it) & set(picks)) for it in contexts]
            if active == [it is not None for it in picks] and set(selected) <= set(picks):
                expected.append(picks)
        choices = [
            f"choice([{letter}1,{letter}2], {'or(' + ','.join(it) + ')' if it else 1})"
            for letter, it in zip("ABCDE", contexts, strict=True)
        ]
        text = term("s", (), (), choices, [f"select({it}, 1)" for it in selected])
        found = ChoiceSpace(export_of(text)).readings()
        assert [tuple(it and it.name for it in picks) for picks in found] == expected


def test_real_exports_have_the_readings_that_an_independent_unpacker_counted(data):
    with (data / "xle-readings.tsv").open() as table:
        for row in csv.DictReader(table, delimiter="\t"):
            space = ChoiceSpace(export_of(read_text(data / "xle" / row["file"])))
            assert len(list(space.readings())) == int(row["after_select"])
            space.selections = []
            assert len(list(space.readings())) == int(row["readings"])


def test_equalities_are_resolved_in_values_and_semantic_forms():
    found = reading(
        ["choice([A1,A2], 1)"],
        constraints=[
            "eq(attr(var(3),'PRED'),var(4))",
            "cf(A1,eq(var(4),semform('see',1,[var(9)],[])))",
            "cf(A2,eq(var(4),semform('saw',2,[],[])))",
            "eq(var(3),var(0))",
            "eq(var(9),var(8))",
            "eq(var(8),var(5))",
            "eq(attr(var(9),'CASE'),var(6))",
            "eq(var(6),'nom')",
        ],
    )
    assert found.constraints == [
        ("eq", ("attr", 0, "PRED"), ("semform", "see", "1", ("[]", 5), ("[]",))),
        ("eq", ("attr", 5, "CASE"), "nom"),
    ]


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        (
            (NESTED, ["select(A1, 1)", "select(B1, 1)"]),
            "f.pl:13:2: error: the select facts leave no",
        ),
        ((NESTED, ["select(Z9, 1)"]), "no choice or define introduces Z9"),
        ((NESTED[::-1],), "f.pl:8:2: error: this choice comes before"),
        ((NESTED + NESTED,), "A1 is introduced twice"),
        (((), ["define(C1, C2)", "define(C2, C1)"], ["cf(C1,f)"]), "in a circle"),
        (((), (), ["cf(xor(1,1),f)"]), "expected a context"),
        ((["choice([], 1)"],), "expected choice"),
        (((), (), ["eq(var(1),a)", "eq(var(1),b)"]), "var(1) is both a and b"),
    ],
)
def test_a_broken_choice_space(parts, message):
    with pytest.raises(InputError) as raised:
        reading(*parts)
    assert message in str(raised.value)


def test_a_tangled_selection_ends_with_a_message(monkeypatch):
    monkeypatch.setattr("transfer.limits.SEARCH_STEPS", 20_000)
    choices = [f"choice([X{it}A,X{it}B], 1)" for it in range(40)]
    either = ",".join(f"X{it}A" for it in range(40))
    selections = [f"select(or({either}), 1)", "select(and(X39A,X39B), 1)"]
    with pytest.raises(InputError, match="within the limit"):
        reading(choices, selections)
