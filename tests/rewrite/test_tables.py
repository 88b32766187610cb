import transfer

BASE = "|- t(a, 1), t(b, 2). t(K, V), p(K) ==> q(V)."


def test_an_including_file_replaces_a_row(outcomes, write, messages):
    write("base.pl", BASE)
    assert outcomes("|- t(a, 9), -t(a, _). include(base).", "p(a) p(b)") == ["q(2) q(9)"]
    assert outcomes("include(base). |- -t(_, _), t(b, 2).", "p(a) p(b)") == ["p(a) q(2)"]
    assert not messages


def test_a_removal_that_removes_nothing_is_warned_of(outcomes, write, messages):
    write("base.pl", BASE)
    outcomes("include(base).\n|- -t(c, _).")
    assert "rules.pl:2:4: warning: no included row matches t(c,_)" in messages[0]


def test_a_shipped_table_and_macro_are_overridden(write, samples):
    rules = write(
        "mine.pl",
        "|- -function(subj, _), function(subj, 'ON').\nmo(M, D) := ti_edge(M, 'MOD', "
        "D).\ninclude(german-2002).",
    )
    [tree] = transfer.trees(samples / "tiger_4548.pl", rules=rules)
    assert [it.edge for it in tree.tokens[:3]] == ["MOD", "HD", "ON"]
    assert transfer.check(rules).findings == []
