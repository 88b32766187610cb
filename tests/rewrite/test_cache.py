import subprocess
import sys

import pytest

import transfer


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TIGER_TRANSFER_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def outcome(write, folder):
    """What the rules give, and whether they came from the cache."""
    write("part.pl", "a ==> b.")
    path = write("mine.pl", "include(part). include(negra).")

    def outcome():
        rules = transfer.load_rules(path)
        return *next(transfer.rewrite_facts(rules, "a.")), "loaded" not in vars(rules)

    return outcome


def test_rules_are_compiled_once(outcome):
    assert [outcome(), outcome()] == [("b.", False), ("b.", True)]


def test_a_changed_or_a_new_nearer_file_is_noticed(outcome, write):
    outcome()
    write("part.pl", "a ==> c.")
    assert outcome() == ("c.", False)
    write("negra.pl", "c ==> d.")
    assert [outcome(), outcome()] == [("d.", False), ("d.", True)]


def test_a_damaged_entry_is_ignored(outcome, folder):
    outcome()
    [entry] = folder.iterdir()
    for content in (b"", entry.read_bytes()[:-5], entry.read_bytes().replace(b"\x01b", b"\x01x")):
        entry.write_bytes(content + b" ")
        assert outcome() == ("b.", False)


def test_a_folder_that_others_can_write_is_not_used(outcome, folder):
    outcome()
    folder.chmod(0o777)
    assert outcome() == ("b.", False)


@pytest.mark.parametrize("setting", ["off", "/dev/null/cache"])
def test_without_a_cache_all_works(outcome, monkeypatch, setting):
    monkeypatch.setenv("TIGER_TRANSFER_CACHE", setting)
    assert outcome() == outcome() == ("b.", False)


def test_cached_rules_still_warn_fork_and_name_their_places(outcomes, folder, messages):
    rules = "\na(X), b(_) ==> c(X). d ?=> e."
    assert outcomes(rules, "a(1) a(2) b(1) d") == outcomes(rules, "a(1) a(2) b(1) d")
    assert len(messages) == 2
    assert "rules.pl:2:1: warning: conflict" in messages[1]


def test_a_second_conversion_imports_nothing_heavy(samples, folder):
    program = (
        f"import sys, transfer; transfer.convert({str(samples)!r});"
        "heavy = {'lark', 'lxml', 'numpy', 'networkx', 'rich', 'distributed'};"
        "print(*heavy & set(sys.modules), file=sys.stderr)"
    )
    runs = [
        subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
        for _ in "12"
    ]
    assert [it.stderr.split() for it in runs] == [[b"lark"], []]
    assert runs[0].stdout == runs[1].stdout
