"""A tree is made from only the facts that matter, and is that of all facts."""

import io

import pytest

import transfer
from tests.support.exports import export
from transfer import InputError, limits
from transfer.conversion import rewriting
from transfer.conversion.export import convert_export
from transfer.conversion.settings import Settings
from transfer.lfg.folding import Folding
from transfer.lfg.reader import read_exports

SENTENCE = export(
    "Hunde bellen",
    "(S (NP@n (N Hunde Hund +NN .Pl)) (V[v,fin] bellen bellen +V))",
    "s: PRED=bellen<n> SUBJ=@n TOPIC=@n CHECK.DEEP.DEEPER=x; n: PRED=Hund NTYPE=x TI_LEMMA=y",
)


@pytest.fixture
def both_ways(monkeypatch):
    """What `convert` writes and says; the same again with all facts built."""

    def converted(inputs, **options):
        output, messages = io.StringIO(), []
        transfer.convert(inputs, output, jobs=1, fallback=False, report=messages.append, **options)
        return output.getvalue(), list(map(str, messages))

    def both_ways(inputs, **options):
        result = converted(inputs, **options)
        with monkeypatch.context() as patch:
            patch.setattr(rewriting, "_outcome_for_tree", lambda *_: None)
            assert converted(inputs, **options) == result
        return result

    return both_ways


@pytest.mark.parametrize(
    "rules", [None, "german", "german-2002", "pargram", "english", "norwegian", "flatten"]
)
def test_the_real_exports(data, sample, both_ways, rules):
    others = sample(sorted(data.glob("xle/*/*.pl")))[::2]
    both_ways([data / "xle/de/D0000.pl", *others], rules=rules)


@pytest.mark.parametrize(
    ("rules", "sign"),
    [
        # Fresh nodes are numbered after those of the facts that were not built.
        ("+tt_root(_) ==> ti_edge(N, x, M).", "has daughters but no ti_cat"),
        ("tt_root(F), tt_tag(_, T) ==> ti_comment(root, T).", "conflict: several matches"),
        ("tt_sff_id(W, Id), +tt_leaf(W, 2, _, T, _) ==> ti_sff_id(W, Id), ti_pos(W, T).", "+NN"),
        ("-tt_daughter(_, _) ==> stop. +topic(_, _) ?=> ti_comment(root, topical).", "topical"),
        ("+qp(P, [_, x]) ==> ti_comment(root, P).", "deeper; ntype"),
        (":- set_transfer_option(max_steps, 4). tt_leaf(_,_,_,_,_) ==> 0.", "limit of 4 steps"),
        ("+subj(_, _) ==> stop.", "leaves no outcome"),
    ],
)
def test_what_rules_can_notice(write, both_ways, rules, sign):
    output, messages = both_ways(write("in.pl", SENTENCE), rules=write("rules.pl", rules))
    assert sign in "".join([output, *messages])


def test_target_facts_of_the_export_reach_the_tree_unread(write, both_ways):
    source = write("in.pl", SENTENCE.replace("TI_LEMMA", "TI_LEMA"))
    _, messages = both_ways(source, rules=write("rules.pl", ""))
    assert "ti_lema is no predicate of a tree" in messages[0]


def test_unbuilt_facts_count_against_the_limit(write, both_ways, monkeypatch):
    [found] = read_exports(SENTENCE, "in.pl", print)
    facts = convert_export(found, "", Settings(None, False, False, False)).facts
    more = ", ".join(f"more(F, {number})" for number in range(20))
    rules = transfer.load_rules(write("rules.pl", f"+tt_root(F) ==> {more}."))
    monkeypatch.setattr(limits, "FACTS", len(facts) + 19)
    with pytest.raises(InputError, match="makes more facts than the limit"):
        convert_export(found, found.sentence, Settings(rules))


def test_only_a_tree_goes_without_facts(write, monkeypatch):
    built = set()
    facts_named = Folding.facts_named
    monkeypatch.setattr(
        Folding, "facts_named", lambda self, name: built.add(name) or facts_named(self, name)
    )
    source = write("in.pl", SENTENCE)

    def builds_leaves(command, **options):
        built.clear()
        command(source, io.StringIO(), rules="german", **options)
        return "tt_leaf" in built

    assert not builds_leaves(transfer.convert)
    assert builds_leaves(transfer.convert, to="facts")
    assert builds_leaves(transfer.convert, to="prolog")
    assert builds_leaves(transfer.trace)
