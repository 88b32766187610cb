"""The trial of the partial parser, by the measures of the 1998 paper's section 6."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from transfer.stats.chunker.structural_tags import decode, encode
from transfer.stats.chunker.structure_tagger import ESTIMATES, StructureTagger
from transfer.stats.common.brackets import Bracket, phrases_in
from transfer.stats.parts import Parts
from transfer.stats.trials.tallies import Counts, Figures, percent
from transfer.treebank.sentence import Sentence, Token

# The parser finds the inside of given spans, or the kernels of whole sentences.
_MODES = ("spans", "sentences")
_MEASURES = ("bracketing", "labelled_bracketing", "structural_match", "external_bounds")


def try_chunks(parts: Parts, sentences: Sequence[Sentence]) -> Counts:
    """Chunk the sentences. There is a table of counts for each mode and estimate."""
    counts: Counts = defaultdict(Counter)
    chunks, marks = parts.conventions.chunks, parts.conventions.marks
    for tree in map(parts.headed, sentences):
        for span in chunks.spans(tree, marks):
            tokens = tree.tokens[span.start : span.end]
            _try_estimates(counts, "spans", parts.span_tagger, tokens, [span])
        kernels = chunks.kernels(tree, marks)
        _try_estimates(counts, "sentences", parts.kernel_tagger, tree.tokens, kernels)
    return counts


def _try_estimates(
    counts: Counts, mode: str, tagger: StructureTagger, tokens: list[Token], gold: list[Bracket]
) -> None:
    gold_tags = encode(gold)
    gold_units = _units(gold)
    for estimate in ESTIMATES:
        table = counts[f"{mode} {estimate}"]
        tags = tagger.tag(tokens, estimate)
        for gold_tag, tag in zip(gold_tags, tags, strict=True):
            table["tags", "gold"] += 1
            if tag.relation == gold_tag.relation:
                table["tags", "matched"] += 1
        units = _units(decode(tags, as_one=mode == "spans"))
        for measure in _MEASURES:
            table[measure, "gold"] += gold_units[measure].total()
            table[measure, "system"] += units[measure].total()
            table[measure, "matched"] += (gold_units[measure] & units[measure]).total()


def _units(tops: list[Bracket]) -> dict[str, Counter[Hashable]]:
    """What each of the measures compares."""

    def span(bracket: Bracket) -> tuple[int, int]:
        # A gold span counts its words from the start of the sentence, and the parser's from 0.
        offset = tops[0].start
        return bracket.start - offset, bracket.end - offset

    phrases = list(phrases_in(tops))
    chunks = [top for top in tops if top.children]
    return {
        "bracketing": Counter(map(span, phrases)),
        "labelled_bracketing": Counter((phrase.label, span(phrase)) for phrase in phrases),
        "structural_match": Counter(frozenset(map(span, chunk.phrases())) for chunk in chunks),
        "external_bounds": Counter(map(span, chunks)),
    }


def chunk_figures(counts: Counts) -> Figures:
    """The figures by mode and estimate, or none if the partial parser was not tried."""
    if f"sentences {ESTIMATES[0]}" not in counts:
        return {}
    by_mode: Figures = {mode: {} for mode in _MODES}
    for mode in _MODES:
        for estimate in ESTIMATES:
            by_mode[mode][estimate] = _table_figures(counts.get(f"{mode} {estimate}", Counter()))
    return {"chunks": by_mode}


def _table_figures(table: Counter[tuple[str, str]]) -> Figures:
    tag_count = table["tags", "gold"]
    tag_accuracy = percent(table["tags", "matched"], tag_count)
    figures = {"tags": {"accuracy": tag_accuracy, "total": tag_count}}
    for measure in _MEASURES:
        matched = table[measure, "matched"]
        figures[measure] = {
            "recall": percent(matched, table[measure, "gold"]),
            "precision": percent(matched, table[measure, "system"]),
            "total": table[measure, "gold"],
        }
    return figures
