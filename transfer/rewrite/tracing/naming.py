"""Facts and places as a person wants to read them."""

import re
from collections.abc import Collection
from pathlib import Path

from transfer.errors import Place
from transfer.prolog.atoms import quote
from transfer.prolog.terms import Fact, Term, order_key
from transfer.prolog.writer import write_term
from transfer.system.shipped_files import RULES

# What names a node, the best first. A word is in double quotes.
_NAMING = {"tt_form": '"{}"', "ti_form": '"{}"', "pred": "{}", "tt_fctr": "{}", "ti_cat": "{}"}
_SHOWN_NODE = re.compile(
    r"""'(?:[^'\\]|\\.)*'(?!#)|(?:"(?:[^"]|"(?="))*"|[^\s,()\[\]|"]*)#([0-9]+)(?=\s*(?:[,)\]|]|$))"""
)

_SHOWN_WORD = re.compile(r"""'(?:[^'\\]|\\.)*'|(?<=[(,])\s*"([^"]+)"(?=\s*[,)])""")


class Names:
    """A node is written with its PRED, word or category; else with the attribute that has it."""

    def __init__(self, facts: Collection[Fact]) -> None:
        # By a word or PRED in any case. A word also names the f-structure that it gives its PRED.
        self.nodes: dict[str, set[int]] = {}
        self._labels: dict[int, str] = {}
        pairs = sorted((it for it in facts if len(it) == 3), key=order_key)
        for predicate, shape in _NAMING.items():
            for name, node, value in pairs:
                if name == predicate and type(node) is int and type(value) is str:
                    self.nodes.setdefault(value.casefold(), set()).add(node)
                    text = value if '"' in shape else re.sub(r'[\s,()\[\]|"]', "_", value)
                    self._labels.setdefault(node, shape.format(text))
        forms, owners, givers = (
            [it[1:] for it in pairs if it[0] == name] for name in ("tt_form", "lex_id", "tt_lex_id")
        )
        for word, form in forms:
            ids = {lex_id for giver, lex_id in givers if giver == word}
            given = {node for node, lex_id in owners if lex_id in ids and type(node) is int}
            self.nodes.setdefault(str(form).casefold(), set()).update(given)
        for name, _, value in pairs:
            if type(value) is int and name != "in_set" and not name.startswith(("tt_", "x_")):
                self._labels.setdefault(value, name.upper())
        for fact in sorted(
            (it for it in facts if it[0] == "tt_root" or it[0] == "proj"), key=order_key
        ):
            if type(fact[-1]) is int:
                self._labels.setdefault(fact[-1], "ROOT" if fact[0] == "tt_root" else str(fact[-2]))

    def node(self, number: int) -> str:
        return f"{self._labels.get(number, '')}#{number}"

    def write(self, term: Term) -> str:
        return write_term(term, self.node)


def with_plain_nodes(text: str) -> str:
    """Text in which nodes are written as in a trace, in Prolog.

    >>> with_plain_nodes('''ti_edge(sehen#0,'a#1',"Haus"#12)''')
    "ti_edge(var(0),'a#1',var(12))"
    """
    text = _SHOWN_NODE.sub(lambda it: f"var({it[1]})" if it[1] else it[0], text)
    return _SHOWN_WORD.sub(lambda it: quote(it[1]) if it[1] else it[0], text)


def is_shipped(file: str) -> bool:
    return Path(file).resolve().is_relative_to(RULES)


def short_place(place: Place) -> str:
    """File and line; a shipped file as `include` would name it."""
    path = Path(place.file)
    name = path.relative_to(RULES).as_posix() if path.is_relative_to(RULES) else place.file
    return f"{name}:{place.line}"
