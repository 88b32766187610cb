"""What makes a sentence a tree. Every reader and writer holds its sentences to this."""

from collections.abc import Callable

from transfer import limits
from transfer.errors import InputError, Place
from transfer.treebank.sentence import Node, Phrase, Sentence, Token


def describe(node: Node) -> str:
    """How a message names the node."""
    if isinstance(node, Token):
        return f"the word {node.word!r}"
    if phrase_id := node.attributes.get("id"):
        return f"the phrase {phrase_id} ({node.category})"
    if node.number:
        return f"the phrase #{node.number} ({node.category})"
    return f"the phrase {node.category}"


def fault(sentence: Sentence, cause: str, line: int | None = None) -> InputError:
    """An error that names the sentence, at this line of its file or else at its own place."""
    place = sentence.place
    if place and line:
        place = Place(place.file, line)
    return InputError(f"sentence {sentence.id}: {cause}", place)


def check_size(sentence: Sentence, nodes: int) -> None:
    """Raise `InputError` if so many nodes are more than a sentence may have."""
    if nodes > limits.TREE_NODES:
        raise fault(sentence, f"more words and phrases than the limit of {limits.TREE_NODES:,}")


def check_tree(sentence: Sentence, name: Callable[[Node], str] = describe) -> None:
    """Raise `InputError` unless there are words, no cycle, and a child for each phrase."""
    if not sentence.tokens:
        raise fault(sentence, "it has no words")
    nodes = sentence.nodes()
    check_size(sentence, len(nodes))
    # None is the virtual root.
    known = {None, *nodes}
    if len(known) < len(nodes) + 1:
        raise fault(sentence, "one word or phrase is listed twice")
    for node in nodes:
        if node.parent not in known or any(edge.parent not in known for edge in node.secondary):
            raise fault(sentence, f"a parent of {name(node)} is not in the sentence", node.line)
    if looping := _phrase_in_cycle(sentence.phrases):
        raise fault(sentence, f"a cycle: {name(looping)} dominates itself", looping.line)
    parents = {node.parent for node in nodes}
    for phrase in sentence.phrases:
        if phrase not in parents:
            raise fault(sentence, f"{name(phrase)} has no children", phrase.line)


def _phrase_in_cycle(phrases: list[Phrase]) -> Phrase | None:
    """A phrase that dominates itself, if there is one. Each phrase is climbed through once."""
    reached_from: dict[Phrase, Phrase] = {}
    for start in phrases:
        phrase: Phrase | None = start
        while phrase and phrase not in reached_from:
            reached_from[phrase] = start
            phrase = phrase.parent
        if phrase and reached_from[phrase] is start:
            return phrase
    return None
