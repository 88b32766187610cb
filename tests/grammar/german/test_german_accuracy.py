"""With -s, this prints the figures of docs/reference/figures.md."""

import json
from statistics import mean, median

import transfer
from tests.support.gold_annotator import Decisions, decisions_to_reach
from tests.support.marks import whole_run_only
from transfer.sources.source import resolve


@whole_run_only
def test_on_newspaper_text(pcc, tmp_path, run):
    gold, exports = tmp_path / "gold.export", tmp_path / "parses.pl"
    transfer.write_trees(pcc, gold)
    lines = run("analyse", gold, "-o", exports, "--json", "--why", "0").out.splitlines()
    counts = [json.loads(line) for line in lines]

    def scored(name, gold_trees, trees):
        transfer.write_trees(gold_trees, tmp_path / "g.export")
        transfer.write_trees(trees, tmp_path / "s.export")
        figures = transfer.evaluate(tmp_path / "g.export", tmp_path / "s.export")
        assert figures["sentences"] == len(gold_trees)
        f1, exact = figures["brackets"]["labelled"]["f1"], figures["exact_match"]
        print(name, len(gold_trees), "sentences: F", f1, "exact", exact)
        print("    exact with functions", figures["exact_match_with_functions"])
        return f1, exact

    def converted(**options):
        transfer.convert(exports, tmp_path / "out.export", report=str, **options)
        return list(transfer.trees(tmp_path / "out.export"))

    transfer.parse(gold, tmp_path / "parsed.export")
    parsed = list(transfer.trees(tmp_path / "parsed.export"))
    automatic, best = converted(reading="likeliest"), converted(gold=gold)
    whole = [
        index
        for index, tree in enumerate(automatic)
        if not counts[index]["fragments"] and not tree.comment.startswith(("mixed", "statistical"))
    ]

    def of_whole(trees):
        return [trees[index] for index in whole]

    print("whole", len(whole), "words", mean(len(tree.tokens) for tree in of_whole(pcc)))
    scored("parse, of those", of_whole(pcc), of_whole(parsed))
    scored("automatic, of those", of_whole(pcc), of_whole(automatic))
    best_f1, best_exact = scored("best reading", of_whole(pcc), of_whole(best))
    assert len(whole) >= 0.75 * len(pcc)
    assert best_f1 >= 92
    assert best_exact >= 70
    assert scored("automatic", pcc, automatic)[0] >= scored("parse", pcc, parsed)[0] + 2.5
    assert [line["id"] for line in counts if line["limit"]] == []
    check_decisions(exports, {index: (best[index], pcc[index]) for index in whole})


def check_decisions(exports, best_and_gold_trees):
    """In the editor. It is no test of its own, since another process would parse all again."""
    of_all, of_ambiguous = [], []
    for index, export in enumerate(resolve(exports, print).exports(print)):
        if index in best_and_gold_trees and export.choices:
            of_ambiguous.append(decisions_to_reach(export, *best_and_gold_trees[index]))
            of_all.append(of_ambiguous[-1])
        elif index in best_and_gold_trees:
            of_all.append(Decisions(0, 0))
    for name, walks in (("whole", of_all), ("ambiguous", of_ambiguous)):
        print("decisions on", len(walks), name, "sentences")
        for goal, counts in zip(Decisions._fields, zip(*walks, strict=True), strict=True):
            figures = f"mean {mean(counts):.2f} median {median(counts)} most {max(counts)}"
            print("   ", goal, figures, "none in", counts.count(0))
    assert mean(walk.to_best for walk in of_ambiguous) <= 1.6
    assert mean(walk.to_end for walk in of_ambiguous) <= 4.3
