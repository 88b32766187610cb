"""Which parts of a tree are chunks."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass
from itertools import dropwhile
from typing import Any, Self

from transfer.stats.common.brackets import Bracket, to_brackets
from transfer.stats.common.heads import Headed
from transfer.treebank.scheme import Scheme, plain_category
from transfer.treebank.sentence import Node, Phrase

# A scheme's chunk categories fit a treebank if they are those of this share of its phrases.
_FITTING_SHARE = 0.2
# Where they do not fit, a category that is so often at the top counts as a clause.
_CLAUSAL_SHARE = 0.2


@dataclass(frozen=True, slots=True)
class Chunks:
    """The fields are those of a scheme's section [chunks]."""

    categories: Collection[str]
    # The categories whose kernel ends with the noun.
    nominal: Collection[str]
    # The edges of the daughters that stand before a kernel.
    focus: Collection[str]

    @classmethod
    def for_treebank(cls, trees: Sequence[Headed], scheme: Scheme) -> Self:
        """The scheme's chunks. If the trees hardly have them, all phrases but clauses."""
        phrases = [phrase for tree in trees for phrase in tree.daughters]
        counts = _count_categories(phrases)
        categories = scheme.chunks.get("categories", ())
        if sum(counts[category] for category in categories) < _FITTING_SHARE * len(phrases):
            at_the_top = _count_categories([phrase for phrase in phrases if not phrase.parent])
            categories = tuple(
                category
                for category, count in counts.items()
                if at_the_top[category] < _CLAUSAL_SHARE * count
            )
        return cls(categories, scheme.chunks.get("nominal", ()), scheme.chunks.get("focus", ()))

    def spans(self, tree: Headed, marks: Collection[str]) -> list[Bracket]:
        """The largest chunks, with all modifiers but clauses: what an annotator would mark."""
        tops = to_brackets(tree, marks, keep=self._chunk_daughters)
        return [top for top in tops if top.children]

    def kernels(self, tree: Headed, marks: Collection[str]) -> list[Bracket]:
        """The whole sentence, as loose words and as chunks that end with their nouns."""
        return to_brackets(tree, marks, keep=self._kernel_daughters)

    def _chunk_daughters(self, tree: Headed, phrase: Phrase) -> list[Node]:
        if plain_category(phrase.category) in self.categories:
            return tree.daughters[phrase]
        # A clause gets no bracket, so it drops out of its mother by itself.
        return []

    def _kernel_daughters(self, tree: Headed, phrase: Phrase) -> list[Node]:
        daughters = self._chunk_daughters(tree, phrase)
        if not daughters or plain_category(phrase.category) not in self.nominal:
            return daughters
        kernel_edge = tree.heads[phrase].edge
        last = max(index for index, node in enumerate(daughters) if node.edge == kernel_edge)
        return list(dropwhile(lambda node: node.edge in self.focus, daughters[: last + 1]))

    def dump(self) -> dict[str, Any]:
        return asdict(self)


def _count_categories(phrases: Sequence[Phrase]) -> Counter[str]:
    return Counter(plain_category(phrase.category) for phrase in phrases)
