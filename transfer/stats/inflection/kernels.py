"""Which noun each determiner, adjective and preposition belongs to.

The order of the words is asked first, since it is right more often than a parser's tree.
"""

from collections.abc import Sequence

from transfer.stats.inflection.knowledge import Knowledge
from transfer.treebank.sentence import Node, Phrase, Token

DETERMINERS = frozenset({"determiner", "fused"})
ATTRIBUTES = DETERMINERS | {"adjective"}
NOUNS = frozenset({"noun", "name"})
NOMINALS = NOUNS | {"pronoun", "reflexive", "relative"}
_BETWEEN = frozenset({"filler", "numeral"})
# How far a determiner's noun is sought in the tree
_MOST_WORDS_BETWEEN = 30


class Kernels:
    """Words are known by their positions."""

    def __init__(self, tokens: Sequence[Token], tags: Sequence[str], knowledge: Knowledge) -> None:
        self._tokens = tokens
        self._knowledge = knowledge
        # With one more, so that the last word has a next, and the first a previous.
        self._tags = [*tags, ""]
        self.roles = [knowledge.roles.get(tag, "") for tag in self._tags]
        # For a determiner or adjective, its noun. That of "die großen" is the adjective.
        self.nouns: dict[int, int] = {}
        for position in reversed(range(len(tokens))):
            if self.roles[position] in ATTRIBUTES:
                noun = self._next_noun(position) or self._noun_in_tree(position)
                if noun:
                    self.nouns[position] = noun
        # For a noun, its determiners in their order
        self.determiners: dict[int, list[int]] = {}
        for position in reversed(self.nouns):
            if self.roles[position] in DETERMINERS:
                self.determiners.setdefault(self.nouns[position], []).append(position)

    def object_of(self, preposition: int) -> int | None:
        """The head of what follows the preposition."""
        position = self._after_fillers(preposition)
        if self._is_possessor(position):
            position = self._after_fillers(position)
        if self.roles[position] in NOMINALS or self.roles[position] in ("determiner", "adjective"):
            return self.nouns.get(position, position)
        return None

    def _is_possessor(self, position: int) -> bool:
        """As in "mit Peters Hilfe" and "mit dessen Hilfe"."""
        if self.roles[position] == "possessor":
            return True
        if self.roles[position] not in NOMINALS:
            return False
        is_attribute = self._tokens[position].edge in self._knowledge.edges["attribute"]
        return is_attribute and self.roles[position + 1] in ("noun", "adjective")

    def _after_fillers(self, position: int) -> int:
        position += 1
        while self.roles[position] in _BETWEEN:
            position += 1
        return position

    def _next_noun(self, attribute: int) -> int | None:
        roles = self.roles
        position = self._after_fillers(attribute)
        if roles[position] == "joiner":
            is_truncated = position > attribute + 1 and roles[position + 1] == "noun"
            position = self._after_fillers(position)
            if not (is_truncated or roles[attribute] == roles[position] == "adjective"):
                return None
        if roles[position] in NOUNS:
            return position
        if roles[position] == "adjective":
            return self.nouns.get(position, position)
        if roles[attribute] in DETERMINERS and position == attribute + 1:
            return self._after_determiner(attribute, position)
        return None

    def _after_determiner(self, determiner: int, position: int) -> int | None:
        """As in "die meisten Leute", "all diese Leute" and "die anderen"."""
        quantifying = self._knowledge.tags["quantifying"]
        if self.roles[position] == "pronoun" and self._tags[position] in quantifying:
            return position
        has_quantifier = (
            self._tags[determiner] in quantifying or self._tags[position] in quantifying
        )
        if self.roles[position] == "determiner" and has_quantifier:
            return self.nouns.get(position, position)
        return None

    def _noun_in_tree(self, attribute: int) -> int | None:
        """As in "die in Ulm gebaute Brücke"."""
        phrase = self._tokens[attribute].parent
        while phrase and phrase.category in self._knowledge.categories["adjectival"]:
            phrase = phrase.parent
        if not phrase:
            return None
        end = min(attribute + _MOST_WORDS_BETWEEN, len(self._tokens))
        for position in range(attribute + 1, end):
            if self.roles[position] in NOUNS and self._is_kernel(self._tokens[position], phrase):
                return position
        return None

    def _is_kernel(self, node: Node, phrase: Phrase) -> bool:
        while node.parent and node.edge in self._knowledge.edges["kernel"]:
            if node.parent is phrase:
                return True
            node = node.parent
        return False
