"""Facts written back as an ``fstructure`` term, which XLE's format and our reader share."""

from collections.abc import Iterable, Iterator
from typing import Any

from transfer.lfg.analysis import PREDICATE
from transfer.lfg.export import READING_PROPERTY
from transfer.lfg.reading import Reading
from transfer.prolog.atoms import quote
from transfer.prolog.terms import LIST, Fact, Term, order_key, predicate_name
from transfer.prolog.writer import write_term

FORMAT_PROPERTY = "tiger_transfer_format"
FORMAT_VERSION = "1"
# Names the rules that the constraints have been through.
RULES_PROPERTY = "tiger_transfer_rules"
HEADER = "% -*- coding: utf-8 -*-\n"

_RELATIONS = ("in_set", "scopes", "subsume", "eq")
_PAPER_SPELLINGS = {"tt_term_cat": "TT_TERM-CAT"}


def write_export(reading: Reading, facts: Iterable[Fact], rule_set: str | None) -> str:
    """An export of one reading: these facts as its constraints, and its own c-structure."""
    export = reading.export
    stamps: list[Term] = [
        (FORMAT_PROPERTY, FORMAT_VERSION),
        *([(RULES_PROPERTY, rule_set)] if rule_set else []),
    ]
    stamps += [(READING_PROPERTY, (LIST, *reading.description))] * bool(reading.alternatives)
    sections = {
        "Properties": [write_term(it) for it in dict.fromkeys([*export.properties, *stamps])],
        "Choices": [],
        "Equivalences": [],
        "Constraints": _entries(_constraints(set(facts), _spellings(reading))),
        "C-Structure": _entries(reading.c_structure),
    }
    lists = [
        f"\t% {title}:\n\t[\n\t" + ",\n\t".join(lines) + "\n\t]"
        for title, lines in sections.items()
    ]
    return f"fstructure({quote(export.sentence)},\n" + ",\n".join(lists) + ").\n"


def _entries(facts: Iterable[Fact]) -> list[str]:
    return [write_term(("cf", "1", fact)) for fact in facts]


def _spellings(reading: Reading) -> dict[Any, str]:
    """Each attribute as the export spelled it, by predicate, and by predicate and node."""
    spellings: dict[Any, str] = dict(_PAPER_SPELLINGS.items())
    paths = {it[1] for it in reading.constraints if it[0] == "eq" and len(it) == 3}
    for path in sorted(paths, key=order_key):
        if type(path) is tuple and len(path) == 3 and path[0] == "attr" and type(path[2]) is str:
            spellings[predicate_name(path[2]), path[1]] = path[2]
            spellings.setdefault(predicate_name(path[2]), path[2])
    return spellings


def _constraints(facts: set[Fact], spellings: dict[Any, str]) -> Iterator[Fact]:
    forms = _take_semantic_forms(facts)
    for fact in sorted(facts, key=lambda it: (order_key(it[1:2] and it[1]), order_key(it))):
        name, *arguments = fact
        if name == "proj" and len(arguments) == 3 and type(arguments[1]) is str:
            yield ("eq", ("proj", *arguments[:2]), arguments[2])
        elif fact in forms:
            yield ("eq", ("attr", fact[1], PREDICATE), forms[fact])
        elif _is_attribute(fact):
            attribute = spellings.get((name, fact[1])) or spellings.get(name) or name.upper()
            yield ("eq", ("attr", fact[1], attribute), fact[2])
        else:
            yield fact


def _is_attribute(fact: Fact) -> bool:
    survives_capitals = predicate_name(fact[0].upper()) == fact[0]
    return (
        len(fact) == 3 and type(fact[1]) is int and fact[0] not in _RELATIONS and survives_capitals
    )


def _take_semantic_forms(facts: set[Fact]) -> dict[Fact, Term]:
    """The semantic form for each ``pred`` fact that has its id; their other parts leave `facts`."""
    parts: dict[tuple[Any, ...], Fact] = {}
    for fact in sorted((it for it in facts if it[0] in ("lex_id", "arg", "nonarg")), key=order_key):
        parts[fact[:-1]] = fact
    forms: dict[Fact, Term] = {}
    for fact in sorted((it for it in facts if it[0] == "pred" and len(it) == 3), key=order_key):
        if lex_id := parts.pop(("lex_id", fact[1]), None):
            facts.remove(lex_id)
            lists: dict[str, list[Term]] = {"arg": [LIST], "nonarg": [LIST]}
            for name, values in lists.items():
                while argument := parts.pop((name, fact[1], str(len(values))), None):
                    facts.remove(argument)
                    values.append(argument[-1])
            forms[fact] = ("semform", fact[2], lex_id[2], *map(tuple, lists.values()))
    return forms
