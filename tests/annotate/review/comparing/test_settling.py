"""Differences, taken or kept one by one. The trees are model-labelled."""

import copy
import random

import pytest

from tests.support.annotating import line
from tests.support.trees import link, tree
from transfer import Phrase, Sentence, Token
from transfer.annotate.refusal import RefusalError
from transfer.annotate.review.comparing.settling import Settlement
from transfer.treebank.layout import Layout
from transfer.treebank.structure import check_tree

HIGH = "(S SB:Er/PPER HD:sieht/VVFIN OA:(NP NK:das/ART NK:Haus/NN) MO:(PP AC:in/APPR NK:Ulm/NE))"
LOW = "(S SB:Er/PPER HD:sieht/VVFIN OA:(NP NK:das/ART NK:Haus/NN MNR:(PP AC:in/APPR NK:Ulm/NE)))"
FLAT = HIGH.replace("OA:(NP NK:das/ART NK:Haus/NN)", "MO:das/ART OA:Haus/NN")


def listed(ours, theirs):
    settlement = Settlement(ours, theirs)
    return {
        "{}: {} > {}".format(*settlement.namer.wording(difference)): difference_id
        for difference_id, difference in settlement.differences.items()
    }


def settle(how, ours, theirs, opening):
    [chosen] = [it for text, it in listed(ours, theirs).items() if text.startswith(opening)]
    return getattr(Settlement(ours, theirs), how)(chosen)


@pytest.mark.parametrize(
    ("theirs", "expected"),
    [
        (HIGH.replace("Ulm/NE", "Ulm/NN"), "tag of Ulm: NE > NN"),
        (HIGH.replace("OA", "DA"), "edge of NP [das Haus]: OA > DA"),
        (HIGH.replace("(NP", "(AP"), "category [das Haus]: NP > AP"),
        (FLAT, "phrase [das Haus]: NP > none"),
        (HIGH.replace("NK:Ulm/NE", "NK:(PN PNC:Ulm/NE)"), "phrase [Ulm]: none > PN"),
        (LOW, "attachment of PP [in Ulm]: MO in S [Er sieht … Ulm] > MNR in NP [das Haus in Ulm]"),
        (HIGH.replace("das/ART NK:Haus", "dasHaus"), "tokenization: das | Haus > dasHaus"),
        (HIGH.replace("Ulm/NE", "(PN PNC:U/NE PNC:lm/NE)"), "tokenization: Ulm > U | lm"),
        (
            HIGH.replace("Er/PPER HD:sieht", "Ers/PPER HD:ieht"),
            "tokenization: Er | sieht > Ers | ieht",
        ),
    ],
)
def test_one_change_is_one_difference_in_either_direction(theirs, expected):
    assert list(listed(tree(HIGH), tree(theirs))) == [expected]
    for first, second in ((HIGH, theirs), (theirs, HIGH)):
        ours = tree(first)
        settle("take", ours, tree(second), "")
        assert (line(ours), ours.comment) == (second, "")


def test_lemma_morphology_and_secondary_edge():
    ours, theirs = tree(HIGH), tree(HIGH)
    theirs.tokens[1].lemma, theirs.tokens[3].morph = "sehen", "Acc.Sg.Neut"
    link(theirs.tokens[0], "SB", theirs.phrases[2])
    assert list(listed(ours, theirs)) == [
        "secondary edge of Er: none > SB in PP [in Ulm]",
        "lemma of sieht: none > sehen",
        "morphology of Haus: none > Acc.Sg.Neut",
    ]


def test_a_column_that_one_side_lacks_is_one_difference():
    ours, theirs = tree(HIGH), tree(HIGH)
    for token in theirs.tokens:
        token.lemma = token.word.lower()
    assert list(listed(ours, theirs)) == ["lemma of 6 words: none > er, …"]
    settle("take", ours, theirs, "lemma")
    assert ours.tokens[-1].lemma == "ulm"


def test_a_take_does_not_overrule_what_was_kept():
    ours, theirs = tree(FLAT), tree(HIGH)
    link(theirs.phrases[1], "SB", theirs.phrases[2])
    settle("keep", ours, theirs, "phrase")
    with pytest.raises(RefusalError, match=r"needs the phrase \[das Haus\], which you kept"):
        settle("take", copy.deepcopy(ours), theirs, "secondary")
    settle("take", ours, theirs, "phrase")
    settle("take", ours, theirs, "secondary")
    assert (listed(ours, theirs), ours.comment) == ({}, "")


def test_a_node_that_is_moved_gets_the_parent_that_was_shown():
    ours, theirs = tree(LOW), tree(HIGH.replace("MO:(PP", "OC:(VP MO:(PP") + ")")
    settle(
        "take", ours, theirs, "attachment of PP [in Ulm]: MNR in NP [das Haus in Ulm] > MO in VP"
    )
    assert line(ours) == line(theirs)


