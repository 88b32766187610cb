"""Outside changes that meet our edits: the file keeps its words, and no version is lost."""

import random
import signal
from contextlib import suppress

import pytest

import transfer
from tests.support.annotating import line
from tests.support.trees import words
from transfer.annotate.refusal import RefusalError
from transfer.commands.annotate import open_session
from transfer.errors import UsageError


def export(*sentences, first=1):
    bodies = ("".join(f"{word} -- X -- -- 0\n" for word in it.split()) for it in sentences)
    return "".join(f"#BOS {at}\n{it}#EOS {at}\n" for at, it in enumerate(bodies, first))


TEXT = export("a b", "c d", "e f")


def lines(path):
    return [line(it) for it in transfer.trees(path, report=str)]


@pytest.fixture
def at(desk, write):
    return desk(write("c.export", TEXT))


def change_outside(at, text):
    at.corpus.path.write_text(text)
    at.corpus.save()


@pytest.mark.parametrize("is_saved", [False, True])
def test_a_join_gives_way_as_a_whole(at, is_saved):
    at.edit("merge_sentences")
    if is_saved:
        at.corpus.save()
    change_outside(at, changed := TEXT.replace("a -- X", "a -- Y"))
    assert (at.corpus.path.read_text(), at.corpus.conflicts) == (changed, {})
    assert lines(at.corpus.unmerged) == ["a/X b/X c/X d/X"]
    assert "c.export.unmerged.export" in at.session.state({})["trouble"]


def test_a_join_is_made_again_in_an_older_copy(at):
    at.edit("merge_sentences")
    at.corpus.save()
    change_outside(at, TEXT.replace("e -- X", "e -- Y"))
    assert lines(at.corpus.path) == ["a/X b/X c/X d/X", "e/Y f/X"]


@pytest.mark.parametrize(
    "outside", [export("c d", "e f"), export("a b", "c d", "e f", first=7), export("a b", "c D")]
)
def test_an_edit_never_lands_on_other_words(at, outside):
    at.key = "2"
    at.edit("relabel", "c", field="tag", value="MINE")
    change_outside(at, outside)
    assert (at.corpus.path.read_text(), at.corpus.conflicts) == (outside, {})
    assert lines(at.corpus.unmerged) == ["c/MINE d/X"]


def test_each_version_of_repeated_conflicts_waits(at):
    for tag in ("ONE", "TWO"):
        at.edit("relabel", "a", field="tag", value=tag)
        at.corpus.save()
        change_outside(at, TEXT.replace("b -- X", f"b -- NOT{tag}"))
    assert [at.edit("take"), at.edit("take")] == ["a/TWO b/NOTONE", "a/ONE b/X"]


def test_a_crash_and_then_another_format(start, write):
    running = start(path := write("c.export", TEXT))
    running.edit("1", "relabel", 1, field="tag", value="Y")
    running.edit("2", "relabel", 1, field="lemma", value="see")
    running.end(signal.SIGKILL)
    path.write_text("")
    with pytest.raises(UsageError, match=r"the edits in c\.export\.edits"):
        open_session(path)
    path.write_text(TEXT.replace("-- X", "X"))
    assert "c.export.unmerged.export" in start(path).end(signal.SIGINT)
    assert "a\tY\t--\t--\t0" in path.read_text()
    assert next(transfer.trees(f"{path}.unmerged.export")).tokens[0].lemma == "see"


def test_no_mix_of_edits_and_stale_copies_changes_the_words(at):
    chance, copies = random.Random(3), [TEXT]
    actions = ["merge_sentences", "split_sentence", "relabel", "undo", "take", "keep"]
    for step in range(250):
        at.key = chance.choice([it.key for it in at.corpus.entries if it.text])
        with suppress(RefusalError):
            word = chance.choice(words(at.sentence))
            at.edit(chance.choice(actions), word, field="tag", value=f"T{step}")
        if chance.random() < 0.2:
            stale = chance.choice(copies[-4:])
            at.corpus.path.write_text(stale.replace("X", chance.choice(["X", f"X{step}"]), 1))
            at.corpus.refresh()
        if chance.random() < 0.5:
            at.corpus.save()
            copies.append(at.corpus.path.read_text())
        texts = [it.text for it in at.corpus.entries if it.text]
        assert [word for it in texts for word in words(at.corpus.dialect.read(it))] == list(
            "abcdef"
        )
    assert at.corpus.set_aside
