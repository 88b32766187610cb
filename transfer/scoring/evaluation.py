"""Scoring a treebank against a gold standard, a sentence at a time.

What each measure counts:
- brackets: Each phrase as its category and its set of words; one that occurs twice must be matched
  twice.
- discontinuous: The brackets with a gap.
- dependencies: Each word with its head and label. Being a root does not count.
- functions: Each word and phrase that has an edge label, as that label and its words.
- secondary edges: Each as its label and the words of both ends.
- exact match: Sentences with the same brackets; and with the same functions too. Where a sentence
  came with heads and has no phrases: the same heads; and the same relations too.
- crossing brackets: System brackets that share words with a gold bracket while neither contains the
  other.
- POS tags, morphology, lemmas: Accuracy; the last two on the words that have one in the gold
  standard. Morphology is right if the tags are equal; between two notations, if every feature is
  right.
- words with every feature right: Of the words with a gold feature; and each of case, number,
  gender, person, tense, mood, degree and form. A gold `*` asks nothing; the system's `*` against a
  gold value is wrong.
- lemmas of open classes: Those of nouns, names, verbs (auxiliaries too) and adjectives, by the gold
  tag; and each class.
- shared phrases and nodes: Accuracy of category and function where both sides have a node over the
  same words.
- worst: The ten sentences with the most missing and wrong brackets.

Features are read from dotted tags in any order (`Nom.Sg.Fem`), from lists (`case=nom|number=sg`,
`Case=Nom|Number=Sing`), from TüBa-D/Z's letters (`nsf`), and from a word's attributes
(`case="Nom"`). `rules/features.toml` has the spellings.
"""

import heapq
from typing import NamedTuple

from transfer.scoring.inflection import InflectionScores
from transfer.scoring.matching import match_phrases
from transfer.scoring.tallies import Agreement, Figures, Overlap, percent, scores
from transfer.scoring.units import ScoringOptions, Units
from transfer.treebank.punctuation import is_punctuation
from transfer.treebank.scheme import Scheme, fitting_scheme
from transfer.treebank.sentence import EMPTY, Node, Sentence

# The keys of the figures, in their order.
_OVERLAPS = ("brackets", "discontinuous", "dependencies", "functions", "secondary_edges")
_AGREEMENTS = ("categories", "edges", "pos")

_MOST_WORST = 10


class _BadSentence(NamedTuple):
    """The greater is the worse: that with more errors, or else the earlier."""

    errors: int
    negated_number: int
    figures: Figures


