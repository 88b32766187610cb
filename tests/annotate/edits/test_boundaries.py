"""Splitting and joining in one step, whatever the tree. The trees here are model-labelled."""

import random
import shutil
from collections import Counter

import pytest
from lxml import etree

import transfer
from tests.support.annotating import line
from transfer.annotate.edits import comments
from transfer.annotate.refusal import RefusalError
from transfer.annotate.storage.edit_log import log_path
from transfer.treebank.corrections import original_words
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import SecondaryEdge
from transfer.treebank.structure import check_tree

HEADLINES = (
    "(CS CJ:(S SB:(NP NK:Der/ART NK:Rat/NN) HD:tagt/VVFIN)"
    " CJ:(S SB:(NP NK:Bürger/NN) HD:warten/VVFIN))"
)
CROSSING = "(S OC:(VP MO:Darüber@1/PROAV HD:geredet@4/VVPP) HD:wird@2/VAFIN MO:oft@3/ADV)"


@pytest.fixture(params=["c.export", "c.xml"])
def at(request, desk, treebank):
    return desk(treebank(request.param, HEADLINES, CROSSING))


def texts(at):
    return {entry.key: entry.text for entry in at.corpus.entries if entry.text}


def rejected(at):
    return sorted(map(sorted, comments.rejected_phrases(at.sentence)))


def test_a_split_dissolves_only_what_spans_the_cut_and_says_so(at):
    at.edit("link", "Rat", parent="S 2", value="SB")
    at.edit("link", "Der", parent="S", value="MO")
    at.edit("comment", "CS", value="ask Kim")
    before = texts(at)
    assert at.edit("split_sentence", "Bürger") == "(S SB:(NP NK:Der/ART NK:Rat/NN) HD:tagt/VVFIN)"
    said = at.outcome
    assert said == (
        "Sentence 3 now begins with 'Bürger'. Dissolved: CS [Der … warten], whose comment is now "
        "the sentence's; the secondary edge SB from 'Rat' to S [Bürger warten]. "
        "Ctrl+z brings it all back."
    )
    assert (at.view["comment"], len(at.node("Der")["secondary"])) == ("CS: ask Kim", 1)
    after = texts(at)
    assert line(at.corpus.dialect.read(after["3"])) == "(S SB:(NP NK:Bürger/NN) HD:warten/VVFIN)"
    at.edit("undo")
    assert texts(at) == before
    assert at.outcome.startswith("Undone. Restored: CS [")
    at.edit("redo")
    assert (texts(at), at.outcome) == (after, said)
    at.key = "3"
    with pytest.raises(RefusalError, match="is undone in sentence 1"):
        at.edit("undo")


def test_a_discontinuous_phrase_goes_and_its_children_lose_their_marks(at):
    at.key = "2"
    at.edit("group", "oft", value="XY")
    assert at.edit("split_sentence", "XY") == "Darüber/PROAV wird/VAFIN"
    assert "S [Darüber … geredet]; VP [Darüber | geredet]." in at.outcome
    at.key = "3"
    assert at.tree == "(XY oft/ADV) geredet/VVPP"
    assert "edge" not in at.node("XY")["marks"]
    assert at.view["status"] == "started"


def test_a_joined_word_hangs_where_the_fewest_phrases_must_go(at):
    assert "(NP NK:Der/ART NK:Rat/NN)) CJ:(S SB:(NP NK:tagtBürger/NN)" in at.edit(
        "merge_tokens", "tagt"
    )
    assert at.outcome == "Joined the words to 'tagtBürger', in NP."
    at.edit("link", "NP 2", parent="S", value="SB")
    at.edit("merge_tokens", "Der", "Rat", "tagtBürger")
    assert at.tree == "(CS CJ:(S SB:(NP NK:DerRattagtBürger/ART)) CJ:(S HD:warten/VVFIN))"
    assert "Dissolved: NP [tagtBürger]; the secondary edge SB from NP [tagtBürger]" in at.outcome


