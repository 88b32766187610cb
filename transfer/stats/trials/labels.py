"""The trials of the taggers: of words, of functions and of categories.

Each has a second table, "plain", for the paper's model without our additions.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import inf

from transfer.stats.common.reliability import Guess, best_guess
from transfer.stats.labeller.daughters import Daughter, daughters_of
from transfer.stats.labeller.labeller import Labeller
from transfer.stats.parts import Parts
from transfer.stats.tagger.lexicon import Lexicon
from transfer.stats.trials.tallies import Counts, Decision, Figures, accuracy, error_analysis
from transfer.treebank.sentence import Node, Sentence, Token, label_of

# It is wrong and unreliable.
_NO_GUESS = Guess("", -inf)


def try_tags(parts: Parts, sentences: Sequence[Sentence]) -> Counts:
    """Tag the sentences' words, and count the decisions."""
    counts: Counts = defaultdict(Counter)
    tnt = parts.tagger.tnt
    for sentence in sentences:
        words = parts.plain_words(sentence.tokens)
        guesses = parts.tagger.tag(words)
        plain_guesses = [best_guess(scores) for scores in tnt.scores(words)]
        counts["tags"].update(_tag_decisions(sentence.tokens, guesses, tnt.lexicon))
        counts["plain tags"].update(_tag_decisions(sentence.tokens, plain_guesses, tnt.lexicon))
    return counts


def _tag_decisions(
    tokens: list[Token], guesses: list[Guess], lexicon: Lexicon
) -> Iterator[Decision]:
    for token, guess in zip(tokens, guesses, strict=True):
        group = "known" if lexicon.knows(token.word) else "unknown"
        yield Decision(group, "", token.tag, guess.label, guess.grade)


def try_labels(parts: Parts, sentences: Sequence[Sentence]) -> Counts:
    """Label each phrase, given its daughters as by an annotator, and count the decisions."""
    counts: Counts = defaultdict(Counter)
    for tree in map(parts.headed, sentences):
        for phrase, nodes in tree.daughters.items():
            daughters = daughters_of(tree, nodes)
            _try_category(counts, parts.labeller, phrase.category, daughters)
            _try_functions(counts, parts.labeller, phrase.category, daughters, nodes)
    return counts


def _try_category(
    counts: Counts, labeller: Labeller, category: str, daughters: list[Daughter]
) -> None:
    guesses = {
        "categories": labeller.category(daughters),
        "plain categories": labeller.plain_category(daughters),
    }
    for table, guess in guesses.items():
        counts[table][Decision(category, "", category, guess.label, guess.grade)] += 1


def _try_functions(
    counts: Counts, labeller: Labeller, category: str, daughters: list[Daughter], nodes: list[Node]
) -> None:
    taggers = {"functions": labeller.functions, "plain functions": labeller.plain_functions}
    for table, tag_functions in taggers.items():
        if category in labeller.models:
            guesses = tag_functions(category, daughters)
        else:
            guesses = [_NO_GUESS for _ in nodes]
        for node, guess in zip(nodes, guesses, strict=True):
            decision = Decision(category, label_of(node), node.edge, guess.label, guess.grade)
            counts[table][decision] += 1


def label_figures(counts: Counts) -> Figures:
    """The figures of those taggers that were tried."""
    figures: Figures = {}
    for table in ("tags", "functions", "categories"):
        if table in counts:
            plain = accuracy(counts[f"plain {table}"])
            figures[table] = {**error_analysis(counts[table]), "plain": plain}
    return figures
