"""The choice space of a packed export, and its readings in order."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from transfer import limits
from transfer.errors import InputError
from transfer.lfg.export import Export
from transfer.prolog.terms import LIST, Term, Variable, is_list, variables

# True, False, or None while a choice that it depends on is still open.
Truth: TypeAlias = bool | None

_CONSTANTS = {"1": True, "0": False}
_RANKS = ("probability", "weight")


@dataclass(frozen=True, slots=True)
class Choice:
    alternatives: tuple[Variable, ...]
    context: Term


class ChoiceSpace:
    """A reading is a pick for each choice: an alternative, or None where the context fails."""

    def __init__(self, export: Export) -> None:
        self._span = export.span
        self.choices: list[Choice] = []
        self.selections: list[tuple[Term, Term]] = []
        self._definitions: dict[Variable, Term] = {}
        self._choice_of: dict[Variable, int] = {}
        self._steps = 0
        for entry in export.choices + export.equivalences:
            self._add(entry)

    def _add(self, entry: Any) -> None:
        name = entry[0] if type(entry) is tuple and len(entry) == 3 else None
        if name == "choice" and is_list(entry[1]) and len(entry[1]) > 1:
            for alternative in entry[1][1:]:
                self._claim(alternative, entry)
                self._choice_of[alternative] = len(self.choices)
            self.choices.append(Choice(entry[1][1:], entry[2]))
        elif name == "define":
            self._claim(entry[1], entry)
            self._definitions[entry[1]] = entry[2]
        elif name == "select":
            self.selections.append((entry[1], entry[2]))
        elif name not in _RANKS:
            raise self._span.malformed(entry, "choice([A1,A2], Context), define or select")

    def _claim(self, name: Term, entry: Term) -> None:
        if not isinstance(name, Variable):
            raise self._span.malformed(entry, "a variable such as A1 as the name")
        if name in self._choice_of or name in self._definitions:
            raise self._span.error_at(entry, f"{name.name} is introduced twice")

    def readings(self) -> Iterator[tuple[Variable | None, ...]]:
        """The readings that the selections allow, lazily, earlier alternatives first."""
        decisive = self._decisive_choices()
        picks: list[Variable | None] = []
        untried: list[Iterator[Variable | None]] = []
        known: dict[Term, Truth] = {}
        while True:
            fits = (picks and len(picks) - 1 not in decisive) or self._may_fit(picks, decisive)
            if fits and len(picks) == len(self.choices):
                yield tuple(picks)
                self._steps = 0
            elif fits:
                untried.append(iter(self._options(picks, known)))
                picks.append(next(untried[-1]))
                continue
            known.clear()
            while untried and (following := next(untried[-1], None)) is None:
                untried.pop()
                picks.pop()
            if not untried:
                return
            picks[-1] = following

    def _options(
        self, picks: list[Variable | None], known: dict[Term, Truth]
    ) -> tuple[Variable | None, ...]:
        choice = self.choices[len(picks)]
        holds = self.truth(choice.context, picks, known)
        if holds is None:
            # What was open when it was remembered may be settled by now.
            known.clear()
            holds = self.truth(choice.context, picks, known)
        if holds is None:
            raise self.too_early(choice)
        self._spend(1)
        return choice.alternatives if holds else (None,)

    def too_early(self, choice: Choice) -> InputError:
        cause = "this choice comes before a choice that its context names"
        return self._span.error_at(("choice", (LIST, *choice.alternatives), choice.context), cause)

    def is_alternative(self, name: Variable) -> bool:
        return name in self._choice_of

    def choices_named(self, context: Term, indirectly: bool = False) -> set[int]:
        """The choices whose alternatives a context names; `indirectly`, their contexts' too."""
        seen: set[Variable] = set()
        waiting = variables(context)
        while waiting:
            if (name := waiting.pop()) not in seen:
                seen.add(name)
                if (number := self._choice_of.get(name)) is None:
                    waiting += variables(self._definitions.get(name, "1"))
                elif indirectly:
                    waiting += variables(self.choices[number].context)
        return {self._choice_of[name] for name in seen if name in self._choice_of}

    def _decisive_choices(self) -> dict[int, Choice]:
        """The choices that the selections depend on, in order."""
        sides = (LIST, *(side for pair in self.selections for side in pair))
        return {it: self.choices[it] for it in sorted(self.choices_named(sides, indirectly=True))}

    def _may_fit(self, picks: list[Variable | None], decisive: dict[int, Choice]) -> bool:
        """False if no way to go on from these picks can meet the selections."""
        self._spend(len(decisive))
        known: dict[Term, Truth] = {}
        for number, choice in decisive.items():
            if number >= len(picks) and self.truth(choice.context, picks, known) is False:
                known.update(dict.fromkeys(choice.alternatives, False))
        return not any(
            {self.truth(side, picks, known) for side in pair} == {True, False}
            for pair in self.selections
        )

    def _spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > limits.SEARCH_STEPS:
            cause = (
                f"no selected reading is found within the limit of {limits.SEARCH_STEPS:,} steps"
            )
            raise self._span.error(cause, r"\bselect\s*\(")

    def truth(
        self, context: Term, picks: list[Variable | None], known: dict[Term, Truth], depth: int = 0
    ) -> Truth:
        """Whether a context holds under these picks. `known` remembers the names seen."""
        if isinstance(context, Variable):
            if context not in known:
                known[context] = self._truth_of_name(context, picks, known, depth)
            return known[context]
        if isinstance(context, str) and context in _CONSTANTS:
            return _CONSTANTS[context]
        context = self.connective(context)
        values = set()
        for part in context[1:]:
            values.add(self.truth(part, picks, known, depth + 1))
        if context[0] == "not":
            return None if None in values else True not in values
        deciding = context[0] == "or"
        return deciding if deciding in values else None if None in values else not deciding

    def _truth_of_name(
        self, name: Variable, picks: list[Variable | None], known: dict[Term, Truth], depth: int
    ) -> Truth:
        if (number := self._choice_of.get(name)) is not None:
            return picks[number] == name if number < len(picks) else None
        return self.truth(self.definition(name, depth), picks, known, depth + 1)

    def connective(self, context: Term) -> tuple[Any, ...]:
        if not isinstance(context, tuple) or not _is_connective(context):
            raise self._span.malformed(context, "a context")
        return context

    def definition(self, name: Variable, depth: int) -> Term:
        if name not in self._definitions:
            raise self._span.error(
                f"no choice or define introduces {name.name}", rf"\b{name.name}\b"
            )
        if depth > limits.TERM_DEPTH:
            cause = f"{name.name} is defined in a circle, or past the depth of {limits.TERM_DEPTH}"
            raise self._span.error(cause, rf"\bdefine\s*\(\s*{name.name}\b")
        return self._definitions[name]


def _is_connective(term: tuple[Any, ...]) -> bool:
    return term[0] in ("or", "and") or (term[0] == "not" and len(term) == 2)
