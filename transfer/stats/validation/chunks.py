"""The trial of the partial parser, by the measures of the 1998 paper's section 6."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from typing import Any

from transfer.stats.chunker.structural_tags import decode, encode
from transfer.stats.chunker.tagger import ESTIMATES, StructureTagger
from transfer.stats.common.brackets import Bracket
from transfer.stats.parts import Parts
from transfer.stats.validation.tallies import Counts, Figures, percent, recall_and_precision
from transfer.treebank.sentence import Sentence, Token

MODES = ("spans", "sentences")
MEASURES = ("bracketing", "labelled_bracketing", "structural_match", "external_bounds")


def try_chunks(parts: Parts, sentences: Sequence[Sentence]) -> Counts:
    counts: Counts = defaultdict(Counter)
    chunks, marks = parts.conventions.chunks, parts.conventions.marks
    for tree in map(parts.headed, sentences):
        for span in chunks.spans(tree, marks):
            _try(counts, "spans", parts.span_tagger, tree.tokens[span.start : span.end], [span])
        _try(counts, "sentences", parts.kernel_tagger, tree.tokens, chunks.kernels(tree, marks))
    return counts


def _try(
    counts: Counts, mode: str, tagger: StructureTagger, tokens: list[Token], gold: list[Bracket]
) -> None:
    for estimate in ESTIMATES:
        own, tags = counts[f"{mode} {estimate}"], tagger.tag(tokens, estimate)
        own.update(
            ("tags", a.relation == b.relation) for a, b in zip(encode(gold), tags, strict=True)
        )
        sides = _units(gold), _units(decode(tags, as_one=mode == "spans"))
        for measure, truth, guess in zip(MEASURES, *sides, strict=True):
            own[measure, "gold"] += truth.total()
            own[measure, "system"] += guess.total()
            own[measure, "matched"] += (truth & guess).total()


def _units(tops: list[Bracket]) -> list[Counter[Hashable]]:
    """What each of the measures compares."""

    def span(it: Bracket) -> tuple[int, int]:
        return it.start - tops[0].start, it.end - tops[0].start

    phrases = [it for top in tops for it in top.phrases()]
    chunks = [it for it in tops if it.children]
    return [
        Counter(map(span, phrases)),
        Counter((it.label, span(it)) for it in phrases),
        Counter(frozenset(map(span, it.phrases())) for it in chunks),
        Counter(map(span, chunks)),
    ]


def chunk_figures(counts: Counts) -> Figures:
    if f"sentences {ESTIMATES[0]}" not in counts:
        return {}
    return {
        "chunks": {
            mode: {it: _figures(counts.get(f"{mode} {it}", Counter())) for it in ESTIMATES}
            for mode in MODES
        }
    }


def _figures(counts: Counter[tuple[Any, ...]]) -> Figures:
    total = counts["tags", True] + counts["tags", False]
    tags = {"accuracy": percent(counts["tags", True], total), "total": total}
    return {"tags": tags, **{it: recall_and_precision(counts, it) for it in MEASURES}}
