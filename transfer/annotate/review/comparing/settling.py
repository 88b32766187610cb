"""Taking or keeping the differences one by one.

What must last is in our sentence's comment, so that it is undone and saved with the tree:

    kept: 3fa9c107 77ab01e2    the ids of the differences in which our tree stands
    paired: 5d01c3aa 0 2 - 1   a digest of the two shapes, and for each of our phrases, from
                               the bottom up, the index of its partner

A take moves words between phrases, after which these might pair otherwise and bring back what
was settled. Only then are the pairs written.
"""

from collections import Counter
from collections.abc import Callable
from functools import cached_property

from transfer.annotate.edits import comments
from transfer.annotate.edits.boundaries import name_parts
from transfer.annotate.edits.outcome import Outcome
from transfer.annotate.refusal import RefusalError
from transfer.annotate.review.comparing import differences, taking
from transfer.annotate.review.comparing.alignment import Alignment, aligned
from transfer.annotate.review.comparing.differences import Difference, differences_in
from transfer.annotate.review.comparing.wording import Namer
from transfer.annotate.review.comparing.words import letters_under
from transfer.annotate.storage.treebank import digest
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import Node, Sentence, Token

_ID_LENGTH = 8
_NO_PARTNER = "-"


class Settlement:
    """The `differences` by their ids, and the ids of those that are `kept`.

    `take` and `keep` change our sentence in place, after which a new settlement is needed.
    """

    def __init__(self, ours: Sentence, theirs: Sentence) -> None:
        self.alignment = _written_alignment(ours, theirs) or aligned(ours, theirs)
        self.differences = _by_id(self.alignment)
        self._written_ids = comments.listed(ours, comments.KEPT)
        self.kept = self.differences.keys() & self._written_ids

    @property
    def open_count(self) -> int:
        return len(self.differences) - len(self.kept)

    @cached_property
    def namer(self) -> Namer:
        return Namer(self.alignment)

    def keep(self, difference_id: str) -> None:
        """It confirms our label too."""
        difference = self._difference(difference_id)
        aspect = "category" if difference.kind == differences.PHRASE else difference.kind
        for node in difference.ours:
            if aspect in comments.marks_on(node):
                comments.remove_mark(node, aspect)
        self._write_kept(sorted({*self.kept, difference_id}))

    def take(
        self, difference_id: str, is_id_taken: Callable[[str], bool] = lambda _: False
    ) -> Outcome:
        """Refuses if that would overrule another difference that was kept."""
        taken = self._difference(difference_id)
        done = "Took the {}: {} → {}".format(*self.namer.wording(taken))
        others = {
            self._essence(difference): (self.namer.wording(difference).subject, other in self.kept)
            for other, difference in self.differences.items()
            if other != difference_id
        }
        cut_otherwise = self.alignment.cut_otherwise()
        taking.take(self.alignment, taken)
        for stretch in cut_otherwise:
            if stretch.ours[0] in self.alignment.partners:
                name_parts(stretch.ours, is_id_taken)

        remaining = _by_id(self.alignment)
        new_ids = {self._essence(difference): it for it, difference in remaining.items()}
        kept, along = [], []
        for essence, (subject, is_kept) in others.items():
            if is_kept and essence not in new_ids:
                raise RefusalError(f"that needs the {subject}, which you kept; take that first")
            if is_kept:
                kept.append(new_ids[essence])
            elif essence[0] not in remaining.values():
                along.append(f"the {subject}")
        self._write_kept(sorted(kept))
        _write_alignment(self.alignment)
        return Outcome(f"{done}. With it went {', '.join(along)}" if along else done)

    def forget(self) -> None:
        """For a version that is gone."""
        if self.kept:
            self._write_kept([])
        comments.set_listed(self.alignment.ours, comments.PAIRED, [])

    def _write_kept(self, ids: list[str]) -> None:
        """Those that were kept against another version of the sentence stay."""
        others = [other_id for other_id in self._written_ids if other_id not in self.kept]
        comments.set_listed(self.alignment.ours, comments.KEPT, [*others, *ids])

    def _difference(self, difference_id: str) -> Difference:
        if difference_id not in self.differences:
            raise RefusalError("the two trees do not differ in that any more")
        return self.differences[difference_id]

    def _essence(self, difference: Difference) -> tuple[Difference, Node | None]:
        """What a take elsewhere must leave as it is."""
        if difference.kind == differences.ATTACHMENT:
            return difference, self.alignment.shared_parent(difference.ours[0])
        return difference, None


def _by_id(alignment: Alignment) -> dict[str, Difference]:
    """An id tells the place and what each side has there: after a change it is open again."""
    found = differences_in(alignment)
    if not found:
        return {}
    places = _places(alignment.ours) | _places(alignment.theirs)

    # Their tree does not change under our edits, so it names a shared node.
    for node in alignment.ours.nodes():
        places[node] = places[alignment.partners.get(node, node)]

    def traits(kind: str, node: Node) -> tuple[str, str]:
        if kind == differences.ATTACHMENT:
            parent = alignment.shared_parent(node)
            return places[node], places[parent] if parent else ""
        return places[node], getattr(node, kind) if kind in differences.FIELDS else ""

    by_id = {}
    for difference in found:
        kind, ours, theirs, label = difference
        sides = [[traits(kind, node) for node in nodes] for nodes in (ours, theirs)]
        by_id[digest(repr((kind, sides, label)))[:_ID_LENGTH]] = difference
    return by_id


def _places(sentence: Sentence) -> dict[Node, str]:
    """By their letters; those with the same letters and label are counted from the bottom."""
    layout, letters = Layout(sentence), letters_under(sentence)
    seen: Counter[str] = Counter()
    places = {}
    nodes: list[Node] = [*layout.tokens, *layout.bottom_up]
    for node in nodes:
        place = f"{letters[node]:x} {'' if isinstance(node, Token) else node.category}"
        seen[place] += 1
        places[node] = f"{place} {seen[place]}"
    return places


def _write_alignment(alignment: Alignment) -> None:
    ours, theirs = alignment.ours, alignment.theirs
    is_as_found_anew = aligned(ours, theirs).partners == alignment.partners
    indexes = {
        alignment.partners.get(phrase): str(index)
        for index, phrase in enumerate(Layout(theirs).bottom_up)
    }
    partners = [indexes.get(phrase, _NO_PARTNER) for phrase in Layout(ours).bottom_up]
    items = [] if is_as_found_anew else [_shapes(ours, theirs), *partners]
    comments.set_listed(ours, comments.PAIRED, items)


def _written_alignment(ours: Sentence, theirs: Sentence) -> Alignment | None:
    """None unless one was written for trees of these shapes."""
    items = comments.listed(ours, comments.PAIRED)
    if not items or items[0] != _shapes(ours, theirs):
        return None
    alignment = Alignment(ours, theirs)
    free = {str(index): phrase for index, phrase in enumerate(Layout(theirs).bottom_up)}
    for phrase, index in zip(Layout(ours).bottom_up, items[1:], strict=False):
        if index in free:
            alignment.pair(phrase, free.pop(index))
    return alignment


def _shapes(ours: Sentence, theirs: Sentence) -> str:
    shapes = [sorted(letters_under(sentence).values()) for sentence in (ours, theirs)]
    return digest(repr([list(map(hex, shape)) for shape in shapes]))[:_ID_LENGTH]
