"""The papers' levels of automation. Each label that is not reliable gets its mark."""

from collections.abc import Sequence

from transfer import limits
from transfer.annotate.edits import comments, structure
from transfer.annotate.edits.nodes import quoted_name, word_indexes
from transfer.annotate.refusal import RefusalError
from transfer.stats.annotation import annotate, known_tags
from transfer.stats.chunker.structural_tags import decode
from transfer.stats.common.reliability import Guess
from transfer.stats.labeller.daughters import daughters_of
from transfer.stats.model import Model
from transfer.stats.suggestion import Suggestion, build_brackets, labelled
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token


class Assistant:
    def __init__(self, model: Model) -> None:
        self.model = model
        self._parts = model.parts

    def tag(self, sentence: Sentence) -> None:
        """Tag the words that have no tag."""
        with known_tags(sentence, self._parts) as guesses:
            guessed = list(zip(sentence.tokens, guesses, strict=True))
        # Outside the block, which gives each word its earlier tag back.
        for token, guess in guessed:
            if token.tag == EMPTY:
                token.tag = guess.label
                comments.set_mark(token, "tag", guess.grade)

    def group(
        self, sentence: Sentence, nodes: Sequence[Node], category: str, is_suggested: bool = False
    ) -> Phrase:
        """Make a phrase of the nodes, with their functions. An empty category is guessed.

        A category that the annotator has typed is never marked; one that `is_suggested` may be.
        """
        structure.check_sisters(nodes)
        with known_tags(sentence, self._parts):
            suggestion = labelled(self._parts, self._parts.headed(sentence), nodes, category)
        phrase = structure.group(sentence, nodes, category or suggestion.category.label)
        if is_suggested or not category:
            comments.set_mark(phrase, "category", suggestion.category.grade)
        # The functions fit only the category that they were guessed for.
        if phrase.category == suggestion.category.label:
            _label_children(suggestion)
        self.label_edges(sentence, [phrase])
        return phrase

    def label_edges(self, sentence: Sentence, nodes: Sequence[Node]) -> None:
        """Guess the functions of nodes that have a new parent. Their sisters stay as they are."""
        labeller = self._parts.labeller
        with known_tags(sentence, self._parts):
            tree = self._parts.headed(sentence)
            for node in nodes:
                if node.parent and node.parent.category in labeller.models:
                    sisters = tree.daughters[node.parent]
                    guesses = labeller.functions(node.parent.category, daughters_of(tree, sisters))
                    _label_edge(node, guesses[sisters.index(node)])

    def build_span(self, sentence: Sentence, nodes: Sequence[Node]) -> None:
        """Build one phrase, with its inside, from the first selected word to the last."""
        tokens = _loose_span(sentence, nodes)
        with known_tags(sentence, self._parts):
            brackets = decode(self._parts.span_tagger.tag(tokens), as_one=True)
            built = build_brackets(self._parts, self._parts.headed(sentence), brackets, tokens)
        for phrase, suggestion in built:
            comments.set_mark(phrase, "category", suggestion.category.grade)
            _label_children(suggestion)

    def complete(self, sentence: Sentence, method: str) -> None:
        """Build the chunks, or the whole sentence, less the phrases that were rejected."""
        old_phrases = set(sentence.phrases)
        annotation = annotate(sentence, self._parts, method)
        if annotation.is_too_long:
            raise RefusalError(f"the sentence has more than {limits.PARSED_TOKENS:,} tokens")
        annotation.write_comments()
        new_phrases = [phrase for phrase in sentence.phrases if phrase not in old_phrases]
        rejected = comments.rejected_phrases(sentence)
        for phrase in new_phrases:
            if word_indexes(sentence, [phrase]) in rejected:
                children = structure.ungroup(sentence, phrase)
                self.label_edges(sentence, children)

    def next_phrase(self, sentence: Sentence) -> Suggestion | None:
        return self.model.suggest(sentence, comments.rejected_phrases(sentence))


def _loose_span(sentence: Sentence, nodes: Sequence[Node]) -> list[Token]:
    """The words from the nodes' first to their last. None may be in a phrase."""
    indexes = word_indexes(sentence, nodes)
    if not indexes:
        raise RefusalError("select the first and the last word of a phrase")
    tokens = sentence.tokens[min(indexes) : max(indexes) + 1]
    if len(tokens) > limits.PARSED_TOKENS:
        raise RefusalError(f"the span has more than {limits.PARSED_TOKENS:,} tokens")
    for token in tokens:
        if token.parent:
            raise RefusalError(f"{quoted_name(token)} is in a phrase already")
    return tokens


def _label_children(suggestion: Suggestion) -> None:
    for child, guess in zip(suggestion.children, suggestion.functions, strict=True):
        _label_edge(child, guess)


def _label_edge(node: Node, guess: Guess) -> None:
    node.edge = guess.label
    comments.set_mark(node, "edge", guess.grade)
