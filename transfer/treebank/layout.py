"""What writers need to know of a sentence's shape: phrase numbers and crossing branches."""

from transfer.treebank.sentence import FIRST_PHRASE_NUMBER, Node, Phrase, Sentence, Token


class Layout:
    def __init__(self, sentence: Sentence, first_number: int = FIRST_PHRASE_NUMBER) -> None:
        self.children = sentence.children()
        self.positions = {token: position for position, token in enumerate(sentence.tokens, 1)}
        top_down = [node for node in self.children[None] if isinstance(node, Phrase)]
        for phrase in top_down:
            top_down += [node for node in self.children[phrase] if isinstance(node, Phrase)]
        # Each node's height, first and last position, and number of words.
        measures: dict[Node, tuple[int, int, int, int]] = {
            token: (0, position, position, 1) for token, position in self.positions.items()
        }
        self.is_discontinuous = False
        for phrase in reversed(top_down):
            heights, firsts, lasts, sizes = zip(
                *map(measures.get, self.children[phrase]), strict=True
            )
            measures[phrase] = max(heights) + 1, firsts[0], max(lasts), sum(sizes)
            self.is_discontinuous |= max(lasts) - firsts[0] >= sum(sizes)
        # By height, then by first word: the order of the NEGRA and TIGER releases.
        ordered = sorted(top_down, key=measures.__getitem__)
        self.numbers = {phrase: number for number, phrase in enumerate(ordered, first_number)}

    def number_of(self, node: Node) -> int:
        return self.positions[node] if isinstance(node, Token) else self.numbers[node]