def test_a_joined_word_inherits_secondary_edges_and_comments(at):
    at.edit("link", "Rat", parent="S 2", value="SB")
    at.edit("link", "Rat", parent="NP", value="MO")
    at.edit("link", "Der", parent="NP", value="MO")
    at.edit("comment", "Rat", value="odd")
    at.edit("merge_tokens", "Der", "Rat")
    assert {it["label"] for it in at.node("DerRat")["secondary"]} == {"SB", "MO"}
    assert at.node("DerRat")["comment"] == "odd"
    assert "Dissolved: the secondary edge MO from 'Rat' to NP." in at.outcome


def test_rejected_phrases_move_with_their_words(at):
    for names in (["Der", "Rat"], ["tagt", "Bürger"], ["Bürger", "warten"]):
        at.edit("reject", *names)
    at.edit("split_token", "Rat", value="R at")
    assert rejected(at) == [[0, 1, 2], [3, 4], [4, 5]]
    at.edit("merge_tokens", "R", "at")
    at.edit("split_sentence", "Bürger")
    assert rejected(at) == [[0, 1]]
    at.edit("merge_sentences")
    assert rejected(at) == [[0, 1], [3, 4]]
    at.edit("merge_tokens", "Rat", "tagt")
    assert rejected(at) == [[2, 3]]


def test_a_join_tells_of_what_the_following_sentence_cannot_bring_along(desk, treebank):
    path = treebank("c.xml", "Ja/ITJ", "Nein/ITJ")
    before, _, after = path.read_text().rpartition("</graph>")
    path.write_text(f"{before}</graph><sem/>{after}")
    at = desk(path)
    at.edit("merge_sentences")
    assert "Dissolved: in sentence 2, <sem> is not read." in at.outcome


def test_the_part_of_a_word_gets_an_id_that_is_free(desk, treebank):
    at = desk(treebank("c.xml", "Haus/NN"))
    at.edit("split_token", "Haus", value="Ha us")
    at.edit("correct_word", "Ha", value="Hase")
    at.edit("split_token", "Hase", value="Ha se")
    assert [it.attributes.get("id") for it in at.sentence.tokens] == [None, "s1_1.2b", "s1_1.2"]


def random_tree(chance, number):
    """With crossing branches, unary chains, secondary edges, notes and marks."""
    tokens = [transfer.Token(f"w{number}x{index}", tag="NN") for index in range(7)]
    sentence, loose = transfer.Sentence(str(number), tokens), list(tokens)
    for index in range(6):
        phrase = transfer.Phrase(f"P{number}x{index}", comment=f"note{number}x{index}")
        for child in chance.sample(loose, min(len(loose), chance.randint(1, 3))):
            child.parent, child.edge = phrase, "NK"
            comments.set_mark(child, "edge", chance.choice(["", "doubtful", "unreliable"]))
            loose.remove(child)
        loose.append(phrase)
        sentence.phrases.append(phrase)
    for index in range(3):
        node, parent = chance.sample(sentence.nodes(), 2)
        node.secondary.append(SecondaryEdge(f"E{number}x{index}", parent))
    return sentence


def random_edit(chance, at):
    at.key = chance.choice(list(texts(at)))
    tokens = at.sentence.tokens
    start = chance.randrange(len(tokens))
    word = tokens[start].word
    action, length, value = chance.choice(
        [
            ("split_sentence", 1, ""),
            ("merge_sentences", 0, ""),
            ("split_token", 1, f"{word[:2]} {word[2:]}"),
            ("merge_tokens", chance.randint(1, 3), ""),
            ("correct_word", 1, chance.choice([word[1:] + "ä", word + "<&>", "q"])),
        ]
    )
    is_impossible = {
        "split_sentence": start == 0,
        "merge_sentences": at.key == list(texts(at))[-1],
        "split_token": len(word) < 3,
        "merge_tokens": start == len(tokens) - 1,
        "correct_word": value == word,
    }
    numbers = list(range(start + 1, min(start + length, len(tokens)) + 1))
    return None if is_impossible[action] else {"action": action, "nodes": numbers, "value": value}


