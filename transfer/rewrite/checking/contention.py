"""Rules whose matches are likely to want the same fact.

That happens where a consumed fact does not settle the rest of the match. A predicate is taken to
settle its other arguments once one is known, unless it is known to be one-to-many: from the start,
from a table's rows, or because a rule makes it out of one that is.
"""

from collections.abc import Collection, Iterator
from itertools import combinations

from transfer.prolog.terms import Variable, variables
from transfer.rewrite.checking.findings import Finding
from transfer.rewrite.checking.vocabulary import repeating_labels
from transfer.rewrite.compiling.planning import key_of
from transfer.rewrite.rules import Absent, Check, Conjunction, Present, Product, Rule, variables_of
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.running.matching import term_of, write_condition
from transfer.rewrite.running.store import Key, by_key

# A predicate, and the arguments that may be known while others are still open.
_Open = tuple[Key, tuple[int, ...]]
_ONE_TO_MANY: set[_Open] = {
    (("in_set", 3), (2,)),
    *(
        ((name, 3), (1,))
        for name in ("tt_tree", "tt_term_cat", "tt_daughter", "tt_embedded", "tt_tag")
    ),
    *(((name, 4), (1,)) for name in ("arg", "nonarg", "ti_edge", "ti_secedge", "ti_morph")),
}
_SINGLE = ("tt_root",)
_WIDEST = 4


def likely_conflicts(rules: RuleSet) -> Iterator[Finding]:
    many = _ONE_TO_MANY | set(_of_tables(rules))
    # The predicates of facts that a rule has singled out, by means that we cannot follow.
    singled_out: set[Key | None] = set()
    for rule in (it.step for it in rules.steps if isinstance(it.step, Rule)):
        for branch in rule.branches:
            is_plain = singled_out.isdisjoint(
                key_of(it) for it in branch if isinstance(it, Present)
            )
            if is_plain and rule.arrow in ("==>", "*=>") and not rule.stops:
                yield from _of_branch(rule, branch, many, rules.tables.keys)
            many |= set(_of_products(rule, branch, many))
            if any(isinstance(it, Absent) and len(it.conditions) > 1 for it in branch):
                singled_out |= {key for it in rule.products if (key := key_of(it)) and key[1] == 2}
            if not rule.products and (thinned := _with_rivals(branch)):
                many = {it for it in many if it[0] not in thinned}


def _with_rivals(branch: Conjunction) -> set[Key | None]:
    """The predicates of which the rule deletes one fact in favour of another."""
    patterns = [it for it in branch if isinstance(it, Present)]
    kept = {key_of(it) for it in patterns if not it.consumes}
    return kept & {key_of(it) for it in patterns if it.consumes}


def _subsets(key: Key) -> list[tuple[int, ...]]:
    positions = range(1, key[1]) if key[1] <= _WIDEST + 1 else range(0)
    return [it for size in range(1, len(positions)) for it in combinations(positions, size)]


def _of_tables(rules: RuleSet) -> Iterator[_Open]:
    for key, rows in by_key(rules.rows).items():
        for known in _subsets(key):
            if len({tuple(row[at] for at in known) for row in rows}) < len(rows):
                yield key, known


def _of_products(rule: Rule, branch: Conjunction, many: set[_Open]) -> Iterator[_Open]:
    bound = {it for part in branch if not isinstance(part, Absent) for it in variables_of(part)}
    for product in rule.products:
        if (key := key_of(product)) and not key[0].startswith("ti_"):
            term = term_of(product, {})
            for known in _subsets(key):
                start = {it for at in known for it in variables(term[at])}
                if start <= bound and (set(variables(term)) & bound) - _settled(
                    start, branch, many
                ):
                    yield key, known


def _of_branch(
    rule: Rule, branch: Conjunction, many: set[_Open], tables: Collection[Key]
) -> Iterator[Finding]:
    patterns = [it for it in branch if isinstance(it, Present)]
    consumed = [it for it in patterns if it.consumes and key_of(it) not in tables]
    bound = {it for part in branch if not isinstance(part, Absent) for it in variables_of(part)}
    parts: list[Present | Product] = [*consumed, *rule.products]
    telling = [it for part in parts for it in variables_of(part) if it in bound]
    for pattern in consumed:
        settled = _settled(set(variables_of(pattern)), branch, many)
        if open_ones := [it for it in telling if it not in settled]:
            name = next((it.name for it in open_ones if it.name.strip("_%")), "the other patterns")
            cause = (
                f"likely resource conflict: {write_condition(pattern, {})} is consumed once "
                f"for each value of {name}; put '+' before it, or write '+==>'"
            )
            yield Finding(cause, pattern.places)
            return


def _settled(start: set[Variable], branch: Conjunction, many: set[_Open]) -> set[Variable]:
    settled, size = set(start), -1
    while len(settled) > size:
        size = len(settled)
        for condition in branch:
            own = set(variables_of(condition))
            if isinstance(condition, Present):
                settled |= own if _settles(condition, settled, many) else set()
            elif isinstance(condition, Check):
                is_choice = condition.goal[0] == "member" or condition.goal[0] in ("\\=", "\\==")
                settled |= own if not is_choice and (own & settled or len(own) == 1) else set()
            elif len(condition.conditions) > 1 and own & settled:
                # A negated conjunction is how a rule picks the first or the only one.
                settled |= own
    return settled


def _settles(pattern: Present, settled: set[Variable], many: set[_Open]) -> bool:
    key, term = key_of(pattern), term_of(pattern, {})
    if not key:
        return not settled.isdisjoint(variables_of(pattern))
    known = tuple(at for at in range(1, len(term)) if settled.issuperset(variables(term[at])))
    if key[0] == "ti_edge" and known == (1, 2) and term[2] in repeating_labels():
        return False
    # A constant picks one of many, as a label picks an edge.
    if any(not variables(term[at]) for at in known) or key[0] in _SINGLE:
        return True
    return bool(known) and (key, known) not in many
