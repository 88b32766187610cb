"""Scoring a treebank against a gold standard, a sentence at a time. See docs/scoring.md."""

import heapq
from collections import Counter

from transfer.scoring.matching import match_phrases
from transfer.scoring.tallies import Agreement, Figures, Overlap, percent, scores
from transfer.scoring.units import Options, Units
from transfer.treebank.layout import has_gap
from transfer.treebank.punctuation import is_punctuation
from transfer.treebank.scheme import fitting_scheme
from transfer.treebank.sentence import EMPTY, Node, Sentence, Token

_MOST_WORST = 10


class Evaluation:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._overlaps = {
            name: Overlap()
            for name in (
                "brackets",
                "discontinuous",
                "dependencies",
                "functions",
                "secondary_edges",
            )
        }
        self._agreements = {
            name: Agreement() for name in ("categories", "edges", "pos", "morphology", "lemmas")
        }
        self._counts: Counter[str] = Counter()
        self._worst: list[tuple[int, int, Figures]] = []

    def add(self, gold_tree: Sentence, system_tree: Sentence) -> None:
        """Score two trees over the same words."""
        options = self._options
        if options.max_length is not None and len(gold_tree.tokens) > options.max_length:
            self._counts["too_long"] += 1
            return
        self._counts["sentences"] += 1
        # The gold tags decide for both, so that a wrong tag shifts no bracket.
        counted = [
            index
            for index, token in enumerate(gold_tree.tokens)
            if options.count_punctuation or not is_punctuation(token)
        ]
        scheme = options.scheme or fitting_scheme(gold_tree, system_tree)
        gold, system = (Units(it, counted, options, scheme) for it in (gold_tree, system_tree))
        self._add_overlaps(gold, system)
        self._add_agreements(gold, system)
        self._add_whole_sentence(gold, system)
        self._rank(gold_tree, gold, system)

    def figures(self) -> Figures:
        counts, sentences = self._counts, self._counts["sentences"]
        return {
            "sentences": sentences,
            "too_long": counts["too_long"],
            **{name: overlap.figures() for name, overlap in self._overlaps.items()},
            "exact_match": percent(counts["exact"], sentences),
            "exact_match_with_functions": percent(counts["exact with functions"], sentences),
            "crossing": {
                "total": counts["crossing"],
                "mean": round(counts["crossing"] / sentences, 2) if sentences else 0.0,
                "none": percent(counts["no crossing"], sentences),
            },
            **{name: agreement.figures() for name, agreement in self._agreements.items()},
            "worst": [entry for _, _, entry in sorted(self._worst, reverse=True)],
        }

    def _add_overlaps(self, gold: Units, system: Units) -> None:
        overlaps = self._overlaps
        overlaps["brackets"].add(gold.brackets, system.brackets)
        overlaps["discontinuous"].add(_discontinuous(gold), _discontinuous(system))
        overlaps["dependencies"].add(gold.dependencies, system.dependencies)
        overlaps["functions"].add(_functions(gold), _functions(system))
        overlaps["secondary_edges"].add(gold.secondary, system.secondary)

    def _add_agreements(self, gold: Units, system: Units) -> None:
        agreements = self._agreements
        nodes: list[tuple[Node, Node]] = []
        for one, other in zip(gold.tokens, system.tokens, strict=True):
            nodes.append((one, other))
            agreements["pos"].add(one.tag, other.tag)
            if one.morph != EMPTY:
                agreements["morphology"].add(one.morph, other.morph)
            if one.lemma != EMPTY:
                agreements["lemmas"].add(one.lemma, other.lemma)
        for first, second in match_phrases(
            gold.phrases, system.phrases, gold.yields | system.yields
        ):
            if first and second:
                nodes.append((first, second))
                agreements["categories"].add(first.category, second.category)
        for node, partner in nodes:
            if node.edge != EMPTY:
                agreements["edges"].add(node.edge, partner.edge)

    def _add_whole_sentence(self, gold: Units, system: Units) -> None:
        is_exact = gold.brackets == system.brackets
        spans = {words for _, words in gold.brackets}
        crossing = sum(
            any(words & span not in (0, words, span) for span in spans)
            for _, words in system.brackets.elements()
        )
        self._counts["exact"] += is_exact
        self._counts["exact with functions"] += is_exact and _functions(gold) == _functions(system)
        self._counts["crossing"] += crossing
        self._counts["no crossing"] += not crossing

    def _rank(self, sentence: Sentence, gold: Units, system: Units) -> None:
        """The worst sentences are those with the most brackets missing or wrong."""
        sizes = gold.brackets.total(), system.brackets.total()
        matched = (gold.brackets & system.brackets).total()
        if errors := sum(sizes) - 2 * matched:
            text = " ".join(token.word for token in sentence.tokens)
            entry = {"id": sentence.id, "errors": errors, "f1": scores(*sizes, matched)["f1"]}
            heapq.heappush(
                self._worst, (errors, -self._counts["sentences"], entry | {"text": text})
            )
            if len(self._worst) > _MOST_WORST:
                heapq.heappop(self._worst)


def _discontinuous(units: Units) -> Counter[tuple[str, int]]:
    return Counter(bracket for bracket in units.brackets.elements() if has_gap(bracket[1]))


def _functions(units: Units) -> Counter[tuple[str, tuple[int, bool]]]:
    nodes: list[Node] = [*units.tokens, *units.phrases]
    return Counter(
        (node.edge, (units.yields[node], isinstance(node, Token)))
        for node in nodes
        if node.edge != EMPTY
    )
