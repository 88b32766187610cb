"""Holding a conversion against what a case expects. Each function yields lines of complaint."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from transfer.conversion.recording import Recording
from transfer.errors import InputError, Place, RuleError, UsageError
from transfer.prolog.facts import read_facts
from transfer.prolog.writer import write_facts
from transfer.regression.cases import Section
from transfer.rewrite.rules import Absent
from transfer.rewrite.running.matching import Solver, store_of
from transfer.rewrite.tracing.naming import Names
from transfer.rewrite.tracing.queries import (
    parse_query,
    predicates_in,
    refuse_unknown_predicates,
    with_named_nodes,
)
from transfer.treebank.formats.outline import read_outline, write_outline
from transfer.treebank.layout import Layout, indexes_in
from transfer.treebank.sentence import EMPTY, Node, Sentence, Token, label_of

_NODE = r"[^\s\[]+\[[^\]]*\]|\S+"
_EDGE = re.compile(rf"(not\s+)?({_NODE})\s+(secondary\s+)?(\S+)\s+({_NODE})")


def differing_lines(expected: list[str], actual: list[str], context: bool = True) -> Iterator[str]:
    if expected != actual:
        yield "- expected, + actual"
        for kind, start, end, other_start, other_end in SequenceMatcher(
            None, expected, actual, autojunk=False
        ).get_opcodes():
            if kind != "equal":
                yield from (f"- {line}" for line in expected[start:end])
                yield from (f"+ {line}" for line in actual[other_start:other_end])
            elif context:
                yield from (f"  {line}" for line in expected[start:end])


def wants_morphology(section: Section, file: str) -> bool:
    """A tree written without any lemma or morphology leaves both unchecked."""
    if not section.content():
        return True
    expected = read_outline(section.content(), Place(file, section.line))
    return any((token.lemma, token.morph) != (EMPTY, EMPTY) for token in expected.tokens)


def of_tree(section: Section, file: str, tree: Sentence) -> Iterator[str]:
    content = section.content()
    expected = write_outline(read_outline(content, Place(file, section.line))) if content else []
    return differing_lines(expected, write_outline(tree, wants_morphology(section, file)))


def of_all_facts(section: Section, file: str, actual: list[str]) -> Iterator[str]:
    expected = read_facts("\n" * section.line + "\n".join(section.lines), file)
    return differing_lines(write_facts(set(expected)), actual, context=False)


def of_edges(section: Section, file: str, tree: Sentence) -> Iterator[str]:
    layout = Layout(tree)
    edges: list[tuple[Node | None, bool, str, Node]] = [
        (node.parent, False, node.edge, node) for node in tree.nodes()
    ]
    edges += [
        (parent, True, label, node) for node in tree.nodes() for label, parent in node.secondary
    ]
    has_failed = False
    for number, line in section.content():
        found = _EDGE.fullmatch(line.strip())
        if not found:
            raise InputError(
                "expected 'MOTHER EDGE DAUGHTER', or that after 'not'", Place(file, number)
            )
        if stranger := _unknown_word([found[2], found[5]], tree):
            raise InputError(f"the sentence has no word {stranger}", Place(file, number))
        is_there = any(
            is_secondary == bool(found[3])
            and found[4] in ("_", label)
            and _is_named(mother, found[2], layout)
            and _is_named(daughter, found[5], layout)
            for mother, is_secondary, label, daughter in edges
        )
        if is_there == bool(found[1]):
            has_failed = True
            yield f"line {number} does not hold: {line.strip()}"
    if has_failed:
        yield from (f"  {line}" for line in write_outline(tree, with_morphology=False))


def _unknown_word(names: list[str], tree: Sentence) -> str | None:
    """With a misspelled word, a 'not' could never fail. A name in capitals may be a category."""
    known = {"_", "root", *map(label_of, tree.nodes())}
    known |= {text for it in tree.tokens for text in (it.word, f"{it.word}/{it.tag}")}
    words = [word for name in names if name not in known for word in re.split(r"[\s\[\]]+", name)]
    return next((word for word in words if word not in known and word != word.upper()), None)


def _is_named(node: Node | None, name: str, layout: Layout) -> bool:
    if node is None:
        return name in ("_", "root")
    if isinstance(node, Token):
        return name in ("_", node.word, node.tag, f"{node.word}/{node.tag}")
    words = " ".join(layout.tokens[index].word for index in indexes_in(layout.yields[node]))
    return " ".join(name.split()) in (
        "_",
        node.category,
        f"{node.category}[{words}]",
        f"_[{words}]",
    )


def of_facts(section: Section, file: str, recording: Recording) -> Iterator[str]:
    """Each line is a left side that must match the facts after the rules."""
    assert recording.conversion
    facts = recording.conversion.facts
    names, solver = Names([*recording.facts, *facts]), Solver(store_of(facts))
    for number, line in section.content():
        rules = recording.run.rules if recording.run else None
        try:
            branches = parse_query(line, Place(file, number), rules)
            refuse_unknown_predicates(predicates_in(branches), rules, [*recording.facts, *facts])
        except (RuleError, UsageError) as error:
            raise InputError(error.cause, Place(file, number)) from None
        branches = tuple(with_named_nodes(branch, names) for branch in branches)
        if not any(next(solver.solve(branch, {}), None) for branch in branches):
            yield f"line {number} does not hold: {line.strip()}"
            if len(branches[0]) == 1 and isinstance(denied := branches[0][0], Absent):
                solutions = solver.solve(denied.conditions, {})
                yield from (
                    f"  there is {names.write(fact)}" for it in solutions for _, fact in it.facts
                )
