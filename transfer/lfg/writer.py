"""Facts written back as an ``fstructure`` term, which XLE's format and our reader share.

An attribute keeps the spelling it had in the export, and a new predicate is written in capitals.
`pred`, `lex_id`, `arg` and `nonarg` become a semantic form again. A fact that is no attribute of a
node stands as it is, and an attribute with several values is written once for each. The reading's
c-structure is kept, so `convert` reads the file again. It does not fold one that has `tt_root`, and
to one that has been through rules (the property `tiger_transfer_rules`) it applies only `--rules`.

Quotes are as in XLE's exports, since Prolog tells `'3'` from `3`: values, words and properties are
quoted, and ids, positions and the number in `var(3)` are bare. A fact of your own that is no
attribute is quoted only where Prolog needs it. SWI-Prolog finds the real exports' properties and
unambiguous facts in our output, but for equalities, which are resolved.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from transfer.lfg.analysis import PREDICATE
from transfer.lfg.export import READING_PROPERTY
from transfer.lfg.quoting import write_constraint, write_property
from transfer.lfg.reading import Reading
from transfer.prolog.atoms import quote
from transfer.prolog.terms import LIST, Fact, Term, order_key, predicate_name

FORMAT_PROPERTY = "tiger_transfer_format"
FORMAT_VERSION = "1"
# Names the rules that the constraints have been through.
RULES_PROPERTY = "tiger_transfer_rules"
HEADER = "% -*- coding: utf-8 -*-\n"

_TITLES = ("Properties", "Choices", "Equivalences", "Constraints", "C-Structure")
_RELATIONS = ("in_set", "scopes", "subsume", "eq")
_PAPER_SPELLINGS = {"tt_term_cat": "TT_TERM-CAT"}


def write_export(reading: Reading, facts: Iterable[Fact], rule_set: str | None) -> str:
    """An export of one reading: these facts as its constraints, and its own c-structure."""
    constraints = _constraints(set(facts), _Spellings(reading))
    properties = [write_property(term) for term in _properties(reading, rule_set)]
    entries = _entries(constraints), _entries(reading.c_structure)
    return write_sections(reading.export.sentence, properties, [], [], *entries)


def write_sections(sentence: str, *sections: list[str]) -> str:
    """An ``fstructure`` term, from the written members of its five lists."""
    lists = ",\n".join(_titled_list(*pair) for pair in zip(_TITLES, sections, strict=True))
    return f"fstructure({quote(sentence)},\n{lists}).\n"


def _properties(reading: Reading, rule_set: str | None) -> list[Term]:
    """The export's own, and ours that tell how it was made."""
    properties = [*reading.export.properties, (FORMAT_PROPERTY, FORMAT_VERSION)]
    if rule_set:
        properties.append((RULES_PROPERTY, rule_set))
    if reading.alternatives:
        properties.append((READING_PROPERTY, (LIST, *reading.description)))
    return list(dict.fromkeys(properties))


def _titled_list(title: str, lines: list[str]) -> str:
    members = ",\n\t".join(lines)
    return f"\t% {title}:\n\t[\n\t{members}\n\t]"


def _entries(facts: Iterable[Fact]) -> list[str]:
    return [f"cf(1,{write_constraint(fact)})" for fact in facts]


class _Spellings:
    """The attributes as the export spelled them."""

    def __init__(self, reading: Reading) -> None:
        self._by_predicate = dict(_PAPER_SPELLINGS)
        self._by_predicate_and_node: dict[tuple[str, Term], str] = {}
        paths = {fact[1] for fact in reading.constraints if fact[0] == "eq" and len(fact) == 3}
        for _, node, attribute in sorted(filter(_is_attribute_path, paths), key=order_key):
            predicate = predicate_name(attribute)
            self._by_predicate_and_node[predicate, node] = attribute
            self._by_predicate.setdefault(predicate, attribute)

    def attribute(self, predicate: str, node: Term) -> str:
        """As it was spelled at that node, or at any; a new one is in capitals."""
        at_node = self._by_predicate_and_node.get((predicate, node))
        return at_node or self._by_predicate.get(predicate) or predicate.upper()


def _is_attribute_path(term: Any) -> bool:
    return type(term) is tuple and len(term) == 3 and term[0] == "attr" and type(term[2]) is str


def _constraints(facts: set[Fact], spellings: _Spellings) -> Iterator[Fact]:
    forms = _take_semantic_forms(facts)
    for fact in sorted(facts, key=_by_first_argument):
        name, *arguments = fact
        if name == "proj" and len(arguments) == 3 and type(arguments[1]) is str:
            yield ("eq", ("proj", *arguments[:2]), arguments[2])
        elif fact in forms:
            yield ("eq", ("attr", fact[1], PREDICATE), forms[fact])
        elif _is_attribute(fact):
            node, value = arguments
            yield ("eq", ("attr", node, spellings.attribute(name, node)), value)
        else:
            yield fact


def _by_first_argument(fact: Fact) -> tuple[Any, ...]:
    """A key that keeps the facts of one node together."""
    first = fact[1] if len(fact) > 1 else ()
    return order_key(first), order_key(fact)


def _is_attribute(fact: Fact) -> bool:
    name = fact[0]
    if len(fact) != 3 or type(fact[1]) is not int or name in _RELATIONS:
        return False
    survives_capitals: bool = predicate_name(name.upper()) == name
    return survives_capitals


def _take_semantic_forms(facts: set[Fact]) -> dict[Fact, Term]:
    """The semantic form for each ``pred`` fact that has its id; their other parts leave `facts`."""
    # Each by all but its last argument.
    parts = {fact[:-1]: fact for fact in _in_order(facts, ("lex_id", "arg", "nonarg"))}

    def take(*beginning: Term) -> Any:
        """The last argument of the part that begins so."""
        fact = parts.pop(beginning)
        facts.remove(fact)
        return fact[-1]

    def take_list(name: str, node: Term) -> Term:
        values: list[Term] = []
        while (name, node, str(len(values) + 1)) in parts:
            values.append(take(name, node, str(len(values) + 1)))
        return (LIST, *values)

    forms: dict[Fact, Term] = {}
    for fact in _in_order(facts, ("pred",)):
        if len(fact) == 3 and ("lex_id", fact[1]) in parts:
            _, node, word = fact
            lex_id = take("lex_id", node)
            thematic, non_thematic = take_list("arg", node), take_list("nonarg", node)
            forms[fact] = ("semform", word, lex_id, thematic, non_thematic)
    return forms


def _in_order(facts: set[Fact], names: tuple[str, ...]) -> list[Fact]:
    """The facts of these names, in standard order."""
    return sorted((fact for fact in facts if fact[0] in names), key=order_key)
