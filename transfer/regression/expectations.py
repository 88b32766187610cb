"""Holding a conversion against what a case expects.

Each ``check_`` function takes one kind of section, and yields its complaints as lines.
"""

from collections.abc import Iterator
from difflib import SequenceMatcher

from transfer.conversion.recording import Recording
from transfer.errors import InputError, Place, RuleError, UsageError, Warn
from transfer.prolog.atoms import unquote_iso
from transfer.prolog.facts import read_facts
from transfer.prolog.writer import write_facts
from transfer.regression.cases import Section
from transfer.regression.edge_claims import parse_edge_claim
from transfer.regression.escapes import respelled
from transfer.rewrite.rules import Absent, Conjunction
from transfer.rewrite.running.matching import Solver, store_of
from transfer.rewrite.tracing.naming import Names
from transfer.rewrite.tracing.queries import (
    parse_query,
    predicates_in,
    refuse_unknown_predicates,
    with_named_nodes,
)
from transfer.treebank.formats.outline import read_outline, write_outline
from transfer.treebank.sentence import EMPTY, Sentence


def differing_lines(expected: list[str], actual: list[str], context: bool = True) -> Iterator[str]:
    """A diff under a legend, or nothing if the two agree. `context` keeps the equal lines."""
    if expected == actual:
        return
    yield "- expected, + actual"
    matcher = SequenceMatcher(None, expected, actual, autojunk=False)
    for kind, start, end, actual_start, actual_end in matcher.get_opcodes():
        if kind != "equal":
            yield from (f"- {line}" for line in expected[start:end])
            yield from (f"+ {line}" for line in actual[actual_start:actual_end])
        elif context:
            yield from (f"  {line}" for line in expected[start:end])


def compared_outlines(section: Section, file: str, tree: Sentence) -> tuple[list[str], list[str]]:
    """The expected lines and the actual ones. A section that is still empty expects none."""
    content = section.content()
    if not content:
        return [], write_outline(tree)
    expected = read_outline(content, Place(file, section.line))
    # A tree written without any lemma or morphology leaves both unchecked.
    with_morphology = any(token.lemma != EMPTY or token.morph != EMPTY for token in expected.tokens)
    return write_outline(expected), write_outline(tree, with_morphology)


def check_all_facts(section: Section, file: str, actual: list[str], warn: Warn) -> Iterator[str]:
    # The blank lines keep the line numbers of messages true.
    text = "\n" * section.line + "\n".join(section.lines)
    with respelled(text, file, unquote_iso, warn) as terms:
        expected = write_facts(set(read_facts(terms, file)))
    return differing_lines(expected, actual, context=False)


def check_edges(section: Section, file: str, tree: Sentence) -> Iterator[str]:
    """The tree follows the complaints, if there are any."""
    has_failed = False
    for number, line in section.content():
        claim = parse_edge_claim(line, Place(file, number))
        if not claim.holds_in(tree):
            has_failed = True
            yield _does_not_hold(number, line)
    if has_failed:
        yield from (f"  {line}" for line in write_outline(tree, with_morphology=False))


def check_facts(section: Section, file: str, recording: Recording) -> Iterator[str]:
    """Each line is a left side that must match the facts after the rules."""
    assert recording.conversion
    rules = recording.run.rules if recording.run else None
    before_and_after = [*recording.facts, *recording.conversion.facts]
    names = Names(before_and_after)
    solver = Solver(store_of(recording.conversion.facts))
    for number, line in section.content():
        place = Place(file, number)
        try:
            written = parse_query(line, place, rules)
            refuse_unknown_predicates(predicates_in(written), rules, before_and_after)
        except (RuleError, UsageError) as error:
            raise InputError(error.cause, place) from None
        branches = [with_named_nodes(branch, names) for branch in written]
        if not any(next(solver.solve(branch, {}), None) for branch in branches):
            yield _does_not_hold(number, line)
            yield from _counterexamples(branches[0], solver, names)


def _counterexamples(branch: Conjunction, solver: Solver, names: Names) -> Iterator[str]:
    """If the branch is a lone negation, the facts that it denies."""
    if len(branch) != 1 or not isinstance(branch[0], Absent):
        return
    for solution in solver.solve(branch[0].conditions, {}):
        for _, fact in solution.facts:
            yield f"  there is {names.write(fact)}"


def _does_not_hold(number: int, line: str) -> str:
    return f"line {number} does not hold: {line.strip()}"
