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

# For each choice so far: the alternative taken, or None where the choice's context fails.
Picks: TypeAlias = list[Variable | None]

_CONSTANTS = {"1": True, "0": False}
_RANKS = ("probability", "weight")
_SELECT = r"\bselect\s*\("


@dataclass(frozen=True, slots=True)
class Choice:
    """Where the context holds, just one of the alternatives does."""

    alternatives: tuple[Variable, ...]
    context: Term


class ChoiceSpace:
    """An export's choices, definitions and selections. A reading has a pick for each choice."""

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
                self._check_new_name(alternative, entry)
                self._choice_of[alternative] = len(self.choices)
            self.choices.append(Choice(entry[1][1:], entry[2]))
        elif name == "define":
            self._check_new_name(entry[1], entry)
            self._definitions[entry[1]] = entry[2]
        elif name == "select":
            self.selections.append((entry[1], entry[2]))
        elif name not in _RANKS:
            raise self._span.malformed(entry, "choice([A1,A2], Context), define or select")

    def _check_new_name(self, name: Term, entry: Term) -> None:
        if not isinstance(name, Variable):
            raise self._span.malformed(entry, "a variable such as A1 as the name")
        if name in self._choice_of or name in self._definitions:
            raise self._span.error_at(entry, f"{name.name} is introduced twice")

    def readings(self) -> Iterator[tuple[Variable | None, ...]]:
        """The readings that the selections allow, lazily, earlier alternatives first."""
        decisive = self._decisive_choices()
        picks: Picks = []
        # For each pick, the alternatives that come after it.
        untried: list[Iterator[Variable | None]] = []
        known: dict[Term, Truth] = {}
        while True:
            is_harmless = bool(picks) and len(picks) - 1 not in decisive
            fits = is_harmless or self._may_fit(picks, decisive)
            if fits and len(picks) == len(self.choices):
                yield tuple(picks)
                self._steps = 0
            elif fits:
                untried.append(iter(self._options(picks, known)))
                picks.append(next(untried[-1]))
                continue
            known.clear()
            if not _backtrack(picks, untried):
                return

    def _options(self, picks: Picks, known: dict[Term, Truth]) -> tuple[Variable | None, ...]:
        """What may be picked for the next choice."""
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
        """The error for a choice whose context cannot be known yet."""
        cause = "this choice comes before a choice that its context names"
        return self._span.error_at(("choice", (LIST, *choice.alternatives), choice.context), cause)

    def none_selected(self) -> InputError:
        """The error for selections that no reading meets."""
        return self._span.error("the select facts leave no reading", _SELECT)

    def is_alternative(self, name: Variable) -> bool:
        return name in self._choice_of

    def choices_named(self, context: Term, indirectly: bool = False) -> set[int]:
        """The choices whose alternatives a context names; `indirectly`, their contexts' too."""
        seen: set[Variable] = set()
        waiting = variables(context)
        while waiting:
            name = waiting.pop()
            if name in seen:
                continue
            seen.add(name)
            if name in self._definitions:
                waiting += variables(self._definitions[name])
            elif indirectly and name in self._choice_of:
                waiting += variables(self.choices[self._choice_of[name]].context)
        return {self._choice_of[name] for name in seen if name in self._choice_of}

    def _decisive_choices(self) -> dict[int, Choice]:
        """The choices that the selections depend on, in order."""
        sides = (LIST, *(side for pair in self.selections for side in pair))
        numbers = sorted(self.choices_named(sides, indirectly=True))
        return {number: self.choices[number] for number in numbers}

    def _may_fit(self, picks: Picks, decisive: dict[int, Choice]) -> bool:
        """False if no way to go on from these picks can meet the selections."""
        self._spend(len(decisive))
        known: dict[Term, Truth] = {}
        for number, choice in decisive.items():
            if number >= len(picks) and self.truth(choice.context, picks, known) is False:
                known.update(dict.fromkeys(choice.alternatives, False))
        for left, right in self.selections:
            if {self.truth(left, picks, known), self.truth(right, picks, known)} == {True, False}:
                return False
        return True

    def _spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > limits.SEARCH_STEPS:
            cause = (
                f"no selected reading is found within the limit of {limits.SEARCH_STEPS:,} steps"
            )
            raise self._span.error(cause, _SELECT)

    def truth(self, context: Term, picks: Picks, known: dict[Term, Truth], depth: int = 0) -> Truth:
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
        return _combined(context[0], values)

    def _truth_of_name(
        self, name: Variable, picks: Picks, known: dict[Term, Truth], depth: int
    ) -> Truth:
        number = self._choice_of.get(name)
        if number is None:
            return self.truth(self.definition(name, depth), picks, known, depth + 1)
        return picks[number] == name if number < len(picks) else None

    def connective(self, context: Term) -> tuple[Any, ...]:
        """The context, which must be an ``and``, an ``or`` or a ``not``."""
        if not isinstance(context, tuple) or not _is_connective(context):
            raise self._span.malformed(context, "a context")
        return context

    def definition(self, name: Variable, depth: int) -> Term:
        """The context that a name stands for. `depth` counts the terms around the name."""
        if name not in self._definitions:
            raise self._span.error(
                f"no choice or define introduces {name.name}", rf"\b{name.name}\b"
            )
        if depth > limits.TERM_DEPTH:
            cause = f"{name.name} is defined in a circle, or past the depth of {limits.TERM_DEPTH}"
            raise self._span.error(cause, rf"\bdefine\s*\(\s*{name.name}\b")
        return self._definitions[name]


def _backtrack(picks: Picks, untried: list[Iterator[Variable | None]]) -> bool:
    """Change the last pick that has an alternative left, and drop those after it, if any has."""
    while untried:
        following = next(untried[-1], None)
        if following is not None:
            picks[-1] = following
            return True
        untried.pop()
        picks.pop()
    return False


def _combined(connective: str, values: set[Truth]) -> Truth:
    """The truth of a connective, from the values that its parts have."""
    if connective == "or" and True in values:
        return True
    if connective == "and" and False in values:
        return False
    if None in values:
        return None
    if connective == "not":
        return False in values
    return connective == "and"


def _is_connective(term: tuple[Any, ...]) -> bool:
    return term[0] in ("or", "and") or (term[0] == "not" and len(term) == 2)
