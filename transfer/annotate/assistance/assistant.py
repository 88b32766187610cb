"""The papers' levels of automation. Each label that is not reliable gets its mark."""

from collections.abc import Sequence

from transfer import limits
from transfer.annotate.edits import remarks
from transfer.annotate.edits import structure as editing
from transfer.annotate.refusal import RefusalError
from transfer.stats.annotation import annotate, known_tags
from transfer.stats.chunker.structural_tags import decode
from transfer.stats.labeller.daughters import daughters_of
from transfer.stats.model import Model
from transfer.stats.suggestion import Suggestion, build_brackets, labelled
from transfer.treebank.layout import Layout, indexes_in
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence


class Assistant:
    def __init__(self, model: Model) -> None:
        self.model, self._parts = model, model.parts

    def tag(self, sentence: Sentence) -> bool:
        """Tag the words that have no tag, and tell whether there were any."""
        untagged = [it for it in sentence.tokens if it.tag == EMPTY]
        with known_tags(sentence, self._parts) as guesses:
            found = dict(zip(sentence.tokens, guesses, strict=True))
        for token in untagged:
            token.tag = found[token].label
            remarks.set_mark(token, "tag", found[token].grade)
        return bool(untagged)

    def group(
        self,
        sentence: Sentence,
        nodes: Sequence[Node],
        category: str = "",
        is_suggested: bool = False,
    ) -> Phrase:
        """With the functions, and with the category unless the annotator has given it."""
        editing.check_sisters(nodes)
        with known_tags(sentence, self._parts):
            found = labelled(self._parts, self._parts.headed(sentence), nodes, category)
        phrase = editing.group(sentence, nodes, category or found.category.label)
        if is_suggested or not category:
            remarks.set_mark(phrase, "category", found.category.grade)
        if phrase.category == found.category.label:
            _label_children(found)
        self.label_edges(sentence, [phrase])
        return phrase

    def label_edges(self, sentence: Sentence, nodes: Sequence[Node]) -> None:
        """For nodes that have a new parent. Their sisters stay as they are."""
        with known_tags(sentence, self._parts):
            tree = self._parts.headed(sentence)
            for node in nodes:
                if node.parent and node.parent.category in self._parts.labeller.models:
                    sisters = tree.daughters[node.parent]
                    guesses = self._parts.labeller.functions(
                        node.parent.category, daughters_of(tree, sisters)
                    )
                    node.edge = guesses[sisters.index(node)].label
                    remarks.set_mark(node, "edge", guesses[sisters.index(node)].grade)

    def structure(self, sentence: Sentence, nodes: Sequence[Node]) -> None:
        """One phrase, with its inside, from the first selected word to the last."""
        if not (words := words_of(sentence, nodes)):
            raise RefusalError("select the first and the last word of a phrase")
        tokens = sentence.tokens[min(words) : max(words) + 1]
        if taken := next((it for it in tokens if it.parent), None):
            raise RefusalError(f"{editing.name_of(taken)} is in a phrase already")
        with known_tags(sentence, self._parts):
            tops = decode(self._parts.span_tagger.tag(tokens), as_one=True)
            built = build_brackets(self._parts, self._parts.headed(sentence), tops, tokens)
        for phrase, suggestion in built:
            remarks.set_mark(phrase, "category", suggestion.category.grade)
            _label_children(suggestion)

    def complete(self, sentence: Sentence, method: str) -> None:
        """The chunks, or the whole sentence, less the phrases that were rejected."""
        earlier = set(sentence.phrases)
        if (annotation := annotate(sentence, self._parts, method)).is_too_long:
            raise RefusalError(f"the sentence has more than {limits.PARSED_TOKENS:,} tokens")
        annotation.write_comments()
        for phrase in [it for it in sentence.phrases if it not in earlier]:
            if words_of(sentence, [phrase]) in remarks.rejected_in(sentence):
                self.label_edges(sentence, editing.ungroup(sentence, phrase))

    def next_phrase(self, sentence: Sentence) -> Suggestion | None:
        return self.model.suggest(sentence, remarks.rejected_in(sentence))


def words_of(sentence: Sentence, nodes: Sequence[Node]) -> frozenset[int]:
    yields = Layout(sentence).yields
    return frozenset(at for it in nodes for at in indexes_in(yields[it]))


def _label_children(suggestion: Suggestion) -> None:
    for child, guess in zip(suggestion.children, suggestion.functions, strict=True):
        child.edge = guess.label
        remarks.set_mark(child, "edge", guess.grade)
