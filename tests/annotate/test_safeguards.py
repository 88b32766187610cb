"""The question before the German model reads another language."""

import shutil

import pytest

import transfer
from tests.support.marks import whole_run_only

TEXT = "The city council voted to close the old bridge.\n\nJohn was sick.\n\nDer Rat tagt heute.\n"


@pytest.fixture
def at(desk, write):
    return desk(write("in.txt", TEXT))


@pytest.mark.parametrize("action", ["tag", "structure", "chunks", "network"])
def test_it_is_asked_until_the_answer_is_yes(at, action):
    bare = at.tree
    for _ in range(2):
        assert at.edit(action, "The", "city", may_ask=True) == bare
        assert at.question == {"about": "language"}
    assert at.edit(action, "The", "city", may_ask=True, in_any_language=True) != bare
    at.key = "2"
    at.edit("tag", may_ask=True)
    assert not at.question


def test_a_short_sentence_goes_by_its_neighbours_and_a_german_one_by_itself(at):
    asked = []
    for at.key in "23":
        asked.append("question" in at.session.suggestion(at.view | {"may_ask": True}))
    assert asked == [True, False]


def test_neither_a_request_as_released_nor_a_model_of_the_user_is_asked(at, desk, tmp_path):
    assert "/--" not in at.edit("tag")
    own = shutil.copy(transfer.load_model().path, tmp_path / "own.model")
    other = desk(tmp_path / "in.txt", tmp_path / "other.export", model=own)
    assert "/--" not in other.edit("tag", may_ask=True)


@whole_run_only
def test_the_german_grammar_warns_once_at_the_start(desk, write, messages):
    path = write("in.txt", "Nobody told them about it.\n")
    # First the text is parsed, and then its treebank is there already.
    for runs in (1, 2):
        desk(path, grammar="german").session.close()
        assert sum("does not look like German" in it for it in messages) == runs
