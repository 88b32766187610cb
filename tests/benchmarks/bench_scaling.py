"""How time and memory grow, and what workers and a cold start cost."""

import io
import subprocess
import sys

import pytest

import transfer
from tests.support.exports import export

COMMAND = [sys.executable, "-m", "transfer", "convert"]


def call(*command):
    return subprocess.run(
        list(map(str, command)), capture_output=True, text=True, check=True
    ).stdout


@pytest.fixture
def corpus(data, tmp_path):
    def corpus(size):
        path = tmp_path / "corpus.pl"
        with path.open("wb") as stream:
            stream.writelines([(data / "xle/de/D0000.pl").read_bytes()] * size)
        return path

    return corpus


@pytest.mark.parametrize("jobs", [1, 2])
def bench_workers(measure, corpus, tmp_path, jobs):
    command = *COMMAND, corpus(4000), "-o", tmp_path / "out", "--jobs", jobs
    measure(f"jobs {jobs}", lambda: call(*command), 4000, 2, 0)


@pytest.mark.parametrize("count", [1, 2])
def bench_plain_loops(measure, count):
    """Two cores that share their units give less than twice the speed, to any program."""
    loop = [sys.executable, "-c", "for _ in range(4000): {(it, str(it)) for it in range(2000)}"]
    measure(
        f"loops {count}",
        lambda: [it.wait() for it in list(map(subprocess.Popen, [loop] * count))],
        count,
        3,
        0,
    )


@pytest.mark.parametrize(("side", "size"), [("small corpus", 400), ("large corpus", 4000)])
def bench_corpus_size(measure, figures, corpus, tmp_path, side, size):
    path = corpus(size)
    measure(side, lambda: transfer.convert(path, tmp_path / "out", jobs=1), size, 1, size < 1000)
    program = "import sys, transfer; transfer.convert(*sys.argv[1:], jobs=2)"
    program += "; print(open('/proc/self/status').read())"
    status = call(sys.executable, "-c", program, path, tmp_path / "out")
    figures[f"{side}, memory"] = int(status.partition("VmHWM:")[2].split()[0])


def clauses(count):
    """So many coordinated clauses of seven words. The analysis is model-labelled."""
    clause = (
        "(CP@c{0} (DP@s{0} (D die die +ART) (N Stadt Stadt +NN)) (Vx baut bauen +V .Pres .Ind)"
        " (DP@o{0} (D eine eine +ART) (A@a{0} neue neu +ADJ .Pos) (N Schule Schule +NN)))"
    )
    features = (
        "c{0}: PRED=bauen<s{0},o{0}> SUBJ=@s{0} OBJ=@o{0} CLAUSE-TYPE=decl;"
        "s{0}: PRED=Stadt NTYPE.NSYN=common CASE=nom NUM=sg; a{0}: PRED=neu ATYPE=attributive;"
        "o{0}: PRED=Schule NTYPE.NSYN=common CASE=acc NUM=sg ADJUNCT={{a{0}}};"
    )
    members = ",".join(f"c{it}" for it in range(count))
    return export(
        " und ".join(["die Stadt baut eine neue Schule"] * count),
        f"(ROOT {' (CONJ und und +KONJ) '.join(map(clause.format, range(count)))})",
        f"r: COORD-FORM=und MEMBERS={{{members}}};" + "".join(map(features.format, range(count))),
    )


@pytest.mark.parametrize(("side", "count"), [("short sentence", 3), ("long sentence", 30)])
def bench_sentence_length(measure, write, side, count):
    path = write("in.pl", clauses(count) * 20)
    measure(side, lambda: transfer.convert(path, io.StringIO(), jobs=1), 20 * (7 * count - 1))


def bench_cold_start(measure, samples):
    measure("cold start", lambda: call(*COMMAND, samples / "packed.pl"))


def bench_bare_python(measure):
    measure("bare Python", lambda: call(sys.executable, "-c", "pass"))


@pytest.mark.parametrize(("side", "method"), [("parse", "network"), ("parse, cascade", "cascade")])
def bench_parsing(measure, data, tmp_path, side, method):
    """From bare words, in a process of its own, so with the model's loading and on one core."""
    command = *COMMAND[:-1], "parse", data / "scoring/gold.export", "--method", method
    measure(side, lambda: call(*command), 564, 1, 0)
