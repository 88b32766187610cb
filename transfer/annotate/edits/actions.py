"""From a request of the page to the edit of one sentence."""

import re
from typing import Any

from transfer.annotate.assistance.assistant import Assistant, words_of
from transfer.annotate.edits import boundaries, remarks
from transfer.annotate.edits import structure as editing
from transfer.annotate.refusal import RefusalError
from transfer.annotate.views import numbers_of
from transfer.treebank.sentence import Node, Sentence

_CONTROL = re.compile("[\\0-\\x1f\\x7f-\\x9f\\ud800-\\udfff]")


class Request:
    """What the page has sent, with its node numbers resolved."""

    def __init__(self, sentence: Sentence, data: dict[str, Any]) -> None:
        self.sentence, self._data = sentence, data
        self._by_number = {number: node for node, number in numbers_of(sentence).items()}

    def text(self, name: str) -> str:
        value = self._data.get(name, "")
        if not isinstance(value, str) or _CONTROL.search(" ".join(value.split())):
            raise RefusalError(f"the {name} must be plain text")
        return value

    def _node(self, number: object) -> Node:
        if not isinstance(number, int) or number not in self._by_number:
            raise RefusalError(f"the sentence has no node {number}")
        return self._by_number[number]

    @property
    def nodes(self) -> list[Node]:
        numbers = self._data.get("nodes", [])
        return list(
            dict.fromkeys(map(self._node, numbers if isinstance(numbers, list) else [numbers]))
        )

    @property
    def node(self) -> Node:
        if len(nodes := self.nodes) != 1:
            raise RefusalError("select one word or phrase for this")
        return nodes[0]

    @property
    def parent(self) -> Node | None:
        return None if self._data.get("parent") is None else self._node(self._data["parent"])


def perform(action: str, request: Request, assistant: Assistant) -> None:
    sentence = request.sentence
    match action:
        case "relabel":
            editing.relabel(request.node, request.text("field"), request.text("value"))
        case "comment":
            editing.comment(request.node if request.nodes else sentence, request.text("value"))
        case "link":
            editing.link(request.node, request.parent, request.text("value"))
        case "unlink":
            editing.unlink(request.node, request.parent, request.text("value"))
        case "split_token":
            boundaries.split_token(sentence, request.node, request.text("value"))
        case "merge_tokens":
            boundaries.merge_tokens(sentence, request.nodes)
        case "confirm_doubtful":
            editing.confirm_doubtful(sentence)
        case "reject":
            remarks.set_rejected(
                sentence, [*remarks.rejected_in(sentence), words_of(sentence, request.nodes)]
            )
        case "status":
            _set_status(sentence, request.text("value"))
        case _:
            _assisted(action, request, assistant)


def _assisted(action: str, request: Request, assistant: Assistant) -> None:
    sentence = request.sentence
    match action:
        case "group" | "accept":
            assistant.group(sentence, request.nodes, request.text("value"), action == "accept")
        case "ungroup":
            assistant.label_edges(sentence, editing.ungroup(sentence, request.node))
        case "reattach":
            moved = [it for it in request.nodes if it.parent is not request.parent]
            editing.reattach(sentence, request.nodes, request.parent)
            assistant.label_edges(sentence, moved)
        case "tag":
            assistant.tag(sentence)
        case "structure":
            assistant.tag(sentence)
            assistant.structure(sentence, request.nodes)
        case "chunks" | "network":
            assistant.complete(sentence, action)
        case _:
            raise RefusalError(f"there is no action {action}")


def _set_status(sentence: Sentence, status: str) -> None:
    if status not in remarks.STATUSES:
        raise RefusalError(f"a status is one of {', '.join(remarks.STATUSES)}")
    if status == remarks.CONFIRMED:
        editing.confirm(sentence)
    remarks.set_status(sentence, status)
