"""The names of the constructs that a grammar uses."""

from tests.support.naive_lfg.model import is_local_name, kind_of, parts_of

_BY_KIND = {
    "option": "option",
    "repeat": "repetition",
    "shuffle": "shuffle",
    "ignore": "ignore",
    "macro": "macro",
    "complex": "complex category",
    "call": "template",
    "-->": "lexical rule",
    "=c": "constraining equation",
    "not": "negation",
    "any": "disjunction",
    "out": "inside-out",
    "off": "off-path",
    "without": "restriction",
    "<<": "subsumption",
    ">>": "subsumption",
    "<h": "head precedence",
    ">h": "head precedence",
    "tree": "tree test",
    "mark": "mark",
}
_BY_WORD = {"CAT": "CAT", "s::": "projection", "e": "epsilon", "%stem": "fragments"}
_BY_ORDER = {
    "NOGOOD": "NOGOOD",
    "STOPPOINT": "STOPPOINT",
    "(": "equal marks",
    "+Nice": "preference",
}


def constructs_of(grammar):
    names = {name for term in grammar.terms() for name in _names(term)}
    order = grammar.config.get("OPTIMALITYORDER", [])
    names.update(_BY_ORDER[word] for word in order if word in _BY_ORDER)
    if "METARULEMACRO" in grammar.macros:
        names.add("METARULEMACRO")
    if any(not parameters for parameters, _ in grammar.macros.values()):
        names.add("metacategory")
    if _has_unary_cycle(grammar):
        names.add("unary cycle")
    return frozenset(names - {None})


def _names(term):
    yield _BY_WORD.get(term) if type(term) is str else _BY_KIND.get(kind_of(term))
    if is_local_name(term):
        yield "local name"
    match term:
        case str() if term.endswith("_"):
            yield "instantiated symbol"
        case ("$", _, ("path", "^", ())):
            yield "coordination"
        case ("all", *schemata) if "path" in map(kind_of, schemata):
            yield "existential"
        case ("path", _, steps):
            if any(type(step) is tuple for step in steps):
                yield "outside-in"
            if "$" in parts_of(steps):
                yield "member step"


def _has_unary_cycle(grammar):
    below = {name: _sole_daughters(body) for name, (_, body) in grammar.rules.items()}
    for _ in below:
        for daughters in below.values():
            daughters.update(*(below.get(daughter, ()) for daughter in list(daughters)))
    return any(name in daughters for name, daughters in below.items())


def _sole_daughters(side):
    """Those that are plainly a whole alternative of a right side."""
    if kind_of(side) == "or":
        return set().union(*map(_sole_daughters, side[1:]))
    return {side[1]} if kind_of(side) == "daughter" else set()
