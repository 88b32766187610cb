"""The c-structure and the f-structure of a sentence, drawn from its facts before the rules."""

from collections.abc import Collection
from html import escape

from transfer.prolog.terms import Fact, Term, order_key
from transfer.rewrite.tracing.naming import Names
from transfer.treebank.sentence import Node, Phrase, Sentence, Token

_DEEPEST = 8
_SEMANTIC_FORM = ("lex_id", "arg", "nonarg")


def c_structure(facts: Collection[Fact]) -> Sentence | None:
    """As a tree whose edges name the f-structure wherever that changes."""
    values: dict[str, dict[Term, Term]] = {}
    for fact in facts:
        if len(fact) == 3 and fact[0].startswith("tt_"):
            key, value = fact[:0:-1] if fact[0] in ("tt_daughter", "tt_embedded") else fact[1:]
            values.setdefault(fact[0], {})[key] = value
    forms, embedded = values.get("tt_form", {}), values.get("tt_embedded", {})
    mothers = values.get("tt_daughter", {}) | embedded
    nodes: dict[Term, Node] = {}
    for key in sorted(values.get("tt_fctr", ()), key=order_key):
        arguments = [
            str(values[it][key])
            for it in sorted(values)
            if it.startswith("tt_arg") and key in values[it]
        ]
        label = str(values["tt_fctr"][key]) + f"[{','.join(arguments)}]" * bool(arguments)
        node = nodes[key] = Token(str(forms[key]), tag=label) if key in forms else Phrase(label)
        if isinstance(mother := nodes.get(mothers.get(key, "")), Phrase):
            node.parent = mother
            node.edge = f"#{values.get('tt_phi', {}).get(key)}" if key in embedded else node.edge
    sentence = Sentence("", [it for it in nodes.values() if isinstance(it, Token)])
    sentence.phrases = [it for it in sentence.children() if it]
    return sentence if sentence.tokens else None


class FStructure:
    """Nested attribute-value matrices. A shared one is written out where it is nearest the root."""

    def __init__(self, facts: Collection[Fact], names: Names) -> None:
        self._names = names
        self._rows: dict[Term, list[tuple[str, Term]]] = {}
        for fact in sorted(facts, key=lambda it: (it[0] != "pred", order_key(it))):
            name, *arguments = fact
            if name == "in_set" and len(arguments) == 2:
                self._rows.setdefault(arguments[1], []).append(("∈", arguments[0]))
            elif len(arguments) == 2 and not name.startswith(("tt_", "ti_", *_SEMANTIC_FORM)):
                self._rows.setdefault(arguments[0], []).append((name.upper(), arguments[1]))
        self._tops = [fact[1] for fact in facts if fact[0] == "tt_root" and len(fact) == 2]
        self._projected = sorted({it[1] for it in facts if it[0] == "tt_tree"}, key=order_key)
        self._homes: dict[Term, tuple[Term, str] | None] = {}

    def html(self) -> str:
        parts = []
        for top in [*self._tops, *self._projected]:
            if top not in self._homes and top in self._rows:
                self._settle(top)
                parts.append(self._matrix(top))
        return "".join(parts)

    def _settle(self, top: Term) -> None:
        self._homes[top] = None
        level = [top]
        for _ in range(_DEEPEST):
            rows = [(node, *row) for node in level for row in self._rows[node]]
            level = []
            # A discourse function only repeats a grammatical one.
            for node, name, value in sorted(
                rows, key=lambda it: it[1].startswith(("TOPIC", "FOCUS"))
            ):
                if type(value) is int and value in self._rows and value not in self._homes:
                    self._homes[value] = node, name
                    level.append(value)

    def _matrix(self, node: Term) -> str:
        rows = []
        for name, value in self._rows[node]:
            is_here = self._homes.get(value) == (node, name)
            shown = self._matrix(value) if is_here else escape(self._names.write(value))
            rows.append(f"<tr><th>{escape(name)}</th><td>{shown}</td></tr>")
        return f'<table class="matrix"><caption>#{node}</caption>{"".join(rows)}</table>'
