"""With -s, this prints the figures of docs/reference/figures.md."""

import json
from statistics import mean

import transfer
from tests.support.marks import whole_run_only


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
