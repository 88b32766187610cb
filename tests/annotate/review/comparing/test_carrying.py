"""Edits by hand on their way to another reading's tree."""

from tests.support.annotating import line
from tests.support.trees import tree
from transfer.annotate.review.comparing.carrying import carry_edits

OLD = "(S HD:is/V PD:(AP MO:quite/A HD:fine/A))"
NEW = "(S HD:is/V MO:quite/A PD:fine/A)"


def test_a_new_phrase_clashes_if_the_reading_takes_its_child_away():
    edited = tree("(S HD:is/V PD:(NP NK:(AP MO:quite/A HD:fine/A)))")
    assert carry_edits(edited, tree(OLD), tree(NEW)).clashing == ["the phrase [quite fine]"]


def test_an_edit_that_the_reading_has_too_is_no_clash():
    carried = carry_edits(tree(NEW.replace("/V", "/AUX")), tree(OLD), tree(NEW))
    assert (line(carried.tree), carried.clashing) == (NEW.replace("/V", "/AUX"), [])
