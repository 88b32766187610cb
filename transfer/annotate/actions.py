"""The actions that the page can ask for within one sentence."""

import re
from collections.abc import Mapping
from typing import Any

from transfer.annotate.assistance.assistant import Assistant
from transfer.annotate.edits import comments, labels, structure
from transfer.annotate.edits.nodes import node_numbers, word_indexes
from transfer.annotate.refusal import RefusalError
from transfer.treebank.sentence import Node, Sentence

# The actions that parse the sentence, and give its words lemmas and morphology.
PARSING = ("chunks", "network")

_CONTROL = re.compile("[\\0-\\x1f\\x7f-\\x9f\\ud800-\\udfff]")


class Request:
    """What the page has sent. Each part is checked, or its nodes looked up, when it is used."""

    def __init__(self, action: str, sentence: Sentence, data: Mapping[str, Any]) -> None:
        self.action = action
        self.sentence = sentence
        self._data = data
        self._by_number = {number: node for node, number in node_numbers(sentence).items()}

    @property
    def nodes(self) -> list[Node]:
        """The selection, with each node once."""
        numbers = self._data.get("nodes", [])
        if not isinstance(numbers, list):
            numbers = [numbers]
        return list(dict.fromkeys(map(self._node, numbers)))

    @property
    def node(self) -> Node:
        """The only node that is selected."""
        nodes = self.nodes
        if len(nodes) != 1:
            raise RefusalError("select one word or phrase for this")
        return nodes[0]

    @property
    def parent(self) -> Node | None:
        number = self._data.get("parent")
        return None if number is None else self._node(number)

    @property
    def field(self) -> str:
        return self._text("field")

    @property
    def value(self) -> str:
        return self._text("value")

    @property
    def holds(self) -> bool | None:
        """The decision on a discriminant. None takes it back."""
        holds = self._data.get("holds")
        return None if holds is None else bool(holds)

    def _node(self, number: object) -> Node:
        if not isinstance(number, int) or number not in self._by_number:
            raise RefusalError(f"the sentence has no node {number}")
        return self._by_number[number]

    def _text(self, name: str) -> str:
        text = self._data.get(name, "")
        if not isinstance(text, str) or _CONTROL.search(" ".join(text.split())):
            raise RefusalError(f"the {name} must be plain text")
        return text


def perform(request: Request, assistant: Assistant) -> None:
    """Change the request's sentence in place."""
    sentence = request.sentence
    match request.action:
        case "relabel":
            labels.relabel(request.node, request.field, request.value)
        case "comment":
            labels.change_comment(request.node if request.nodes else sentence, request.value)
        case "confirm_doubtful":
            labels.confirm_doubtful(sentence)
        case "status":
            labels.change_status(sentence, request.value)
        case "link":
            structure.link(request.node, request.parent, request.value)
        case "unlink":
            structure.unlink(request.node, request.parent, request.value)
        case "reject":
            rejected = comments.rejected_phrases(sentence)
            rejected.append(word_indexes(sentence, request.nodes))
            comments.set_rejected_phrases(sentence, rejected)
        case _:
            _perform_with_model(request, assistant)


def _perform_with_model(request: Request, assistant: Assistant) -> None:
    sentence = request.sentence
    match request.action:
        case "group":
            assistant.group(sentence, request.nodes, request.value)
        case "accept":
            assistant.group(sentence, request.nodes, request.value, is_suggested=True)
        case "ungroup":
            children = structure.ungroup(sentence, request.node)
            assistant.label_edges(sentence, children)
        case "reattach":
            moved = structure.reattach(sentence, request.nodes, request.parent)
            assistant.label_edges(sentence, moved)
        case "tag":
            assistant.tag(sentence)
        case "structure":
            assistant.tag(sentence)
            assistant.build_span(sentence, request.nodes)
        case method if method in PARSING:
            assistant.complete(sentence, method)
        case _:
            raise RefusalError(f"there is no action {request.action}")
