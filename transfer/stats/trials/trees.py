"""The trials of whole sentences: parsing them, and building them phrase by phrase."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from transfer import limits
from transfer.stats.annotation import Annotation, annotate
from transfer.stats.common.heads import Headed
from transfer.stats.common.reliability import grade_of
from transfer.stats.next_phrase import next_by_cascade, next_phrase
from transfer.stats.parts import Parts
from transfer.stats.suggestion import Suggestion
from transfer.stats.trials.tallies import Counts, Decision, Figures, accuracy, percent
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token, label_of

_Suggester: TypeAlias = Callable[[Parts, Headed, Collection[int]], Suggestion | None]


class _Run(NamedTuple):
    title: str
    method: str
    with_tags: bool


class _Attachment(NamedTuple):
    """A node and its place, in terms that two trees over the same words share."""

    anchor: int
    label: str
    edge: str
    mothers_anchor: int


_RUNS = (
    _Run("network, gold tags", "network", with_tags=True),
    _Run("network, own tags", "network", with_tags=False),
    _Run("cascade, gold tags", "cascade", with_tags=True),
)
_SUGGESTERS: dict[str, _Suggester] = {
    "network and cascade": next_phrase,
    "cascade": next_by_cascade,
}
# How a gold phrase came about.
_ACCEPTED = "accepted"
_REJECTED = "rejected"
_NONE_OFFERED = "none offered"


def try_parses(
    parts: Parts, sentences: Sequence[Sentence]
) -> tuple[dict[str, list[Sentence]], Counts]:
    """The trees of each run, and how far the marks on those from bare words can be trusted."""
    counts: Counts = defaultdict(Counter)
    parses: dict[str, list[Sentence]] = {run.title: [] for run in _RUNS}
    for gold in sentences:
        for run in _RUNS:
            parsed = _bare_copy(gold, run.with_tags)
            annotation = annotate(parsed, parts, run.method)
            parses[run.title].append(parsed)
            if not run.with_tags:
                for decision in _judge_nodes(parts.headed(parsed), annotation, parts.headed(gold)):
                    counts["nodes"][decision] += 1
    return parses, counts


def _bare_copy(gold: Sentence, with_tags: bool) -> Sentence:
    """The sentence's words, with no phrases."""
    tokens = [Token(token.word, tag=token.tag if with_tags else EMPTY) for token in gold.tokens]
    return Sentence(gold.id, tokens)


def _judge_nodes(parsed: Headed, annotation: Annotation, gold: Headed) -> Iterator[Decision]:
    """For each attached node: whether the gold tree has it so, and its worst grade."""
    gold_attachments = set(_attachments(gold).values())
    for node, attachment in _attachments(parsed).items():
        verdict = "right" if attachment in gold_attachments else "wrong"
        grade = grade_of(min(annotation.margins[node].values()))
        yield Decision(group="", detail="", gold="right", guess=verdict, grade=grade)


def _attachments(tree: Headed) -> dict[Node, _Attachment]:
    return {
        node: _Attachment(anchor, label_of(node), node.edge, tree.anchors[node.parent])
        for node, anchor in tree.anchors.items()
        if node.parent
    }


def try_suggestions(parts: Parts, sentences: Sequence[Sentence]) -> Counts:
    """Build each tree with each suggester, and count how its phrases came about."""
    counts: Counts = defaultdict(Counter)
    for gold in sentences:
        if len(gold.tokens) > limits.PARSED_TOKENS:
            continue
        for title, suggest in _SUGGESTERS.items():
            outcomes = _play_annotator(parts, gold, suggest)
            counts["suggestions"].update((title, outcome) for outcome in outcomes)
    return counts


def _play_annotator(parts: Parts, gold: Sentence, suggest: _Suggester) -> list[str]:
    """How each gold phrase came about, with the gold tree for an annotator.

    A suggestion is accepted if its category and its children are all right. After one that is not,
    the annotator builds a phrase by hand: one that overlaps it, if there is any.
    """
    copy = _GrowingCopy(parts.headed(gold), parts.headed(_bare_copy(gold, with_tags=True)))
    rejected: set[int] = set()
    outcomes = []
    while ready := copy.ready_phrases():
        offer = suggest(parts, copy.tree, rejected)
        offered = frozenset(offer.children if offer else ())
        wanted = ready.get(offered)
        if offer and wanted and wanted.category == offer.category.label:
            outcomes.append(_ACCEPTED)
        else:
            outcomes.append(_REJECTED if offer else _NONE_OFFERED)
            rejected.add(copy.tree.joint_yield(offered))
            overlapping = [phrase for children, phrase in ready.items() if children & offered]
            wanted = next(iter(overlapping or ready.values()))
        copy.build(wanted)
    return outcomes


class _GrowingCopy:
    """A tree that starts as the words of a gold tree, and gets its phrases one by one."""

    def __init__(self, gold: Headed, bare: Headed) -> None:
        self.tree = bare
        self._gold = gold
        self._copies: dict[Node, Node] = dict(zip(gold.tokens, bare.tokens, strict=True))

    def ready_phrases(self) -> dict[frozenset[Node], Phrase]:
        """The gold phrases that can be built next, by the children that they will have here."""
        ready = {}
        for phrase, daughters in self._gold.daughters.items():
            if phrase not in self._copies and all(node in self._copies for node in daughters):
                children = frozenset(self._copies[node] for node in daughters)
                ready[children] = phrase
        return ready

    def build(self, gold_phrase: Phrase) -> None:
        phrase = Phrase(gold_phrase.category)
        children = []
        for daughter in self._gold.daughters[gold_phrase]:
            child = self._copies[daughter]
            child.parent = phrase
            child.edge = daughter.edge
            children.append(child)
        self._copies[gold_phrase] = phrase
        self.tree.add(phrase, children)


def tree_figures(counts: Counts) -> Figures:
    """The figures of the nodes' grades and of the suggestions, as far as they were tried."""
    figures = {}
    if "nodes" in counts:
        figures["nodes"] = accuracy(counts["nodes"])
    if "suggestions" in counts:
        outcomes = counts["suggestions"]
        figures["suggestions"] = {title: _acceptance(outcomes, title) for title in _SUGGESTERS}
    return figures


def _acceptance(outcomes: Counter[tuple[str, str]], title: str) -> Figures:
    accepted = outcomes[title, _ACCEPTED]
    offered = accepted + outcomes[title, _REJECTED]
    return {
        "accepted": percent(accepted, offered),
        "total": offered,
        "of_all_phrases": percent(accepted, offered + outcomes[title, _NONE_OFFERED]),
    }
