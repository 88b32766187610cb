"""Words that are linked by soft constraints, and each one's best cell, by belief propagation."""

from typing import NamedTuple

from transfer.stats.inflection.grid import Weights


class Outcome(NamedTuple):
    cell: int
    # Of all cells, given the whole sentence
    probabilities: Weights


class Forest:
    """The links form no circle, so the probabilities are exact."""

    def __init__(self, weights: dict[int, Weights]) -> None:
        """`weights` are the words' own, by their positions."""
        self._weights = weights
        self._neighbours: dict[int, list[tuple[int, Weights]]] = {word: [] for word in weights}
        self._trees = {word: word for word in weights}

    def weigh(self, word: int, weights: Weights) -> None:
        self._weights[word] = self._weights[word] * weights

    def link(self, first: int, second: int, matrix: Weights) -> None:
        """The matrix has a row for each cell of `first`. A link that closes a circle is dropped."""
        first_tree, second_tree = self._tree_of(first), self._tree_of(second)
        if first_tree != second_tree:
            self._trees[first_tree] = second_tree
            self._neighbours[first].append((second, matrix))
            self._neighbours[second].append((first, matrix.T))

    def _tree_of(self, word: int) -> int:
        trees = self._trees
        while trees[word] != word:
            trees[word] = trees[trees[word]]
            word = trees[word]
        return word

    def solve(self) -> dict[int, Outcome]:
        outcomes: dict[int, Outcome] = {}
        for word in self._weights:
            if word not in outcomes:
                self._solve_tree(word, outcomes)
        return outcomes

    def _solve_tree(self, root: int, outcomes: dict[int, Outcome]) -> None:
        # Each word with its parent, parents first
        steps = [(child, root, matrix) for child, matrix in self._neighbours[root]]
        for word, parent, _ in steps:
            neighbours = self._neighbours[word]
            steps += [(child, word, matrix) for child, matrix in neighbours if child != parent]

        below = self._weights
        messages = {}
        for word, parent, matrix in reversed(steps):
            messages[word] = matrix.dot(below[word])
            joined = below[parent] * messages[word]
            below[parent] = joined / joined.dot(joined) ** 0.5

        outcomes[root] = Outcome(int(below[root].argmax()), below[root] / below[root].sum())
        for word, parent, matrix in steps:
            above = outcomes[parent]
            # Given the parent's cell, so that a tie is broken in the same way for both.
            cell = (below[word] * matrix[above.cell]).argmax()
            probabilities = below[word] * (above.probabilities / messages[word]).dot(matrix)
            outcomes[word] = Outcome(int(cell), probabilities)
