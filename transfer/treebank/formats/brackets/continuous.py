"""A tree without crossing branches for any sentence. Nodes change their parents; no word moves."""

from collections.abc import Iterator
from itertools import pairwise

from transfer.treebank.dependencies.by_head_rules import head_child
from transfer.treebank.punctuation import without_marks
from transfer.treebank.scheme import Scheme, fitting_scheme
from transfer.treebank.sentence import Node, Phrase, Sentence, Token


class ContinuousTree:
    """Each phrase's `children`, with the nodes that were `lowered` and `raised` to get them."""

    def __init__(self, sentence: Sentence, scheme: Scheme | None) -> None:
        self._sentence = sentence
        self._scheme = scheme
        self.children = sentence.children()
        self.lowered: set[Node] = set()
        self.raised: set[Node] = set()
        # Of a node, the positions of its first and its last word.
        self._spans: dict[Node, tuple[int, int]] = {
            token: (position, position) for position, token in enumerate(sentence.tokens)
        }
        # Of a phrase, the children that it gave up to its parent.
        self._cut_off: dict[Node, list[Node]] = {}
        top_down = list(self._top_down())
        if [node for node in top_down if isinstance(node, Token)] == sentence.tokens:
            return
        self._lower_enclosed_parts(top_down)
        for node in reversed(list(self._top_down())):
            if isinstance(node, Phrase):
                self._gather_children(node)
        self._gather_children(None)

    def _top_down(self) -> Iterator[Node]:
        waiting = self.children[None][::-1]
        while waiting:
            node = waiting.pop()
            yield node
            if isinstance(node, Phrase):
                waiting += reversed(self.children[node])

    def _lower_enclosed_parts(self, top_down: list[Node]) -> None:
        """Unattached parts that fill a gap in another part go into the phrase around the gap."""
        part_of: dict[Node, Node] = {}
        depths: dict[Node, int] = {}
        for node in top_down:
            part_of[node] = part_of[node.parent] if node.parent else node
            depths[node] = depths[node.parent] + 1 if node.parent else 0
        tokens = self._sentence.tokens
        positions: dict[Node, list[int]] = {}
        for position, token in enumerate(tokens):
            positions.setdefault(part_of[token], []).append(position)
        gaps = [gap for part in positions.values() for gap in pairwise(part) if gap[1] > gap[0] + 1]
        for before, after in sorted(gaps, key=lambda gap: gap[1] - gap[0]):
            parts = dict.fromkeys(part_of[token] for token in tokens[before + 1 : after])
            if all(before < positions[part][0] and positions[part][-1] < after for part in parts):
                host = _common_ancestor(tokens[before], tokens[after], depths)
                self.children[host] += [part for part in parts if part not in self.lowered]
                self.lowered.update(parts)
        self.children[None] = [part for part in self.children[None] if part not in self.lowered]

    def _gather_children(self, phrase: Phrase | None) -> None:
        """Take in what the children gave up, and give up what is apart from the head."""
        own = self.children[phrase]
        taken_in = [node for child in own for node in self._cut_off.pop(child, ())]
        nodes = sorted(own + taken_in, key=self._spans.__getitem__)
        if phrase is None:
            self.children[None] = nodes
            return
        runs = [[nodes[0]]]
        for previous, node in pairwise(nodes):
            if self._spans[previous][1] + 1 < self._spans[node][0]:
                runs.append([])
            runs[-1].append(node)
        kept = runs[0] if len(runs) == 1 else self._run_with_head(phrase, own, runs)
        self.children[phrase] = kept
        self._spans[phrase] = self._spans[kept[0]][0], self._spans[kept[-1]][1]
        self._cut_off[phrase] = [node for run in runs if run is not kept for node in run]
        self.raised.update(self._cut_off[phrase])

    def _run_with_head(self, phrase: Phrase, own: list[Node], runs: list[list[Node]]) -> list[Node]:
        self._scheme = self._scheme or fitting_scheme(self._sentence)
        candidates = [child for child in own if child not in self.lowered]
        candidates = without_marks(candidates) or candidates
        head = head_child(phrase.category, candidates, self._scheme.heads)
        return next(run for run in runs if head in run)


def _common_ancestor(first: Node, second: Node, depths: dict[Node, int]) -> Phrase:
    """Of two words in one part."""
    while first is not second:
        if depths[first] < depths[second]:
            first, second = second, first
        assert first.parent
        first = first.parent
    assert isinstance(first, Phrase)
    return first
