"""What the function and category taggers see of a phrase's daughters.

The 1997 paper's errors are mostly for want of case and of words. So each daughter passes up its
head word, and its first word: the article or preposition that shows its case.

Models store the clues, so their spelling is fixed.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from transfer.stats.common.heads import Headed
from transfer.stats.common.words import folded
from transfer.treebank.sentence import Node, Token, label_of

# How many sisters a daughter sees on each side.
_MOST_SISTERS = 6


class Daughter(NamedTuple):
    label: str
    is_word: bool
    head_word: str
    head_tag: str
    first_word: str
    first_tag: str
    last_tag: str
    # The token before it, if that is a mark; at the start of the sentence, "^".
    mark: str


def daughters_of(tree: Headed, nodes: Sequence[Node]) -> list[Daughter]:
    """The nodes as the taggers see them."""
    return [_describe(tree, node) for node in nodes]


def _describe(tree: Headed, node: Node) -> Daughter:
    start = tree.first_index(node)
    first = tree.tokens[start]
    head = tree.tokens[tree.anchors[node]]
    last = tree.tokens[tree.last_index(node)]
    word_before = folded(tree.words[start - 1]) if start else "^"
    mark = "" if word_before[:1].isalnum() else word_before
    return Daughter(
        label_of(node),
        isinstance(node, Token),
        folded(tree.words[tree.anchors[node]]),
        head.tag,
        folded(tree.words[start]),
        first.tag,
        last.tag,
        mark,
    )


def function_clues(category: str, daughters: Sequence[Daughter], index: int) -> list[str]:
    """The clues to the function of ``daughters[index]`` in a phrase of that category."""
    daughter = daughters[index]
    label, head_word = daughter.label, daughter.head_word
    left_label = daughters[index - 1].label if index else ""
    right_label = daughters[index + 1].label if index + 1 < len(daughters) else ""
    clues = [
        f"q {category}",
        f"t {label}",
        f"qt {category} {label}",
        f"m {category} {label} {daughter.mark}",
        f"b {category} {label} {left_label}",
        f"a {category} {label} {right_label}",
        f"ba {category} {label} {left_label} {right_label}",
        f"h {label} {head_word}",
        f"qh {category} {label} {head_word}",
        f"e {label} {head_word[-2:]}",
    ]
    if not daughter.is_word:
        clues += _phrase_clues(category, daughter, left_label)
    left_sisters = daughters[max(0, index - _MOST_SISTERS) : index]
    right_sisters = daughters[index + 1 : index + 1 + _MOST_SISTERS]
    clues += _sister_clues(category, daughter, left_sisters, "<")
    clues += _sister_clues(category, daughter, right_sisters, ">")
    return list(dict.fromkeys(clues))


def _phrase_clues(category: str, daughter: Daughter, left_label: str) -> list[str]:
    """What a daughter that is a phrase shows of its inside, and above all of its case."""
    label, first_word, head_word = daughter.label, daughter.first_word, daughter.head_word
    case = f"{daughter.first_tag} {first_word[-2:]}"
    return [
        f"f {label} {first_word}",
        f"qf {category} {label} {first_word}",
        f"c {label} {case}",
        f"ce {case} {head_word[-2:]}",
        f"fe {first_word} {head_word[-3:]}",
        f"ft {category} {label} {daughter.first_tag} {daughter.last_tag}",
        f"ht {category} {label} {daughter.head_tag}",
        f"cb {category} {case} {left_label}",
    ]


def _sister_clues(
    category: str, daughter: Daughter, sisters: Sequence[Daughter], side: str
) -> list[str]:
    label = daughter.label
    clues = []
    for sister in sisters:
        clues.append(f"{side} {category} {label} {sister.label}")
        if sister.is_word:
            clues += [
                f"w {label} {sister.head_word}",
                f"fw {daughter.first_word} {sister.head_word[:6]}",
                f"ee {label} {daughter.head_word[-1:]} {sister.label} {sister.head_word[-1:]}",
            ]
        else:
            clues.append(f"s{side} {category} {label} {sister.label} {sister.first_word}")
    return clues


def category_clues(daughters: Sequence[Daughter]) -> list[str]:
    """The clues to the category of a phrase with these daughters."""
    labels = [daughter.label for daughter in daughters]
    clues = [f"all {' '.join(labels[:6])}", f"size {min(len(labels), 4)}"]
    clues += [f"pair {left} {right}" for left, right in pairwise(["", *labels, ""])]
    for index, daughter in enumerate(daughters):
        place = ""
        if index == 0:
            place += "^"
        if index == len(daughters) - 1:
            place += "$"
        clues += [
            f"t {daughter.label}",
            f"m {daughter.label} {daughter.mark} {place}",
            f"ht {daughter.label} {daughter.head_tag}",
        ]
        if daughter.is_word:
            clues.append(f"w {daughter.label} {daughter.head_word} {place}")
    return list(dict.fromkeys(clues))
