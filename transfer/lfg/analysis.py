"""A reading as the facts that rules rewrite."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain
from typing import Any, NamedTuple

from transfer.lfg.cstructure import ROOT_F_STRUCTURE, CStructure
from transfer.lfg.folding import Folding
from transfer.lfg.reading import Reading
from transfer.lfg.words import Word, find_words
from transfer.prolog.terms import LIST, OPEN_LIST, Fact, Term, Variable, is_list, predicate_name

PREDICATE = "PRED"


class Excerpt(NamedTuple):
    """The facts of some predicates by their names, and at most how many others there are."""

    facts: dict[str, list[Fact]]
    most_left_out: int


@dataclass(frozen=True)
class Analysis:
    """The facts of the c-structure are built only when they are asked for."""

    reading: Reading
    words: list[Word]
    # The facts of the constraints, by their names.
    f_structure: dict[str, list[Fact]]
    # None if the constraints hold the folded c-structure, as those of `--to prolog` do.
    folding: Folding | None
    first_free_node: int

    @cached_property
    def facts(self) -> list[Fact]:
        """The f-structure's facts, with the c-structure folded in."""
        return list(chain.from_iterable(self.excerpt(lambda _: True).facts.values()))

    def excerpt(self, is_wanted: Callable[[str], bool]) -> Excerpt:
        """The facts whose names are wanted."""
        by_name: dict[str, list[Fact]] = {}
        most_left_out = 0
        for name, facts in self.f_structure.items():
            if is_wanted(name):
                by_name[name] = facts
            else:
                most_left_out += len(facts)
        if self.folding:
            for name in self.folding.predicates():
                if not is_wanted(name):
                    most_left_out += self.folding.most_facts_per_predicate
                elif facts := self.folding.facts_named(name):
                    by_name[name] = by_name[name] + facts if name in by_name else facts
        return Excerpt(by_name, most_left_out)

    def functors(self) -> set[Term]:
        """Those of the c-structure's categories, as the facts ``tt_fctr`` have them."""
        functors: set[Term] = {fact[2] for fact in self.f_structure.get("tt_fctr", ())}
        if self.folding:
            functors.update(self.folding.functors())
        return functors


def analyse(reading: Reading) -> Analysis:
    """Raises `InputError` for a broken c-structure, or a variable in a constraint."""
    f_structure = _f_structure_facts(reading.constraints)
    tree = CStructure(reading)
    words = find_words(tree)
    last_node = _highest_node(f_structure, reading)
    if "tt_root" in f_structure:
        return Analysis(reading, words, f_structure, None, last_node + 1)
    last_node = max(ROOT_F_STRUCTURE, last_node, *[node.phi for node in tree.nodes])
    folding = Folding(tree, words, last_node + 1)
    return Analysis(reading, words, f_structure, folding, folding.first_free_node)


def is_semantic_form(value: Any) -> bool:
    is_semform = type(value) is tuple and len(value) == 5 and value[0] == "semform"
    return is_semform and is_list(value[3]) and is_list(value[4])


def _f_structure_facts(constraints: list[Fact]) -> dict[str, list[Fact]]:
    by_name: dict[str, list[Fact]] = defaultdict(list)
    # Nearly all constraints give a plain attribute its value, so that case is spelled out here.
    for constraint in constraints:
        if len(constraint) == 3:
            name, path, value = constraint
            if name == "eq" and type(path) is tuple and len(path) == 3:
                kind, node, attribute = path
                predicate = _plain_predicate(attribute)
                if predicate and kind == "attr":
                    by_name[predicate].append((predicate, node, value))
                    continue
        for fact in _constraint_facts(constraint):
            by_name[fact[0]].append(fact)
    return dict(by_name)


@lru_cache(maxsize=4096)
def _plain_predicate(attribute: Term) -> str | None:
    """The predicate of an attribute that needs nothing but renaming."""
    if type(attribute) is not str or attribute in (PREDICATE, LIST, OPEN_LIST):
        return None
    return predicate_name(attribute)


def _constraint_facts(constraint: Fact) -> list[Fact]:
    """An equation of an attribute or a projection is spelled anew; any other stays as it is."""
    path: Any = constraint[1] if constraint[0] == "eq" and len(constraint) == 3 else None
    if type(path) is not tuple or len(path) != 3 or type(path[2]) is not str:
        return [constraint]
    kind, node, attribute = path
    value = constraint[2]
    if kind == "proj":
        return [("proj", node, attribute, value)]
    if kind != "attr" or attribute in (LIST, OPEN_LIST):
        return [constraint]
    if attribute == PREDICATE and is_semantic_form(value):
        return _semantic_form_facts(node, value)
    return [(predicate_name(attribute), node, value)]


def _semantic_form_facts(node: Term, form: Fact) -> list[Fact]:
    _, word, lex_id, thematic, non_thematic = form
    facts: list[Fact] = [("pred", node, word), ("lex_id", node, lex_id)]
    for name, arguments in (("arg", thematic), ("nonarg", non_thematic)):
        for place in range(1, len(arguments)):
            facts.append((name, node, str(place), arguments[place]))
    return facts


def _highest_node(by_name: dict[str, list[Fact]], reading: Reading) -> int:
    """The highest node in the facts, or -1. Raises `InputError` unless they are ground."""
    highest = -1
    compounds = list(chain.from_iterable(by_name.values()))
    while compounds:
        parts = set(chain.from_iterable(compounds))
        kinds = set(map(type, parts))
        if Variable in kinds:
            name = min(part.name for part in parts if type(part) is Variable)
            cause = f"a constraint holds the variable {name}; an atom needs quotes"
            raise reading.export.span.error(cause, rf"(?<!cf\()(?<=[,(\[]){name}\b")
        highest = max([highest, *[part for part in parts if type(part) is int]])
        compounds = [part for part in parts if type(part) is tuple] if tuple in kinds else []
    return highest
