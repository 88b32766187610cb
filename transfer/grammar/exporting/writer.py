"""A parse as an ``fstructure`` term in the shape of XLE's."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from transfer.grammar.exporting.collection import Collection, Fact
from transfer.grammar.exporting.contexts import Context
from transfer.grammar.exporting.variables import ROOT_VARIABLE
from transfer.grammar.parsing.parse import Parse
from transfer.lfg.quoting import write_constraint, write_property
from transfer.lfg.writer import write_sections
from transfer.prolog.terms import Term
from transfer.system.garbage import rare_collections

# In place of XLE's version. The number is that of the format.
PRODUCER = "tiger-transfer LFG parser, export 1"
# XLE always has the property. A true date would make copies of a grammar give other bytes.
_GRAMMAR_DATE = "not recorded"
# Its value is the limit at which the search was cut short.
LIMIT_PROPERTY = "tiger_transfer_limit"
FRAGMENTS_PROPERTY = "tiger_transfer_fragments"


def write_parse(parse: Parse, further_properties: Iterable[Term] = ()) -> str:
    """Of the optimal solutions. Without any, the term has only the sentence and its properties.

    The same sentence and grammar always give the same text, so it names no time.
    """
    properties = [*further_properties, *_properties(parse)]
    sections: list[list[str]] = [[], [], [], []]
    if parse.solutions and parse.lattice:
        with rare_collections():
            sections = _Writer(Collection(parse.solutions, parse.lattice)).sections()
    return write_sections(parse.sentence, list(map(write_property, properties)), *sections)


def _properties(parse: Parse) -> list[Term]:
    grammar = parse.grammar
    properties: list[Term] = [
        ("xle_version", PRODUCER),
        ("grammar", str(grammar.source.path)),
        ("grammar_date", _GRAMMAR_DATE),
        ("statistics", f"{parse.count} solutions, {parse.edges} subtrees unified"),
        ("rootcategory", grammar.reparse or "" if parse.is_fragments else parse.root),
    ]
    if parse.is_fragments:
        properties.append((FRAGMENTS_PROPERTY, "yes"))
    if parse.limit:
        properties.append((LIMIT_PROPERTY, parse.limit))
    return properties


class _Writer:
    def __init__(self, collection: Collection) -> None:
        self._collection = collection
        self._contexts = collection.contexts
        self._variables = collection.variables
        self._numbers = {ROOT_VARIABLE: ROOT_VARIABLE}

    def sections(self) -> list[list[str]]:
        """The choices, the equivalences, the constraints and the c-structure."""
        constraints = self._with_forms_in_place(self._merged(self._collection.constraints))
        facts = _by_structure(constraints)
        for (variable, other), contexts in self._variables.equalities.items():
            # Two atoms are left where contexts exclude each other in a way that is not plain.
            if isinstance(variable, int):
                facts["eq", variable, other] = self._contexts.union(contexts)
        c_structure = self._merged(self._collection.c_structure)
        entries = self._entries(facts.items()), self._entries(reversed(c_structure.items()))
        return [self._contexts.choices(), self._contexts.definitions(), *entries]

    def _merged(self, facts: dict[Fact, list[Context]]) -> dict[Fact, Context]:
        merged: dict[Fact, list[Context]] = defaultdict(list)
        for fact, contexts in facts.items():
            merged[self._resolved(fact)] += contexts
        return {fact: self._contexts.union(contexts) for fact, contexts in merged.items()}

    def _resolved(self, term: Any) -> Any:
        if type(term) is tuple:
            return tuple([self._resolved(part) for part in term])
        return self._variables.resolved(term)

    def _with_forms_in_place(self, facts: dict[Fact, Context]) -> dict[Fact, Context]:
        """A variable that is always the same semantic form gives way to it, where it can."""
        mentioned = {term for pair in self._variables.equalities for term in pair}
        forms: dict[int, Fact] = {}
        for (name, left, right), context in facts.items():
            if name != "eq":
                mentioned.update((left, right))
            elif type(left) is int:
                mentioned.update(right[3], right[4])
                if self._variables.is_only_in(left, context):
                    forms[left] = right
        forms = {variable: form for variable, form in forms.items() if variable not in mentioned}
        placed: dict[Fact, list[Context]] = defaultdict(list)
        for (name, left, right), context in facts.items():
            if left not in forms:
                placed[name, left, forms.get(right, right)].append(context)
        return self._merged(placed)

    def _entries(self, facts: Iterable[tuple[Fact, Context]]) -> list[str]:
        name = self._contexts.name
        return [
            f"cf({name(context)},{write_constraint(self._numbered(fact))})"
            for fact, context in facts
        ]

    def _numbered(self, term: Any) -> Any:
        """Variables count up in the order in which they are written."""
        if type(term) is tuple:
            return tuple([self._numbered(part) for part in term])
        return self._numbers.setdefault(term, len(self._numbers)) if type(term) is int else term


def _by_structure(facts: dict[Fact, Context]) -> dict[Fact, Context]:
    """The facts of each structure together, from the root down, and its predicate first."""
    owned: dict[Any, list[Fact]] = defaultdict(list)
    for fact in facts:
        name, left, right = fact
        owned[left[1] if type(left) is tuple else right if name == "in_set" else left].append(fact)
    ordered: dict[Fact, Context] = {}
    waiting = [*reversed(owned), ROOT_VARIABLE]
    while waiting:
        own = sorted(owned.pop(waiting.pop(), ()), key=lambda fact: type(fact[2]) is not tuple)
        ordered.update((fact, facts[fact]) for fact in own)
        waiting += [fact[1 if fact[0] == "in_set" else 2] for fact in reversed(own)]
    return ordered
