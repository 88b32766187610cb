"""The trials of the taggers: of words, of functions and of categories."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from transfer.stats.common.reliability import UNRELIABLE, best_of
from transfer.stats.labeller.daughters import daughters_of
from transfer.stats.parts import Parts
from transfer.stats.validation.tallies import Counts, Figures, accuracy, analysis
from transfer.treebank.sentence import Sentence, label_of


def try_tags(parts: Parts, sentences: Sequence[Sentence]) -> Counts:
    counts: Counts = defaultdict(Counter)
    tagger = parts.tagger
    for sentence in sentences:
        words = [it.word for it in sentence.tokens]
        both = {
            "tags": tagger.tag(words),
            "plain tags": list(map(best_of, tagger.tnt.scores(words))),
        }
        for table, guesses in both.items():
            for token, it in zip(sentence.tokens, guesses, strict=True):
                group = "known" if tagger.tnt.knows(token.word) else "unknown"
                counts[table][group, "", token.tag, it.label, it.grade] += 1
    return counts


def try_labels(parts: Parts, sentences: Sequence[Sentence]) -> Counts:
    """Each phrase is given with its daughters, as by an annotator."""
    counts: Counts = defaultdict(Counter)
    labeller = parts.labeller
    for tree in map(parts.headed, sentences):
        for phrase, nodes in tree.daughters.items():
            category, daughters = phrase.category, daughters_of(tree, nodes)
            for table, guess in (
                ("categories", labeller.category(daughters)),
                ("plain categories", labeller.plain_category(daughters)),
            ):
                counts[table][category, "", category, guess.label, guess.grade] += 1
            for table, tag in (
                ("functions", labeller.functions),
                ("plain functions", labeller.plain_functions),
            ):
                # The daughters of a category that training did not have all count as wrong.
                guesses = [("", UNRELIABLE)] * len(nodes)
                if category in labeller.models:
                    guesses = [(it.label, it.grade) for it in tag(category, daughters)]
                for node, (label, grade) in zip(nodes, guesses, strict=True):
                    counts[table][category, label_of(node), node.edge, label, grade] += 1
    return counts


def label_figures(counts: Counts) -> Figures:
    return {
        name: analysis(counts[name]) | {"plain": accuracy(counts[f"plain {name}"])}
        for name in ("tags", "functions", "categories")
        if name in counts
    }
