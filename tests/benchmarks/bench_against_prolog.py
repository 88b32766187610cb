"""Reading and rewriting, beside SWI-Prolog in the same run. Its process is started beforehand."""

import io
import shutil

import pytest

import transfer
from tests.support.prolog_peer import disagreements, facts_of, prolog
from tests.support.reference_reader import read_terms
from transfer.prolog.atoms import quote
from transfer.sources.source import resolve
from transfer.system.files import read_text

COPIES = 100


def reading(paths):
    """The goal that reads the files. As Latin-1, which Prolog reads fastest."""
    return f"read_files([{','.join(f'{quote(str(it))}-iso_latin_1' for it in paths)}])"


@pytest.fixture(scope="module")
def files(data, tmp_path_factory):
    """Copies of the German export, and the real exports that are valid Prolog."""
    folder = tmp_path_factory.mktemp("exports")
    german = [shutil.copy(data / "xle/de/D0000.pl", folder / f"d{it}.pl") for it in range(COPIES)]
    with prolog(folder) as run:
        accepted = [it for it in sorted(data.glob("xle/*/*.pl")) if run(reading([it]))]
    return {"read de": german, "german": german, "read": accepted, "pargram": accepted}


@pytest.mark.parametrize("peer", ["", ", Prolog"])
@pytest.mark.parametrize("side", ["read", "read de"])
def bench_reading(measure, files, tmp_path, side, peer):
    paths, goal = files[side], reading(files[side])
    if not peer:
        measure(side, lambda: sum(1 for _ in resolve(paths, print).items(print)), len(paths))
        return
    with prolog(tmp_path) as run:
        measure(side + peer, lambda: run(goal), len(paths))


def bench_reading_by_lark(measure, files):
    paths = files["read"]
    measure(
        "read, lark", lambda: [len(read_terms(read_text(it), "")) for it in paths], len(paths), 1, 0
    )


@pytest.mark.parametrize("peer", ["", ", Prolog"])
@pytest.mark.parametrize("name", ["german", "pargram"])
def bench_rewriting(measure, files, tmp_path, name, peer):
    rules, inputs = transfer.load_rules(name), facts_of(files[name])
    if not peer:
        measure(name, lambda: [len(next(rules.outcomes(it)).facts) for it in inputs], len(inputs))
        return
    with prolog(tmp_path, rules, inputs) as run:
        assert disagreements(run, rules, inputs) == []
        measure(name + peer, lambda: run("rewrite_all"), len(inputs))


def bench_converting(measure, files):
    measure("convert", lambda: transfer.convert(files["german"], io.StringIO(), jobs=1), COPIES)


@pytest.mark.parametrize(("side", "times"), [("own", 0), ("idle", 9)])
def bench_more_rules(measure, files, write, side, times):
    count = times * len(transfer.load_rules("german").steps)
    idle = "".join(f"+pred(F, _), absent{it}(F, X) ==> never{it}(X).\n" for it in range(count))
    rules = write("rules.pl", f"{idle}include(german).")
    measure(
        f"convert, {side} rules",
        lambda: transfer.convert(files["german"], io.StringIO(), rules=rules, jobs=1),
        COPIES,
    )
