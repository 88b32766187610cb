"""Which parts of a tree are chunks."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass
from itertools import dropwhile
from typing import Any, Self

from transfer.stats.common.brackets import Bracket, brackets_of
from transfer.stats.common.heads import Headed
from transfer.treebank.scheme import Scheme, plain_category
from transfer.treebank.sentence import Node, Phrase

# With unknown labels, a category that is so often at the top counts as a clause.
_CLAUSAL_SHARE = 0.2


@dataclass(frozen=True, slots=True)
class Chunks:
    """The fields are those of a scheme's section [chunks]."""

    categories: Collection[str]
    nominal: Collection[str]
    focus: Collection[str]

    @classmethod
    def of(cls, trees: Sequence[Headed], scheme: Scheme) -> Self:
        phrases = [it for tree in trees for it in tree.daughters]
        counts = Counter(plain_category(it.category) for it in phrases)
        categories = scheme.chunks.get("categories", ())
        if sum(counts[it] for it in categories) < _CLAUSAL_SHARE * len(phrases):
            tops = Counter(plain_category(it.category) for it in phrases if not it.parent)
            categories = tuple(it for it in counts if tops[it] < _CLAUSAL_SHARE * counts[it])
        return cls(categories, scheme.chunks.get("nominal", ()), scheme.chunks.get("focus", ()))

    def spans(self, tree: Headed, marks: Collection[str]) -> list[Bracket]:
        """The largest chunks, with all modifiers but clauses: what an annotator would mark."""
        return [it for it in brackets_of(tree, marks, self._unclausal) if it.children]

    def kernels(self, tree: Headed, marks: Collection[str]) -> list[Bracket]:
        """The whole sentence, as loose words and as chunks that end with their nouns."""
        return brackets_of(tree, marks, self._kernel)

    def _unclausal(self, tree: Headed, phrase: Phrase) -> list[Node]:
        # A clause has no bracket, so it drops out of its mother by itself.
        return tree.daughters[phrase] if plain_category(phrase.category) in self.categories else []

    def _kernel(self, tree: Headed, phrase: Phrase) -> list[Node]:
        daughters, head = self._unclausal(tree, phrase), tree.heads[phrase]
        if not daughters or plain_category(phrase.category) not in self.nominal:
            return daughters
        last = max(at for at, it in enumerate(daughters) if it.edge == head.edge)
        return list(dropwhile(lambda it: it.edge in self.focus, daughters[: last + 1]))

    def dump(self) -> dict[str, Any]:
        return asdict(self)
