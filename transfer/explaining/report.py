"""A history and the answers about it, as plain data. See docs/debugging.md."""

import re
from collections.abc import Collection
from typing import Any, TypeAlias

from transfer.errors import Place
from transfer.prolog.terms import Fact, order_key, predicate_name
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.rules import Check
from transfer.rewrite.running.matching import Bindings, write_condition
from transfer.rewrite.tracing.derivation import derive, facts_matching
from transfer.rewrite.tracing.history import Firing, History
from transfer.rewrite.tracing.locations import Located, position_after, steps_at
from transfer.rewrite.tracing.naming import Names, short_place
from transfer.rewrite.tracing.obstacles import NearestMatch, Obstacle, Search
from transfer.rewrite.tracing.queries import (
    parse_query,
    predicates_in,
    refuse_unknown_predicates,
    with_named_nodes,
)

Data: TypeAlias = dict[str, Any]

_MOST_TAKEN = 5


class Report:
    def __init__(self, history: History) -> None:
        self._history = history
        self.names = Names(history.all_facts())

    def firings(self, rules: Collection[str], predicates: Collection[str]) -> list[Data]:
        """Those of any of the rules that touch any of the predicates; no filter means all."""
        history = self._history
        steps = {it.step for where in rules for it in steps_at(where, history.rules)}
        names = self._predicates(predicates)
        return [
            self._firing(it)
            for it in history.firings
            if (not rules or it.step in steps)
            and (
                not names or any(fact[0] in names for fact in (*it.tested, *it.consumed, *it.added))
            )
        ]

    def state_after(self, where: str, predicates: Collection[str]) -> list[str]:
        history = self._history
        names = self._predicates(predicates)
        state = (
            set(history.state_before(position_after(where, history.rules)))
            - history.rules.tables.facts
        )
        return self.facts([fact for fact in state if not names or fact[0] in names])

    def _predicates(self, written: Collection[str]) -> set[str]:
        facts = self._history.all_facts()
        present = {fact[0] for fact in facts}
        names = {it if it in present else predicate_name(it) for it in written}
        refuse_unknown_predicates(sorted(names), self._history.rules, facts)
        return names

    def facts(self, facts: Collection[Fact]) -> list[str]:
        return [self.names.write(fact) for fact in sorted(facts, key=order_key)]

    def why(self, query: str) -> list[Data]:
        history = self._history
        branches = parse_query(query, Place("--why"), history.rules)
        refuse_unknown_predicates(predicates_in(branches), history.rules, history.all_facts())
        found = facts_matching(tuple(with_named_nodes(it, self.names) for it in branches), history)
        return [self._derivation(fact) for fact in found]

    def why_not(self, where: str) -> list[Data]:
        return [self._why_not(it) for it in steps_at(where, self._history.rules)]

    def _rule(self, step: CompiledStep) -> Data:
        origin = step.origin
        return {
            "place": short_place(origin.place),
            "file": origin.place.file,
            "line": origin.place.line,
            "text": origin.text,
            "calls": [{"call": call, "place": short_place(at)} for call, at in origin.calls],
        }

    def _bindings(self, bindings: Bindings, step: CompiledStep) -> dict[str, str]:
        """Of the variables that the rule's own text has."""
        written = set(re.findall(r"%*[\w-]*\w", step.origin.text)) | set(
            re.findall(r"\w+", step.origin.text)
        )
        found: dict[str, str] = {}
        for variable in sorted(bindings, key=lambda it: it.scope != 0):
            if variable.name in written and variable.name != "_":
                found.setdefault(variable.name, self.names.write(bindings[variable]))
        return found

    def _firing(self, firing: Firing) -> Data:
        write = self.names.write
        return {
            "number": firing.number,
            "rule": self._rule(firing.step),
            "bindings": self._bindings(firing.bindings, firing.step),
            "tested": list(map(write, firing.tested)),
            "consumed": list(map(write, firing.consumed)),
            "added": list(map(write, firing.added)),
        }

    def _derivation(self, fact: Fact) -> Data:
        derivation, rows = derive(fact, self._history), self._history.rules.rows
        steps = [
            {
                "depth": it.depth,
                "fact": self.names.write(it.fact),
                "source": "rule" if it.firing else "table" if it.fact in rows else "input",
                "place": short_place(rows[it.fact]) if it.fact in rows else None,
                "rule": self._rule(it.firing.step) if it.firing else None,
                "repeated": it.is_repeated,
            }
            for it in derivation.reasons
        ]
        consumer = self._rule(derivation.consumer.step) if derivation.consumer else None
        return {"fact": self.names.write(fact), "derivation": steps, "consumed_by": consumer}

    def _why_not(self, rule: Located) -> Data:
        fired = [self._firing(it) for it in self._history.firings if it.step is rule.step]
        search = Search(self._history, rule)
        # A rule that fired may still have lost the very match that the user has in mind.
        matches = search.taken_from() if fired else [search.nearest()]
        distinct = {repr(it): it for it in (self._match(found, rule.step) for found in matches)}
        return {
            "rule": self._rule(rule.step),
            "firings": fired,
            "near_matches": list(distinct.values())[:_MOST_TAKEN],
        }

    def _match(self, found: NearestMatch, step: CompiledStep) -> Data:
        return {
            "bindings": self._bindings(found.bindings, step),
            "matched": list(map(self.names.write, found.matched)),
            "obstacles": [self._obstacle(it, found.bindings) for it in found.obstacles],
        }

    def _obstacle(self, obstacle: Obstacle, bindings: Bindings) -> Data:
        condition = obstacle.condition
        places = (condition.place,) if isinstance(condition, Check) else condition.places
        return {
            "kind": obstacle.kind,
            "pattern": write_condition(condition, {}),
            "place": short_place(places[0]),
            "sought": write_condition(condition, bindings, self.names.write),
            "facts": list(map(self.names.write, obstacle.facts)),
            "rule": self._rule(obstacle.firing.step) if obstacle.firing else None,
        }
