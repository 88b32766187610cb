"""Completing a sentence: tags for the words that lack them, and phrases over its loose parts."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import groupby

from transfer import limits
from transfer.stats.chunker.structural_tags import decode
from transfer.stats.common.heads import Headed
from transfer.stats.common.reliability import DOUBTFUL, LEAST_DOUBTFUL, UNRELIABLE, Guess, grade_of
from transfer.stats.parts import Parts
from transfer.stats.suggestion import Suggestion, build_brackets, labelled
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, joined_comments, label_of

TAG, CATEGORY, EDGE, ATTACHMENT = ASPECTS = ("tag", "category", "edge", "attachment")


@dataclass(slots=True)
class Annotation:
    """What the model added: by node and aspect, the margin of its choice."""

    margins: dict[Node, dict[str, float]] = field(default_factory=dict)
    # Tags that the sentence came with, and that the model has never seen.
    unknown_tags: set[str] = field(default_factory=set)
    is_too_long: bool = False

    def note(self, node: Node, aspect: str, margin: float) -> None:
        self.margins.setdefault(node, {})[aspect] = margin

    def doubt_structure(self) -> None:
        """For a tree that was built around given phrases: the model was not free to choose."""
        for margins in self.margins.values():
            for aspect in margins.keys() - {TAG}:
                margins[aspect] = min(margins[aspect], LEAST_DOUBTFUL)

    def write_comments(self) -> None:
        for node, margins in self.margins.items():
            for grade in (UNRELIABLE, DOUBTFUL):
                if aspects := [
                    it for it in ASPECTS if it in margins and grade_of(margins[it]) == grade
                ]:
                    node.comment = joined_comments(node.comment, f"{grade}: {', '.join(aspects)}")


@contextmanager
def known_tags(sentence: Sentence, parts: Parts) -> Iterator[list[Guess]]:
    """Within the block, the tagger's guess stands in for each tag that the model does not know."""
    tokens, known = sentence.tokens, parts.tagger.tnt.tags - {EMPTY}
    own = [it.tag for it in tokens]
    guesses = parts.tagger.tag(
        [it.word for it in tokens], [it if it in known else None for it in own]
    )
    try:
        for token, guess in zip(tokens, guesses, strict=True):
            token.tag = guess.label
        yield guesses
    finally:
        for token, tag in zip(tokens, own, strict=True):
            token.tag = tag


def annotate(sentence: Sentence, parts: Parts, method: str = "network") -> Annotation:
    """The tags and phrases that the sentence has stay as they are."""
    annotation = Annotation(is_too_long=len(sentence.tokens) > limits.PARSED_TOKENS)
    with known_tags(sentence, parts) as guesses:
        built = [] if annotation.is_too_long else _METHODS[method](parts, parts.headed(sentence))
    for token, guess in zip(sentence.tokens, guesses, strict=True):
        if token.tag == EMPTY:
            token.tag = guess.label
            annotation.note(token, TAG, guess.margin)
        elif token.tag != guess.label:
            annotation.unknown_tags.add(token.tag)
    for phrase, it in built:
        annotation.note(phrase, CATEGORY, it.category.margin)
        for child, function, margin in zip(it.children, it.functions, it.attachments, strict=True):
            annotation.note(child, EDGE, function.margin)
            annotation.note(child, ATTACHMENT, margin)
    return annotation


def _by_network(parts: Parts, tree: Headed) -> list[tuple[Phrase, Suggestion]]:
    built = []
    nodes: dict[Node, Node] = {}
    for plan in parts.network.plan(tree, [it for it in tree.tops() if not parts.is_mark(it)]):
        children = [nodes.get(it, it) for it in plan.children]
        suggestion = labelled(parts, tree, children, plan.phrase.category, plan.margins)
        nodes[plan.phrase] = phrase = suggestion.accept()
        built.append((phrase, suggestion))
    return built


def _by_cascade(parts: Parts, tree: Headed) -> list[tuple[Phrase, Suggestion]]:
    tops = tree.tops()
    return build_brackets(parts, tree, parts.cascade.parse(list(map(label_of, tops))), tops)


def _by_chunks(parts: Parts, tree: Headed) -> list[tuple[Phrase, Suggestion]]:
    """Each run of loose words is chunked."""
    built = []
    for is_loose, run in [
        (key, list(it)) for key, it in groupby(tree.tokens, lambda it: not it.parent)
    ]:
        if is_loose:
            built += build_brackets(parts, tree, decode(parts.kernel_tagger.tag(run)), run)
    return built


_METHODS = {"network": _by_network, "cascade": _by_cascade, "chunks": _by_chunks}
