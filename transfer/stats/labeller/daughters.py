"""What the function and category taggers see of a phrase's daughters.

The 1997 paper's errors are mostly for want of case and of words. So each daughter passes up its
head word, and its first word: the article or preposition that shows its case.
"""

from collections.abc import Sequence
from typing import NamedTuple

from transfer.stats.common.heads import Headed
from transfer.stats.common.words import folded
from transfer.treebank.sentence import Node, Token, label_of

_MOST_SISTERS = 6


class Daughter(NamedTuple):
    label: str
    is_word: bool
    head: str
    head_tag: str
    first: str
    first_tag: str
    last_tag: str
    # The token before it, if that is a mark.
    mark: str


def daughters_of(tree: Headed, nodes: Sequence[Node]) -> list[Daughter]:
    found = []
    for node in nodes:
        start, tokens = tree.first(node), tree.tokens
        head, first = tokens[tree.anchors[node]], tokens[start]
        before = folded(tokens[start - 1].word) if start else "^"
        found.append(
            Daughter(
                label_of(node),
                isinstance(node, Token),
                *(folded(head.word), head.tag, folded(first.word), first.tag),
                tokens[tree.last(node)].tag,
                "" if before[0].isalnum() else before,
            )
        )
    return found


def function_clues(category: str, daughters: Sequence[Daughter], at: int) -> list[str]:
    it = daughters[at]
    before = daughters[at - 1].label if at else ""
    after = daughters[at + 1].label if at + 1 < len(daughters) else ""
    own = f"{category} {it.label}"
    case = f"{it.first_tag} {it.first[-2:]}"
    clues = [
        *(f"q {category}", f"t {it.label}", f"qt {own}", f"m {own} {it.mark}"),
        *(f"b {own} {before}", f"a {own} {after}", f"ba {own} {before} {after}"),
        *(f"h {it.label} {it.head}", f"qh {own} {it.head}", f"e {it.label} {it.head[-2:]}"),
    ]
    if not it.is_word:
        clues += [
            *(f"f {it.label} {it.first}", f"qf {own} {it.first}", f"c {it.label} {case}"),
            *(f"ce {case} {it.head[-2:]}", f"fe {it.first} {it.head[-3:]}"),
            *(f"ft {own} {it.first_tag} {it.last_tag}", f"ht {own} {it.head_tag}"),
            f"cb {category} {case} {before}",
        ]
    for other in range(max(0, at - _MOST_SISTERS), min(len(daughters), at + _MOST_SISTERS + 1)):
        if other == at:
            continue
        sister, side = daughters[other], "<" if other < at else ">"
        clues.append(f"{side} {own} {sister.label}")
        if sister.is_word:
            clues += [
                f"w {it.label} {sister.head}",
                f"fw {it.first} {sister.head[:6]}",
                f"ee {it.label} {it.head[-1]} {sister.label} {sister.head[-1]}",
            ]
        else:
            clues.append(f"s{side} {own} {sister.label} {sister.first}")
    return list(dict.fromkeys(clues))


def category_clues(daughters: Sequence[Daughter]) -> list[str]:
    labels = [it.label for it in daughters]
    clues = [f"all {' '.join(labels[:6])}", f"size {min(len(labels), 4)}"]
    clues += [
        f"pair {one} {other}" for one, other in zip(["", *labels], [*labels, ""], strict=True)
    ]
    for at, it in enumerate(daughters):
        place = "^" * (at == 0) + "$" * (at == len(labels) - 1)
        clues += [
            f"t {it.label}",
            f"m {it.label} {it.mark} {place}",
            f"ht {it.label} {it.head_tag}",
        ]
        clues += [f"w {it.label} {it.head} {place}"] * it.is_word
    return list(dict.fromkeys(clues))
