"""Whatever runs a user's rules ends, even if a regular expression does not."""

import threading
from contextlib import closing

import pytest

import transfer
from tests.support.exports import flat
from tests.support.trees import tree
from transfer import limits
from transfer.annotate.refusal import RefusalError
from transfer.commands.annotate import open_session

WORD = "a" * 40
GUARD = "{regex_match(X, '(a+)+b')}"
RULES = f"""b ==> c.
w(X), {GUARD} ==> found.
+tt_form(_, X), {GUARD} ==> found.
+ti_word(_, X), {GUARD} ==> found.
"""
LIMIT = "takes longer than the limit of 0.3 seconds"


@pytest.fixture(autouse=True)
def files(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("r.pl", RULES)
    write("in.facts", f"b. w({WORD}).")
    write("in.pl", flat(WORD))
    transfer.write_trees([tree(f"(S HD:{WORD}/NN)")], "gold.export")


@pytest.mark.parametrize(
    ("call", "line"),
    [
        ("rewrite r.pl in.facts", 2),
        ("trace in.facts --rules r.pl", 2),
        ("check r.pl in.facts", 2),
        ("convert in.pl --rules r.pl", 3),
        ("show in.pl --rules r.pl", 3),
        ("train in.pl -o out.model --rules r.pl", 3),
        ("crossvalidate in.pl --rules r.pl", 3),
        ("enrich in.pl --gold gold.export --rules r.pl", 3),
        ("consistency in.pl --gold gold.export --rules r.pl", 3),
        ("compare-runs in.pl in.pl --gold gold.export --rules r.pl", 3),
    ],
)
def test_the_message_names_the_rule(run, call, line):
    result = run(*call.split(), "--time-limit", 0.3)
    assert result.status != 0
    assert f"{LIMIT}; the time ran out in the rule at r.pl:{line}:1" in result.err


def test_a_trace_shows_what_came_before(run):
    assert "+ c" in run("trace", "in.facts", "--rules", "r.pl", "--time-limit", 0.3).out


def test_a_question_is_bounded_too():
    with pytest.raises(transfer.InputError, match=f"explaining this {LIMIT}"):
        transfer.trace("in.facts", rules="r.pl", why_not="r.pl:2", time_limit=0.3)


def test_each_case_has_its_own_time(write):
    cases = f"""rules: r
=== endless rule\n--- input\nw({WORD}).\n--- all facts\nfound.
=== endless expectation\n--- input\nv({WORD}).\n--- facts\nv(X), {GUARD}
=== sound\n--- input\nb.\n--- all facts\nc.
"""
    results = transfer.run_cases(write("a.cases", cases), time_limit=0.3).results
    assert [LIMIT in str(result) for result in results] == [True, True, False]
    assert [result.status for result in results] == ["failed", "failed", "passed"]


@pytest.mark.parametrize("seconds", [-1, float("nan")])
def test_a_limit_is_a_number_of_seconds(seconds):
    with pytest.raises(transfer.UsageError, match="time_limit"):
        next(transfer.rewrite_facts("r.pl", "b.", time_limit=seconds))


def test_the_editor_bounds_the_rules_in_its_threads(write, checkout, monkeypatch):
    monkeypatch.setattr(limits, "SECONDS", 0.3)
    exports = checkout / "samples/ambiguous/eight.pl"
    transfer.convert(exports, "work.export")
    rules = write("endless.pl", f"+tt_form(_, _), {GUARD.replace('X', WORD)} ==> found.")
    refusals = []

    def decide():
        view = session.sentence({"key": session.corpus.entries[0].key})
        decision = {"value": view["readings"]["open"][0]["key"], "holds": True}
        with pytest.raises(RefusalError) as refusal:
            session.edit(view | {"action": "decide", "nodes": []} | decision)
        refusals.append(refusal.value.cause)

    with closing(open_session(exports, "work.export", rules=rules, report=str)) as session:
        thread = threading.Thread(target=decide, daemon=True)
        thread.start()
        thread.join(120)
    assert LIMIT in refusals[0]
