"""A history and the answers about it, as plain data. See docs/reference/rule-tools.md."""

import re
from collections.abc import Collection, Iterable
from typing import Any, TypeAlias

from transfer.errors import Place
from transfer.prolog.terms import Fact, order_key, predicate_name
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.rules import Check
from transfer.rewrite.running.matching import Bindings, write_condition
from transfer.rewrite.tracing.derivation import Reason, derive, facts_matching
from transfer.rewrite.tracing.history import Firing, History
from transfer.rewrite.tracing.locations import Located, position_after, steps_at
from transfer.rewrite.tracing.naming import Names
from transfer.rewrite.tracing.obstacles import NearestMatch, Obstacle, Search
from transfer.rewrite.tracing.queries import (
    parse_query,
    predicates_in,
    refuse_unknown_predicates,
    with_named_nodes,
)
from transfer.system.shipped_files import short_place

Data: TypeAlias = dict[str, Any]

_MOST_NEAR_MATCHES = 5
_PROLOG_NAME = re.compile(r"\w+")
_PRS_NAME = re.compile(r"%*[\w-]*\w")


class Report:
    """Answers the questions of `trace` about one history."""

    def __init__(self, history: History) -> None:
        self.history = history
        self._rules = history.rules
        self.names = Names(history.all_facts())

    def firings(self, rules: Collection[str], predicates: Collection[str]) -> list[Data]:
        """Those of any of the rules that touch any of the predicates; no filter means all."""
        firings = self.history.firings
        if rules:
            steps = {located.step for where in rules for located in steps_at(where, self._rules)}
            firings = [firing for firing in firings if firing.step in steps]
        if names := self._resolve_predicates(predicates):
            firings = [firing for firing in firings if _touches(firing, names)]
        return [self._firing_data(firing) for firing in firings]

    def state_after(self, where: str, predicates: Collection[str]) -> list[str]:
        """The facts after that rule or file, without the tables; no predicates means all."""
        names = self._resolve_predicates(predicates)
        state = self.history.state_before(position_after(where, self._rules))
        facts = set(state) - self._rules.tables.facts
        if names:
            facts = {fact for fact in facts if fact[0] in names}
        return self._write_facts(sorted(facts, key=order_key))

    def why(self, query: str) -> list[Data]:
        """The derivation of each fact that the query matches."""
        branches = parse_query(query, Place("--why"), self._rules)
        refuse_unknown_predicates(predicates_in(branches), self._rules, self.history.all_facts())
        branches = tuple(with_named_nodes(branch, self.names) for branch in branches)
        return [self._derivation_data(fact) for fact in facts_matching(branches, self.history)]

    def why_not(self, where: str) -> list[Data]:
        """For each rule at that location, its firings and the matches that it nearly had."""
        return [self._why_not_data(located) for located in steps_at(where, self._rules)]

    def _resolve_predicates(self, written: Collection[str]) -> set[str]:
        """The predicates that a user names, perhaps as XLE spells them. Raises `UsageError`."""
        facts = self.history.all_facts()
        present = {fact[0] for fact in facts}
        names = {name if name in present else predicate_name(name) for name in written}
        refuse_unknown_predicates(sorted(names), self._rules, facts)
        return names

    def _write_facts(self, facts: Iterable[Fact]) -> list[str]:
        return [self.names.write(fact) for fact in facts]

    def _bindings_data(self, bindings: Bindings, step: CompiledStep) -> dict[str, str]:
        """The values of the variables that the rule's own text has."""
        text = step.origin.text
        written = {*_PROLOG_NAME.findall(text), *_PRS_NAME.findall(text)} - {"_"}
        values: dict[str, str] = {}
        # A variable of the rule itself, with scope 0, goes before a macro's of the same name.
        for variable in sorted(bindings, key=lambda variable: variable.scope != 0):
            if variable.name in written:
                values.setdefault(variable.name, self.names.write(bindings[variable]))
        return values

    def _firing_data(self, firing: Firing) -> Data:
        return {
            "number": firing.number,
            "rule": _rule_data(firing.step),
            "bindings": self._bindings_data(firing.bindings, firing.step),
            "tested": self._write_facts(firing.tested),
            "consumed": self._write_facts(firing.consumed),
            "added": self._write_facts(firing.added),
        }

    def _derivation_data(self, fact: Fact) -> Data:
        derivation = derive(fact, self.history)
        return {
            "fact": self.names.write(fact),
            "derivation": [self._reason_data(reason) for reason in derivation.reasons],
            "consumed_by": _fired_rule_data(derivation.consumer),
        }

    def _reason_data(self, reason: Reason) -> Data:
        row_place = self._rules.rows.get(reason.fact)
        if reason.firing:
            source = "rule"
        elif row_place:
            source = "table"
        else:
            source = "input"
        return {
            "depth": reason.depth,
            "fact": self.names.write(reason.fact),
            "source": source,
            "place": short_place(row_place) if row_place else None,
            "rule": _fired_rule_data(reason.firing),
            "repeated": reason.is_repeated,
        }

    def _why_not_data(self, rule: Located) -> Data:
        firings = [firing for firing in self.history.firings if firing.step is rule.step]
        search = Search(self.history, rule)
        # A rule that fired may still have lost the very match that the user has in mind.
        matches = search.lost_matches() if firings else [search.nearest()]
        return {
            "rule": _rule_data(rule.step),
            "firings": [self._firing_data(firing) for firing in firings],
            "near_matches": self._distinct_matches_data(matches, rule.step),
        }

    def _distinct_matches_data(self, matches: list[NearestMatch], step: CompiledStep) -> list[Data]:
        """The first few; matches that would be shown alike count once."""
        distinct: dict[str, Data] = {}
        for match in matches:
            data = self._match_data(match, step)
            distinct[repr(data)] = data
        return list(distinct.values())[:_MOST_NEAR_MATCHES]

    def _match_data(self, match: NearestMatch, step: CompiledStep) -> Data:
        obstacles = [self._obstacle_data(obstacle, match.bindings) for obstacle in match.obstacles]
        return {
            "bindings": self._bindings_data(match.bindings, step),
            "matched": self._write_facts(match.matched),
            "obstacles": obstacles,
        }

    def _obstacle_data(self, obstacle: Obstacle, bindings: Bindings) -> Data:
        condition = obstacle.condition
        place = condition.place if isinstance(condition, Check) else condition.places[0]
        return {
            "kind": obstacle.kind,
            "pattern": write_condition(condition, {}),
            "place": short_place(place),
            "sought": write_condition(condition, bindings, self.names.write),
            "facts": self._write_facts(obstacle.facts),
            "rule": _fired_rule_data(obstacle.firing),
        }


def _touches(firing: Firing, predicates: set[str]) -> bool:
    facts = (*firing.tested, *firing.consumed, *firing.added)
    return any(fact[0] in predicates for fact in facts)


def _rule_data(step: CompiledStep) -> Data:
    origin = step.origin
    return {
        "place": short_place(origin.place),
        "file": origin.place.file,
        "line": origin.place.line,
        "text": origin.text,
        "calls": [{"call": call, "place": short_place(place)} for call, place in origin.calls],
    }


def _fired_rule_data(firing: Firing | None) -> Data | None:
    return _rule_data(firing.step) if firing else None
