"""A grammar as nested tuples, each led by its kind. Names, atoms and parameters are strings.

Regular expressions, over daughters or over the steps of a path
    ("seq", *parts), ("or", *parts), ("option", part), ("repeat", part, least, most or None),
    ("shuffle", left, right), ("ignore", left, right), ("macro", name, *arguments)
Daughters
    ("daughter", category, schemata); a category is a name or ("complex", name, *parameters)
Steps
    an attribute, "$", a projection such as "s::", or ("off", attribute, schemata)
Designators
    an atom, ("path", base, steps), ("form", name, thematic, non-thematic), ("atoms", *atoms),
    ("tree", *steps), ("without", path, *attributes)
    A base is "^", "!", "->", "<-", a local name, or ("out", steps, base) for inside-out.
Schemata
    a designator (an existential), (operator, left, right), ("not", schema), ("all", *schemata),
    ("any", *alternatives), ("maybe", schemata), ("mark", name), ("call", template, *arguments)
"""

from dataclasses import dataclass, field

OPERATORS = ("=", "=c", "~=", "$", "$c", "~$", "<<", ">>", "<h", ">h", "-->")
NOTHING = ("all",)


class UndecidedError(Exception):
    """The semantics does not settle this sentence, or it has too many analyses to enumerate."""


@dataclass
class Grammar:
    """Rules, macros and templates are (parameters, body). A rule's parameters have ranges."""

    config: dict[str, list[str]] = field(default_factory=dict)
    rules: dict[str, tuple] = field(default_factory=dict)
    macros: dict[str, tuple] = field(default_factory=dict)
    templates: dict[str, tuple] = field(default_factory=dict)
    lexicon: dict[str, list[tuple]] = field(default_factory=dict)

    def terms(self):
        """Every part of every definition."""
        for table in (self.rules, self.macros, self.templates):
            yield from parts_of(tuple(table.values()))
        for entries in self.lexicon.values():
            yield from parts_of(tuple(entries))


@dataclass(frozen=True)
class Case:
    grammar: Grammar = field(repr=False)
    text: str
    sentences: tuple[str, ...]
    constructs: frozenset[str]


@dataclass(frozen=True)
class Outcome:
    """`optimal` is sorted."""

    optimal: list[str]
    unoptimal: int
    is_fragments: bool


def kind_of(term):
    return term[0] if type(term) is tuple and term else None


def parts_of(term):
    """The term and all that it holds."""
    yield term
    if type(term) is tuple:
        for part in term:
            yield from parts_of(part)


def substituted(term, values):
    if type(term) is str:
        return values.get(term, term)
    if type(term) is not tuple:
        return term
    parts = tuple([substituted(part, values) for part in term])
    if kind_of(parts) == "path" and kind_of(parts[1]) == "path":
        _, (_, base, first_steps), steps = parts
        return ("path", base, first_steps + steps)
    return parts


def label_of(category):
    if type(category) is str:
        return category
    return f"{category[1]}[{','.join(category[2:])}]"


def is_local_name(term):
    return type(term) is str and term.startswith("%") and term != "%stem"