def trees(at):
    return [at.corpus.dialect.read(text) for text in texts(at).values()]


def spelling(sentences):
    return "".join(token.word for it in sentences for token in it.tokens)


def phrases_and_edges(sentences):
    """Each by its label, which no other has."""
    names = Counter(phrase.category for it in sentences for phrase in it.phrases)
    return names + Counter(e.label for it in sentences for n in it.nodes() for e in n.secondary)


def phrases_that_must_go(sentence, request):
    layout = Layout(sentence)
    if request["action"] == "split_sentence":
        [position] = request["nodes"]
        spanning = [it for it in sentence.phrases if layout.first(it) < position <= layout.last(it)]
        return len(spanning)
    if request["action"] == "merge_tokens":
        first, *others = request["nodes"]
        words = [1 << (position - 1) for position in [first, *(others or [first + 1])]]
        yields = [layout.yields[it] for it in sentence.phrases]
        return min(sum(not it & ~(sum(words) - kept) for it in yields) for kept in words)
    return 0


def at_random_trees(desk, folder, seed):
    chance, path = random.Random(seed), folder / ("c.export", "c.xml")[seed % 2]
    start = [random_tree(chance, number) for number in (1, 2, 3)]
    transfer.write_trees(start, path, report=str)
    return desk(path), start, chance


def original_spelling(sentences):
    return "".join(word for it in sentences for word in original_words(it))


@pytest.mark.parametrize("seed", range(6))
def test_any_split_or_join_is_one_step_that_loses_no_letter_and_can_be_undone(desk, tmp_path, seed):
    at, start, chance = at_random_trees(desk, tmp_path, seed)
    path = at.corpus.path
    for _ in range(30):
        if not (request := random_edit(chance, at)):
            continue
        before, old_trees = texts(at), trees(at)
        must_go = phrases_that_must_go(at.sentence, request)
        said = at.session.edit(at.view | request)["outcome"]
        after, new_trees = texts(at), trees(at)

        assert original_spelling(new_trees) == spelling(start)
        assert request["action"] == "correct_word" or spelling(new_trees) == spelling(old_trees)
        gone = phrases_and_edges(old_trees) - phrases_and_edges(new_trees)
        assert sum(name.startswith("P") for name in gone) == must_go
        assert all(name in said for name in gone)
        assert ("Dissolved" in said) == bool(gone)
        notes = "".join(after.values())
        assert all(comments.notes_on(node)[0] in notes for it in start for node in it.phrases)
        for tree in new_trees:
            check_tree(tree)
            assert all(it.parent or "edge" not in comments.marks_on(it) for it in tree.nodes())
        for action, expected in (("undo", before), ("redo", after)):
            at.edit(action)
            assert list(texts(at).items()) == list(expected.items())

    # As after a crash: the file as it was, and the log.
    (tmp_path / "crashed").mkdir()
    for file in (path, log_path(path)):
        shutil.copy(file, tmp_path / "crashed")
    replayed = desk(tmp_path / "crashed" / path.name)
    assert list(texts(replayed).items()) == list(texts(at).items())
    at.corpus.save()
    assert at.saved() == {it.id: line(it) for it in trees(at)}
    if at.corpus.dialect.is_xml:
        ids = etree.parse(path).xpath("//@id")
        assert len(ids) == len(set(ids))


@pytest.mark.parametrize("seed", range(4))
def test_no_older_copy_or_outside_label_between_them_loses_a_letter(desk, tmp_path, seed):
    at, start, chance = at_random_trees(desk, tmp_path, seed)
    copies = [at.corpus.path.read_text()]
    for step in range(50):
        if request := random_edit(chance, at):
            at.session.edit(at.view | request)
        if chance.random() < 0.25:
            stale = chance.choice(copies[-3:])
            at.corpus.path.write_text(stale.replace("NK", chance.choice(["NK", f"X{step}"]), 1))
            at.corpus.refresh()
        if chance.random() < 0.5:
            at.corpus.save()
            copies.append(at.corpus.path.read_text())
        assert original_spelling(trees(at)) == spelling(start)
