"""A reading as the facts that rules rewrite."""

from dataclasses import dataclass
from itertools import chain
from typing import Any

from transfer.lfg.cstructure import CStructure
from transfer.lfg.folding import fold
from transfer.lfg.reading import Reading
from transfer.lfg.words import Word, find_words
from transfer.prolog.terms import LIST, OPEN_LIST, Fact, Variable, is_list, predicate_name

PREDICATE = "PRED"


@dataclass(frozen=True, slots=True)
class Analysis:
    reading: Reading
    facts: list[Fact]
    words: list[Word]


def analyse(reading: Reading) -> Analysis:
    """The f-structure's facts, with the c-structure folded in."""
    facts: list[Fact] = []
    for constraint in reading.constraints:
        facts += _facts_of(constraint)
    tree = CStructure(reading)
    words = find_words(tree)
    last_node = max([_last_node(facts, reading), *[node.phi for node in tree.nodes]])
    # What `--to prolog` wrote has been folded before.
    if "tt_root" not in [fact[0] for fact in facts]:
        facts += fold(tree, words, last_node + 1)
    return Analysis(reading, facts, words)


def _facts_of(constraint: Fact) -> list[Fact]:
    path: Any = constraint[1] if constraint[0] == "eq" and len(constraint) == 3 else None
    if type(path) is not tuple or len(path) != 3 or type(path[2]) is not str:
        return [constraint]
    kind, node, name = path
    value = constraint[2]
    if kind == "proj":
        return [("proj", node, name, value)]
    if kind != "attr" or name in (LIST, OPEN_LIST):
        return [constraint]
    if name != PREDICATE or not is_semantic_form(value):
        return [(predicate_name(name), node, value)]
    _, word, lex_id, thematic, non_thematic = value
    return [
        ("pred", node, word),
        ("lex_id", node, lex_id),
        *(("arg", node, str(place), it) for place, it in enumerate(thematic[1:], 1)),
        *(("nonarg", node, str(place), it) for place, it in enumerate(non_thematic[1:], 1)),
    ]


def is_semantic_form(value: Any) -> bool:
    is_semform = type(value) is tuple and len(value) == 5 and value[0] == "semform"
    return is_semform and is_list(value[3]) and is_list(value[4])


def _last_node(facts: list[Fact], reading: Reading) -> int:
    """The highest node in the facts, which must be ground."""
    highest, terms = 0, facts
    while parts := set(chain.from_iterable(terms)):
        if names := sorted(it.name for it in parts if type(it) is Variable):
            cause = f"a constraint holds the variable {names[0]}; an atom needs quotes"
            raise reading.export.span.error(cause, rf"(?<!cf\()(?<=[,(\[]){names[0]}\b")
        highest = max([highest, *[it for it in parts if type(it) is int]])
        terms = [it for it in parts if type(it) is tuple]
    return highest
