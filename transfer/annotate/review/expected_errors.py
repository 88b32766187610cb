"""How many corrections a sentence is likely to need, by what its treebank says of it.

It is the sum of the chances that each decision is wrong. The sentence is not parsed for that,
since all are ranked when the page opens.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from transfer.annotate.edits.comments import DOUBTFUL, REVIEW, UNRELIABLE

# The chance that a marked decision is wrong. The runner-up is at least a fifth as likely as an
# unreliable one, and a hundredth as likely as a doubtful one, and there are further rivals.
_CHANCES = {UNRELIABLE: 0.4, DOUBTFUL: 0.1}
# These are marked only where their probability is under 0.65.
_INFLECTION = ("lemma", "morphology")
_INFLECTION_CHANCE = 0.5
# A rule asks for review where it cannot tell two labels apart.
_REVIEW_CHANCE = 0.5

# The chance that a node is wrong although nothing marks it. It is one in forty in a statistical
# tree, and about the same in a grammar's best reading.
_UNMARKED_CHANCE = 0.025
# By what the sentence's comment says, the worst first. The model's choice among readings doubles
# the errors of the best one, and a blind choice is taken to double them again.
_UNMARKED_CHANCES = (
    (re.compile(r"\bambiguous: (?![^;]* by [^;]*the model)"), 4 * _UNMARKED_CHANCE),
    (re.compile(r"\b(?:mixed|partial): | by [^;]*the model"), 2 * _UNMARKED_CHANCE),
)

# A request that ends a note, such as "NP: review: PD or MO", is about a phrase that is gone.
_REVIEW = re.compile(f"{REVIEW}: (?<!: {REVIEW}: )")
_MARKS = {grade: re.compile(rf"{grade}: ([a-z]+(?:, [a-z]+)*)") for grade in _CHANCES}
# In the export format: an empty edge before the parent, and an empty tag and morphology before it.
_NO_EDGE = re.compile(r"--[ \t]+[0-9]+\s")
_NO_TAG = re.compile(r"--[ \t]+--[ \t]+\S+[ \t]+[0-9]+\s")
_PUNCTUATION = re.compile(r"\$[.,(\[][ \t]")


class _Census(NamedTuple):
    nodes: int
    untagged_words: int
    # Those that have no parent, or no function in it.
    loose_nodes: int
    punctuation: int


def expected_errors(text: str, comment: str, is_xml: bool) -> float:
    """From a sentence's unparsed text and its comment. What is still missing counts in full."""
    census = _xml_census(text) if is_xml else _export_census(text)
    # The top node and the punctuation need no parent.
    missing = census.untagged_words + max(0, census.loose_nodes - census.punctuation - 1)
    return missing + _in_marked_decisions(text) + census.nodes * _unmarked_chance(comment)


def _in_marked_decisions(text: str) -> float:
    errors = _REVIEW_CHANCE * len(_REVIEW.findall(text))
    for grade, pattern in _MARKS.items():
        for aspects in pattern.findall(text):
            errors += _in_mark(grade, aspects)
    return errors


@lru_cache(maxsize=256)
def _in_mark(grade: str, aspects: str) -> float:
    return sum(
        _INFLECTION_CHANCE if aspect in _INFLECTION else _CHANCES[grade]
        for aspect in aspects.split(", ")
    )


def _unmarked_chance(comment: str) -> float:
    for pattern, chance in _UNMARKED_CHANCES:
        if pattern.search(comment):
            return chance
    return _UNMARKED_CHANCE


def _export_census(text: str) -> _Census:
    nodes = text.count("\n") - 1 - text.count("\n%%")
    untagged_words = len(_NO_TAG.findall(text))
    loose_nodes = len(_NO_EDGE.findall(text))
    return _Census(max(nodes, 0), untagged_words, loose_nodes, len(_PUNCTUATION.findall(text)))


def _xml_census(text: str) -> _Census:
    nodes = text.count("<t ") + text.count("<nt ") - text.count('cat="VROOT"')
    labelled_edges = text.count("<edge ") - text.count('label="--"')
    return _Census(nodes, text.count('pos="--"'), nodes - labelled_edges, text.count('pos="$'))