def test_a_take_says_what_went_with_it():
    ours, theirs = tree(FLAT), tree(HIGH)
    link(theirs.phrases[1], "SB", theirs.phrases[2])
    assert settle("take", ours, theirs, "secondary").done == (
        "Took the secondary edge of NP [das Haus]: none → SB in PP [in Ulm]."
        " With it went the phrase [das Haus]"
    )


def test_a_kept_difference_is_open_again_once_a_side_changes():
    ours, theirs = tree(HIGH), tree(HIGH.replace("OA", "DA"))
    settle("keep", ours, theirs, "edge")
    assert Settlement(ours, theirs).open_count == 0
    assert Settlement(ours, tree(HIGH.replace("OA", "OG"))).open_count == 1


def test_notes_outlive_their_nodes_and_settled_labels_lose_their_marks():
    ours, theirs = tree(HIGH), tree(FLAT.replace("Ulm/NE", "U/NE NK:lm/NE").replace("PPER", "NE"))
    ours.tokens[0].comment = "doubtful: tag, edge"
    ours.phrases[1].comment, ours.tokens[-1].comment = "really?", "a town"
    settle("keep", ours, theirs, "tag")
    settle("take", ours, theirs, "phrase")
    settle("take", ours, theirs, "tokenization")
    assert (ours.tokens[0].comment, ours.tokens[-2].comment) == ("doubtful: edge", "a town")
    assert ours.comment.startswith("NP: really?; kept: ")


def test_a_corrected_word_is_aligned_by_its_original_and_never_taken():
    ours = tree(HIGH.replace("Haus", "Häuschen"))
    ours.tokens[3].attributes["uncorrected"] = "Haus"
    joined = HIGH.replace("das/ART NK:Haus", "dasHaus")
    assert list(listed(ours, tree(HIGH))) == ["word: Häuschen > Haus"]
    for theirs in (HIGH, joined):
        with pytest.raises(RefusalError, match="changes no letter"):
            settle("take", ours, tree(theirs), "")


def random_tree(chance, text):
    """With crossing branches, unary chains, loose parts and secondary edges."""
    words = "".join(letter + " " * (chance.random() < 0.85) for letter in text).split()
    tokens = [
        Token(word, tag=chance.choice("NNV"), lemma=chance.choice(["--", "x"])) for word in words
    ]
    sentence, loose = Sentence("1", tokens), list(tokens)
    for _ in range(chance.randint(0, 6)):
        phrase = Phrase(chance.choice(["S", "NP", "VP"]))
        for child in chance.sample(loose, min(len(loose), chance.randint(1, 3))):
            child.parent, child.edge = phrase, chance.choice(["HD", "MO"])
            loose.remove(child)
        loose.append(phrase)
        sentence.phrases.append(phrase)
    for parent in sentence.phrases[: chance.randint(0, 2)]:
        link(chance.choice([it for it in sentence.nodes() if it is not parent]), "SB", parent)
    return sentence


def annotation(sentence):
    layout = Layout(sentence)
    index = {node: at for at, node in enumerate([*layout.tokens, *layout.bottom_up])}
    secondary = {
        (at, it.label, index[it.parent]) for node, at in index.items() for it in node.secondary
    }
    return (
        str(sentence),
        [(it.word, it.lemma, index.get(it.parent)) for it in layout.tokens],
        secondary,
    )


def settle_at_random(seed, keeping):
    """Gives the two trees when nothing is open."""
    chance = random.Random(seed)
    text = "abcdefgh"[: chance.randint(2, 8)]
    ours, theirs = random_tree(chance, text), random_tree(chance, text)
    before = annotation(theirs)
    for _ in range(100):
        settlement = Settlement(trial := copy.deepcopy(ours), theirs)
        if not settlement.open_count:
            assert annotation(theirs) == before
            return ours, theirs
        chosen = chance.choice([it for it in settlement.differences if it not in settlement.kept])
        is_kept = chance.random() < keeping
        try:
            (settlement.keep if is_kept else settlement.take)(chosen)
        except RefusalError:
            assert settlement.kept
            continue
        ours = trial
        check_tree(ours)
        assert "".join(token.word for token in ours.tokens) == text
        for node in ours.nodes():
            assert (node.edge == "--") == (not node.parent or "unreliable: edge" in node.comment)
        assert len(Settlement(ours, theirs).kept) == len(settlement.kept) + is_kept
    raise AssertionError(f"no end with the seed {seed}")


def test_taking_all_in_any_order_ends_with_their_tree():
    for seed in range(100):
        ours, theirs = settle_at_random(seed, keeping=0)
        assert (annotation(ours), ours.comment) == (annotation(theirs), ""), seed


def test_what_is_kept_stays_settled_whatever_is_taken():
    outcomes = [settle_at_random(seed, keeping=0.3) for seed in range(60)]
    assert any(Settlement(*pair).kept for pair in outcomes)
