"""From what a user types to a `Query`, whichever of the two kinds it is."""

import os
import re
from dataclasses import replace
from itertools import count

from transfer.errors import Place, RuleError
from transfer.prolog.terms import Variable
from transfer.rewrite.rule_parts import positive_variables
from transfer.rewrite.rules import Absent, Conjunction, variables_of
from transfer.rewrite.ruleset import RuleSet, load_rules
from transfer.search.query import Query
from transfer.system.shipped_files import RULES
from transfer.treebank.status import OPEN, STATUSES

_PLACE = Place("query")
_SHORTHAND = "core/macros.pl"
_TIGERSEARCH = re.compile(
    r"(?:[\s(]|!(?!\[)|//.*\n)*(?:[\[#]|\w+\s*\(\s*(?:#|\[\s*(?:\]|\w+\s*!?=)))"
)
# A whole rule can be pasted. The first branch passes over quoted atoms.
_ARROW = re.compile(r"'(?:[^'\\]|\\.)*'|(?P<arrow>\+?[=?*]=>)")
# What no word looks like: a node's description, a relation between variables, or a fact.
_SIGN_OF_QUERY = re.compile(
    r"\[[\s!(]*(?:\w+\s*!?=|N?T\])|#\w+\s+!?[>.$]|#\w+:\[|\([#%]\w|(?<![\w-])[a-z]\w*\(\s*[A-Z_]"
)
_STATUS_TERM = re.compile(r"^\s*is:(\w+)(?!\S)|\sis:(\w+)\s*$")


def looks_like_query(text: str) -> bool:
    """For a box that takes plain words too.

    >>> [looks_like_query(text) for text in ("#a > #b", "sb(S, X)", "#topic", "Lehrer(Innen)")]
    [True, True, False, False]
    """
    return bool(_SIGN_OF_QUERY.search(text))


def read_query(text: str, rules: RuleSet | None = None) -> Query:
    """A left side has the macros and tables of the rules, else the shipped shorthand for edges.

    A status such as ``is:confirmed`` may stand alone, first or last. Raises `RuleError`.
    """
    term = _STATUS_TERM.search(text)
    if not term:
        return _read_either_kind(text, rules)
    has_status = _conditions_for(term[1] or term[2])
    # Spaces take the term's place, so that an error names the right column.
    rest = text[: term.start()] + " " * len(term[0]) + text[term.end() :]
    query = _read_either_kind(rest, rules) if rest.strip() else Query(((),), {})
    return replace(query, branches=tuple(branch + has_status for branch in query.branches))


def _conditions_for(status: str) -> Conjunction:
    if status not in STATUSES:
        raise RuleError(f"after is: comes one of {', '.join(STATUSES)}", _PLACE)
    # A sentence is open unless its comment says otherwise.
    named = [other for other in STATUSES if other != OPEN] if status == OPEN else [status]
    expression = f"(?s)(.*; )? *status: ({'|'.join(named)})(;.*| *)"
    says_so = f"+ti_comment(root, Remark_), {{regex_match(Remark_, '{expression}')}}"
    left_side = f"-( {says_so} )" if status == OPEN else says_so
    return _read_left_side(left_side, None).branches[0]


def _read_either_kind(text: str, rules: RuleSet | None) -> Query:
    if not text.strip():
        raise RuleError("the query is empty", _PLACE)
    # Each parser is slow to import.
    if _TIGERSEARCH.match(text):
        from transfer.search.tigersearch.translation import translate

        branches, names = translate(text)
        return Query(tuple(branches), names)
    if "(" not in text:
        if os.path.exists(text):  # noqa: PTH110
            raise RuleError("the query comes first, and then the files", _PLACE)
        word = text.strip('"')
        hint = f"[{text}]" if "=" in text else f'[word="{word}"]'
        raise RuleError(f"this is no query; did you mean {hint}?", _PLACE)
    return _read_left_side(text, rules)


def _read_left_side(text: str, rules: RuleSet | None) -> Query:
    from transfer.rewrite.tracing.queries import parse_query

    arrows = (found.start() for found in _ARROW.finditer(text) if found["arrow"])
    left_side = text[: next(arrows, None)].rstrip().removesuffix(",")
    branches = parse_query(left_side, _PLACE, load_rules(RULES / _SHORTHAND), rules)
    query = Query(branches, _names_in(branches))
    rows = rules.rows if rules else ()
    return Query(
        branches, query.names, frozenset(row for row in rows if row[0] in query.predicates)
    )


def _names_in(branches: tuple[Conjunction, ...]) -> dict[Variable, str]:
    """Of the variables that the user has written, and that a match binds."""
    names: dict[Variable, str] = {}
    unnamed = count(1)
    for branch in branches:
        bound = positive_variables(branch)
        for variable in variables_of(Absent(branch)):
            is_in_macro = variable.scope > 0
            if variable in bound and variable not in names and not is_in_macro:
                is_named = variable.scope == 0 and not variable.name.startswith(("_", "%%"))
                names[variable] = variable.name.lstrip("%") if is_named else f"_{next(unnamed)}"
    return names
