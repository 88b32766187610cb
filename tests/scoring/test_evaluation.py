import pytest

import transfer
from tests.support import tueba
from tests.support.trees import link, tree


@pytest.fixture
def score(treebank, messages):
    def score(gold, system, **options):
        gold, system = ([it] if not isinstance(it, list) else it for it in (gold, system))
        files = treebank("gold", *gold), treebank("system", *system)
        return transfer.evaluate(*files, report=messages.append, **options)

    return score


def counts(figures, kind="labelled"):
    return figures[kind]["matched"], figures[kind]["gold"], figures[kind]["system"]


def test_disco_dops_figures(data):
    figures = transfer.evaluate(data / "scoring/gold.export", data / "scoring/disco-dop.export")
    names = ("gold", "system", "recall", "precision", "f1")
    assert [figures["brackets"]["labelled"][it] for it in names] == [
        3453,
        3362,
        63.31,
        65.02,
        64.15,
    ]
    assert [figures["discontinuous"]["labelled"][it] for it in names] == [
        234,
        67,
        8.97,
        31.34,
        13.95,
    ]
    assert (figures["exact_match"], figures["sentences"], figures["unscored"]) == (23.23, 564, [])


@pytest.mark.parametrize(
    ("gold", "system", "expected"),
    [
        (tueba.TRAIN, tueba.TRAIN_PARSE, (7, 8, 8)),
        # The prose has the noun head the PP, and each conjunct depend on what governs the
        # coordination. Nothing governs this one, so the prose alone gives two dependencies, and
        # the arithmetic counts three. We keep to the prose for the heads; the third is our link
        # between conjuncts that are the whole utterance.
        (tueba.SEVENTH, tueba.SEVENTH_PARSE, (1, 3, 1)),
        (tueba.DATES, tueba.DATES_PARSE, (7, 9, 7)),
        # The prose leaves "und einen Fitnessraum" unattached as a whole, so "und" keeps its head.
        (tueba.HOTEL, tueba.HOTEL_PARSE, (11, 12, 11)),
        (tueba.REPORT, tueba.REPORT_PARSE, (10, 11, 10)),
    ],
    ids=["train", "seventh", "dates", "hotel", "report"],
)
def test_the_papers_dependency_figures(score, gold, system, expected):
    figures = score(gold, system)["dependencies"]
    assert counts(figures) == counts(figures, "unlabelled") == expected


def test_the_papers_rounding(score):
    # The paper prints 10/11 as 90.90; it is 90.91.
    assert score(tueba.REPORT, tueba.REPORT_PARSE)["dependencies"]["labelled"]["recall"] == 90.91


@pytest.mark.parametrize(
    ("gold", "system", "expected"),
    [
        (tueba.TRAIN, tueba.TRAIN_PARSE, (10, 13, 12)),
        (tueba.REPORT, tueba.REPORT_PARSE, (13, 17, 16)),
    ],
    ids=["train", "report"],
)
def test_the_papers_bracket_figures(score, gold, system, expected):
    assert (
        counts(score(gold, system, count_root=True, count_punctuation=True)["brackets"]) == expected
    )


def test_punctuation_and_the_root_count_only_on_request(score):
    gold = "(ROOT (S (NP a/T b@3/T) c@4/T) ,/$, &/KON)"
    system = "(ROOT (S (NP a/T ,/XY b/T) c/T &/KON))"
    default = score(gold, system)
    assert (counts(default["brackets"]), counts(default["discontinuous"])) == ((2, 2, 2), (0, 0, 0))
    assert (default["exact_match"], default["pos"]["total"]) == (100, 3)
    assert counts(score(gold, system, count_root=True)["brackets"]) == (3, 3, 3)
    strict = score(gold, system, count_punctuation=True)
    assert (counts(strict["brackets"]), counts(strict["discontinuous"])) == ((0, 2, 2), (0, 2, 0))


def test_a_repeated_bracket_matches_once(score):
    assert counts(score("(A a/T)", "(A (A a/T))")["brackets"]) == (1, 1, 2)


def test_crossing_brackets(score):
    gold = ["(S (A a/T c@3/T) b/T d/T)", "(S a/T b/T)"]
    system = ["(S (A a/T b/T) (B c/T d/T))", "(S (A a/T) b/T)"]
    assert score(gold, system)["crossing"] == {"total": 2, "mean": 1, "none": 50}


def test_labels_confusions_and_the_worst(score):
    gold, system = (
        tree("(S SB:(NP NK:a/ART NK:b/NN) HD:c/V)"),
        tree("(S OA:(PP NK:a/ART NK:b/NE) HD:c/V)"),
    )
    gold.tokens[0].morph = system.tokens[0].morph = system.tokens[2].morph = "Sg"
    gold.tokens[1].morph = "Pl"
    link(gold.tokens[0], "X", gold.phrases[0])
    figures = score(["(S HD:d/V)", gold], ["(S HD:d/V)", system])
    assert (counts(figures["brackets"]), counts(figures["brackets"], "unlabelled")) == (
        (2, 3, 3),
        (3, 3, 3),
    )
    assert figures["brackets"]["by_label"]["NP"]["recall"] == 0
    assert counts(figures["functions"]) == (4, 5, 5)
    assert counts(figures["secondary_edges"]) == (0, 1, 0)
    assert (counts(figures["dependencies"]), counts(figures["dependencies"], "unlabelled")) == (
        (1, 2, 2),
        (2, 2, 2),
    )
    assert (figures["pos"]["accuracy"], figures["morphology"]["accuracy"]) == (75, 50)
    confusions = [
        tuple(figures[it]["confusions"][0].values()) for it in ("categories", "edges", "pos")
    ]
    assert confusions == [("NP", "PP", 1), ("SB", "OA", 1), ("NN", "NE", 1)]
    assert figures["worst"] == [{"id": "2", "errors": 2, "f1": 50, "text": "a b c"}]


def test_max_length(score):
    figures = score(["a/T", "a/T b/T"], ["a/T", "a/T b/T"], max_length=1)
    assert (figures["sentences"], figures["too_long"]) == (1, 1)


def test_sentences_that_cannot_be_scored_are_named(score, messages):
    gold = ["eins/T", "lost/T", "geht/T es/T", "vier/T"]
    figures = score(gold, ["eins/T", "gehts/T", "vier/T", "added/T"])
    assert figures["sentences"] == 2
    assert [(it["gold"], it["system"]) for it in figures["unscored"]] == [
        ("2", None),
        ("3", None),
        (None, "2"),
        (None, "4"),
    ]
    assert len(messages) == 4


def test_tokens_that_differ_are_shown(score, messages):
    figures = score("so/T z./T B./T", "so/T z.B./T")
    assert figures["sentences"] == 0
    assert str(messages[0]).endswith(
        "gold:2: error: sentence 1 is not scored: the tokens differ from word 2 on: "
        "the gold standard has 'z. B.', and the system's output has 'z.B.'"
    )


def test_order_and_ids_do_not_matter(treebank):
    texts = [f"(P{n} w{n}/T)" for n in range(9)]
    figures = transfer.evaluate(treebank("a", *texts), treebank("b", *texts[::-1], first=5))
    assert (figures["sentences"], figures["exact_match"]) == (9, 100)


def test_a_repeated_sentence_pairs_with_its_own_partner(score):
    gold = ["(A same/T)", "x/T", "y/T", "z/T", "(B same/T)"]
    figures = score(gold, gold[1:])
    assert (figures["exact_match"], [it["gold"] for it in figures["unscored"]]) == (100, ["1"])
