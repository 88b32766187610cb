"""The trials of whole sentences: parsing them, and building them phrase by phrase."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Sequence
from typing import Any

from transfer import limits
from transfer.stats.annotation import annotate
from transfer.stats.cascade.next_phrase import by_cascade, next_phrase
from transfer.stats.common.heads import Headed
from transfer.stats.common.reliability import grade_of
from transfer.stats.parts import Parts
from transfer.stats.suggestion import Suggestion
from transfer.stats.validation.tallies import Counts, Figures, accuracy, percent
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token, label_of

# By title: the method, and whether it gets the gold tags.
RUNS = {
    "network, gold tags": ("network", True),
    "network, own tags": ("network", False),
    "cascade, gold tags": ("cascade", True),
}
_SUGGESTERS = {"network and cascade": next_phrase, "cascade": by_cascade}


def _bare(gold: Sentence, with_tags: bool) -> Sentence:
    return Sentence(
        gold.id, [Token(it.word, tag=it.tag if with_tags else EMPTY) for it in gold.tokens]
    )


def try_parses(
    parts: Parts, sentences: Sequence[Sentence]
) -> tuple[dict[str, list[Sentence]], Counts]:
    """The trees of each run, and how far the marks on those from bare words can be trusted."""
    counts: Counts = defaultdict(Counter)
    parses: dict[str, list[Sentence]] = {title: [] for title in RUNS}
    for gold in sentences:
        for title, (method, with_tags) in RUNS.items():
            parses[title].append(parsed := _bare(gold, with_tags))
            margins = annotate(parsed, parts, method).margins
            if with_tags:
                continue
            truths = set(_descriptions(parts.headed(gold)).values())
            for node, description in _descriptions(parts.headed(parsed)).items():
                grade = grade_of(min(margins[node].values()))
                counts["nodes"]["", "", True, description in truths, grade] += 1
    return parses, counts


def _descriptions(tree: Headed) -> dict[Node, tuple[Any, ...]]:
    """For each attached node: its head word, label and edge, and its mother's head word."""
    return {
        node: (anchor, label_of(node), node.edge, tree.anchors[node.parent])
        for node, anchor in tree.anchors.items()
        if node.parent
    }


def try_suggestions(parts: Parts, sentences: Sequence[Sentence]) -> Counts:
    counts: Counts = defaultdict(Counter)
    for gold in sentences:
        for title, suggest in (
            _SUGGESTERS.items() if len(gold.tokens) <= limits.PARSED_TOKENS else ()
        ):
            counts["suggestions"].update((title, it) for it in _session(parts, gold, suggest))
    return counts


def _session(
    parts: Parts,
    gold: Sentence,
    suggest: Callable[[Parts, Headed, Collection[int]], Suggestion | None],
) -> list[str]:
    """How each gold phrase came about, with the gold tree for an annotator.

    A suggestion is accepted if its category and its children are all right. After one that is not,
    the annotator builds a phrase by hand: one that overlaps it, if there is any.
    """
    truth, tree = parts.headed(gold), parts.headed(_bare(gold, True))
    built: dict[Node, Node] = dict(zip(gold.tokens, tree.tokens, strict=True))
    rejected: set[int] = set()
    fates = []
    while ready := {
        frozenset(built[it] for it in daughters): phrase
        for phrase, daughters in truth.daughters.items()
        if phrase not in built and all(it in built for it in daughters)
    }:
        offer = suggest(parts, tree, rejected)
        offered = frozenset(offer.children if offer else ())
        if offer and offered in ready and ready[offered].category == offer.category.label:
            fates.append("accepted")
        else:
            fates.append("rejected" if offer else "none offered")
            rejected.add(sum(tree.yields[it] for it in offered))
            offered = next((it for it in ready if it & offered), next(iter(ready)))
        wanted = ready[offered]
        built[wanted] = phrase = Phrase(wanted.category)
        for it in truth.daughters[wanted]:
            built[it].parent, built[it].edge = phrase, it.edge
        tree.add(phrase, list(offered))
    return fates


def tree_figures(counts: Counts) -> Figures:
    figures = {"nodes": accuracy(counts["nodes"])} if "nodes" in counts else {}
    for title in _SUGGESTERS if "suggestions" in counts else ():
        accepted, rejected, lacking = (
            counts["suggestions"][title, it] for it in ("accepted", "rejected", "none offered")
        )
        figures.setdefault("suggestions", {})[title] = {
            "accepted": percent(accepted, accepted + rejected),
            "total": accepted + rejected,
            "of_all_phrases": percent(accepted, accepted + rejected + lacking),
        }
    return figures
