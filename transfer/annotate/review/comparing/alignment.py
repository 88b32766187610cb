"""Which node of our tree is which node of theirs."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from operator import or_

from transfer.annotate.review.comparing.words import Stretch, stretches_of
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import Node, Phrase, Sentence, label_of

# Phrases of different categories are the same only if they share so much of their children.
_LEAST_OVERLAP = 0.5


class Alignment:
    """Pairs the words that are cut alike. A node with a partner is called shared."""

    def __init__(self, ours: Sentence, theirs: Sentence) -> None:
        self.ours = ours
        self.theirs = theirs
        # From either tree to the other.
        self.partners: dict[Node, Node] = {}
        self.stretches = stretches_of(ours, theirs)
        for stretch in self.stretches:
            if stretch.is_cut_alike:
                for our_token, their_token in zip(*stretch, strict=True):
                    self.pair(our_token, their_token)

    def pair(self, ours: Node, theirs: Node) -> None:
        self.partners[ours] = theirs
        self.partners[theirs] = ours

    def unpair(self, node: Node) -> None:
        if partner := self.partners.pop(node, None):
            del self.partners[partner]

    def across(self, phrase: Phrase | None) -> Phrase | None:
        """The partner of a shared phrase. None is the virtual root, which both trees have."""
        partner = self.partners[phrase] if phrase else None
        assert partner is None or isinstance(partner, Phrase)
        return partner

    def shared_parent(self, node: Node) -> Phrase | None:
        """The nearest phrase above the node that both trees have."""
        return next((phrase for phrase in ancestors(node) if phrase in self.partners), None)

    def place_for(self, theirs: Node) -> Phrase | None:
        """Our phrase under which their node belongs."""
        return self.across(self.shared_parent(theirs))

    def is_misplaced(self, ours: Node) -> bool:
        """A parent that only one tree has does not count, since it is a difference by itself."""
        partner = self.partners.get(ours)
        return partner is not None and self.shared_parent(ours) is not self.place_for(partner)

    def have_same_parent(self, ours: Node, theirs: Node) -> bool:
        if ours.parent and theirs.parent:
            return self.partners.get(ours.parent) is theirs.parent
        return ours.parent is theirs.parent

    def counterparts(self, nodes: Sequence[Node]) -> list[Node]:
        """Their partners; for a node that has none, those of its children, or the other words."""
        found = []
        for node in nodes:
            if node in self.partners:
                found.append(self.partners[node])
            elif isinstance(node, Phrase):
                everything = [*self.ours.nodes(), *self.theirs.nodes()]
                found += self.counterparts([it for it in everything if it.parent is node])
            else:
                ours, theirs = self.stretch_with(node)
                found += theirs if node in ours else ours
        return found

    def stretch_with(self, token: Node) -> Stretch:
        return next(it for it in self.stretches if token in it.ours or token in it.theirs)

    def cut_otherwise(self) -> list[Stretch]:
        return [stretch for stretch in self.stretches if stretch.ours[0] not in self.partners]

    def spans(self) -> dict[Node, int]:
        """For the nodes of both trees, the stretches that they reach into, as bits."""
        spans: dict[Node, int] = {}
        for index, stretch in enumerate(self.stretches):
            spans |= dict.fromkeys([*stretch.ours, *stretch.theirs], 1 << index)
        for layout in (Layout(self.ours), Layout(self.theirs)):
            for phrase in layout.bottom_up:
                spans[phrase] = reduce(or_, (spans[child] for child in layout.children[phrase]))
        return spans

    def inner_phrases(self, stretch: Stretch) -> list[Phrase]:
        """The unshared phrases of both trees that lie within the stretch, the highest first."""
        spans = self.spans()
        return [
            phrase
            for sentence in (self.ours, self.theirs)
            for phrase in reversed(Layout(sentence).bottom_up)
            if phrase not in self.partners and spans[phrase] == spans[stretch.ours[0]]
        ]


def ancestors(node: Node) -> Iterator[Phrase]:
    """From its parent upwards."""
    phrase = node.parent
    while phrase:
        yield phrase
        phrase = phrase.parent


def aligned(ours: Sentence, theirs: Sentence) -> Alignment:
    """Phrases pair by their words, else by their children: a moved PP is then one difference."""
    alignment = Alignment(ours, theirs)
    our_layout, their_layout = Layout(ours), Layout(theirs)
    spans = alignment.spans()
    labelled_spans = {node: (span, label_of(node)) for node, span in spans.items()}
    _pair_equal(alignment, our_layout, their_layout, labelled_spans)
    _pair_equal(alignment, our_layout, their_layout, spans)
    while _pair_similar(alignment, our_layout, their_layout):
        pass
    return alignment


def _pair_equal(
    alignment: Alignment, ours: Layout, theirs: Layout, traits: Mapping[Node, object]
) -> None:
    """Where several have the same traits, the lowest pair first."""
    waiting = defaultdict(list)
    for phrase in theirs.bottom_up:
        if phrase not in alignment.partners:
            waiting[traits[phrase]].append(phrase)
    for phrase in ours.bottom_up:
        if phrase not in alignment.partners and waiting[traits[phrase]]:
            alignment.pair(phrase, waiting[traits[phrase]].pop(0))


def _pair_similar(alignment: Alignment, ours: Layout, theirs: Layout) -> bool:
    """Tells whether it has paired any. Their parents may then have children in common."""
    partners = alignment.partners
    # Words that are cut otherwise count as the same child too.
    alike = partners | {
        token: it.theirs[0] for it in alignment.cut_otherwise() for token in it.ours
    }
    candidates = []
    for phrase in ours.bottom_up:
        if phrase in partners:
            continue
        children = ours.children[phrase]
        parents = Counter(alike[child].parent for child in children if child in alike)
        for rival, common in parents.items():
            if rival and rival not in partners:
                overlap = 2 * common / (len(children) + len(theirs.children[rival]))
                likeness = overlap + _LEAST_OVERLAP * (phrase.category == rival.category)
                if likeness >= _LEAST_OVERLAP:
                    candidates.append((likeness, phrase, rival))
    for _, phrase, rival in sorted(candidates, key=lambda candidate: -candidate[0]):
        if phrase not in partners and rival not in partners:
            alignment.pair(phrase, rival)
    return bool(candidates)