class Evaluation:
    """The running totals over the pairs of trees that are added."""

    def __init__(self, options: ScoringOptions) -> None:
        self._options = options
        self._overlaps = {name: Overlap() for name in _OVERLAPS}
        self._agreements = {name: Agreement() for name in _AGREEMENTS}
        self._inflection = InflectionScores()
        self._sentences = 0
        self._too_long = 0
        self._exact = 0
        self._exact_with_functions = 0
        self._without_crossing = 0
        self._crossing_brackets = 0
        # A heap, with the least bad on top.
        self._worst: list[_BadSentence] = []

    def add(self, gold_tree: Sentence, system_tree: Sentence) -> None:
        """Score two trees over the same words."""
        options = self._options
        if options.max_length is not None and len(gold_tree.tokens) > options.max_length:
            self._too_long += 1
            return
        self._sentences += 1
        # The gold tags decide for both, so that a wrong tag shifts no bracket.
        counted = [
            index
            for index, token in enumerate(gold_tree.tokens)
            if options.count_punctuation or not is_punctuation(token)
        ]
        scheme = options.scheme or fitting_scheme(gold_tree, system_tree)
        gold = Units(gold_tree, counted, options, scheme)
        system = Units(system_tree, counted, options, scheme)
        self._add_overlaps(gold, system)
        self._add_token_labels(gold, system, scheme)
        self._add_phrase_labels(gold, system)
        self._add_exact_match(gold, system)
        self._add_crossing(gold, system)
        self._keep_if_among_worst(gold_tree, gold, system)

    def figures(self) -> Figures:
        sentences = self._sentences
        return {
            "sentences": sentences,
            "too_long": self._too_long,
            **{name: overlap.figures() for name, overlap in self._overlaps.items()},
            "exact_match": percent(self._exact, sentences),
            "exact_match_with_functions": percent(self._exact_with_functions, sentences),
            "crossing": {
                "total": self._crossing_brackets,
                "mean": round(self._crossing_brackets / sentences, 2) if sentences else 0.0,
                "none": percent(self._without_crossing, sentences),
            },
            **{name: agreement.figures() for name, agreement in self._agreements.items()},
            **self._inflection.figures(),
            "worst": [sentence.figures for sentence in sorted(self._worst, reverse=True)],
        }

    def _add_overlaps(self, gold: Units, system: Units) -> None:
        overlaps = self._overlaps
        overlaps["brackets"].add(gold.brackets, system.brackets)
        overlaps["discontinuous"].add(gold.discontinuous, system.discontinuous)
        overlaps["dependencies"].add(gold.dependencies, system.dependencies)
        overlaps["functions"].add(gold.functions, system.functions)
        overlaps["secondary_edges"].add(gold.secondary, system.secondary)

    def _add_token_labels(self, gold: Units, system: Units, scheme: Scheme) -> None:
        for gold_token, system_token in zip(gold.tokens, system.tokens, strict=True):
            self._agreements["pos"].add(gold_token.tag, system_token.tag)
            self._inflection.add(gold_token, system_token, scheme)
            self._add_edge_label(gold_token, system_token)

    def _add_phrase_labels(self, gold: Units, system: Units) -> None:
        """Only phrases that both trees have are compared."""
        yields = gold.yields | system.yields
        for gold_phrase, system_phrase in match_phrases(gold.phrases, system.phrases, yields):
            if gold_phrase and system_phrase:
                self._agreements["categories"].add(gold_phrase.category, system_phrase.category)
                self._add_edge_label(gold_phrase, system_phrase)

    def _add_edge_label(self, gold_node: Node, system_node: Node) -> None:
        if gold_node.edge != EMPTY:
            self._agreements["edges"].add(gold_node.edge, system_node.edge)

    def _add_exact_match(self, gold: Units, system: Units) -> None:
        if gold.has_only_heads or system.has_only_heads:
            if _heads(gold) == _heads(system):
                self._exact += 1
            if gold.dependencies == system.dependencies:
                self._exact_with_functions += 1
        elif gold.brackets == system.brackets:
            self._exact += 1
            if gold.functions == system.functions:
                self._exact_with_functions += 1

    def _add_crossing(self, gold: Units, system: Units) -> None:
        gold_yields = {words for _, words in gold.brackets}
        crossing = [
            words for _, words in system.brackets.elements() if _crosses_any(words, gold_yields)
        ]
        self._crossing_brackets += len(crossing)
        if not crossing:
            self._without_crossing += 1

    def _keep_if_among_worst(self, sentence: Sentence, gold: Units, system: Units) -> None:
        """The worst sentences are those with the most brackets missing or wrong."""
        gold_count = gold.brackets.total()
        system_count = system.brackets.total()
        matched = (gold.brackets & system.brackets).total()
        errors = gold_count + system_count - 2 * matched
        if not errors:
            return
        figures = {
            "id": sentence.id,
            "errors": errors,
            "f1": scores(gold_count, system_count, matched)["f1"],
            "text": " ".join(token.word for token in sentence.tokens),
        }
        heapq.heappush(self._worst, _BadSentence(errors, -self._sentences, figures))
        if len(self._worst) > _MOST_WORST:
            heapq.heappop(self._worst)


def _heads(units: Units) -> set[tuple[int, int]]:
    """Each dependent with its head."""
    return {words for _, words in units.dependencies}


def _crosses_any(words: int, yields: set[int]) -> bool:
    """Whether the words overlap one of the yields, with neither inside the other."""
    return any((words & other) not in (0, words, other) for other in yields)
