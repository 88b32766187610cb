"""Restoring the crossing branches that a treebank gave up to fit into brackets."""

import re

from transfer.treebank.formats.brackets.escapes import plain_tag
from transfer.treebank.formats.brackets.labels import set_label, split
from transfer.treebank.punctuation import without_marks
from transfer.treebank.scheme import shipped_schemes
from transfer.treebank.sentence import EMPTY, Node, Sentence, Token, label_of

_TRACE = re.compile(r"\*T[0-9]+\*")
_MOVED = re.compile(rf"-({_TRACE.pattern})")


def without_trace_mark(label: str) -> str:
    """NP for NP-*T1*; and nothing for the trace's own label."""
    return "" if _TRACE.match(label) else _MOVED.sub("", label)


def resolve_traces(sentence: Sentence, separator: str) -> list[str]:
    """Put each node like NEGRA's PP-*T1* in the place of its trace. Returns the traces left."""
    traces: dict[str, list[Token]] = {}
    for token in sentence.tokens:
        if name := _TRACE.match(token.tag) or _TRACE.fullmatch(token.word):
            traces.setdefault(name[0], []).append(token)
    if not traces:
        return []
    resolved: set[Token] = set()
    for node in sentence.nodes():
        mark = _MOVED.search(label_of(node))
        if mark and len(traces.get(mark[1], ())) == 1:
            [trace] = traces.pop(mark[1])
            _move_to_trace(node, trace, separator)
            resolved.add(trace)
    sentence.tokens = [token for token in sentence.tokens if token not in resolved]
    return list(traces)


def _move_to_trace(node: Node, trace: Token, separator: str) -> None:
    label = without_trace_mark(label_of(node))
    function = split(trace.tag, separator).edge
    if function != EMPTY:
        label = split(label, separator).category + separator + function
    set_label(node, label)
    node.parent = trace.parent


def detach_loose_parts(sentence: Sentence, marked: set[Node]) -> None:
    """Hang from the virtual root what stands in a phrase only so that no branches cross.

    That is a scheme's punctuation without a function, and a node amid its sisters that is
    `marked` with the function '--'.
    """
    for phrase, children in sentence.children().items():
        marks = {child for child in children if _is_loose_mark(child)}
        loose = marks | marked.intersection(children)
        attached = [index for index, child in enumerate(children) if child not in loose]
        if phrase and attached:
            for child in marks | loose.intersection(children[attached[0] : attached[-1]]):
                child.parent = None


def _is_loose_mark(node: Node) -> bool:
    if not isinstance(node, Token) or node.edge != EMPTY:
        return False
    tag = plain_tag(node.tag)
    if without_marks([Token(node.word, tag=tag)]):
        return False
    return any(scheme.allows("pos", tag) for scheme in shipped_schemes())
