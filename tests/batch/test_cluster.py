"""Against a real scheduler and two worker processes, all on the loopback address."""

import json
import socket
import subprocess
from contextlib import suppress

import pytest

import transfer
from tests.support.marks import whole_run_only
from tests.support.small_grammar import GRAMMAR, with_phrases
from transfer.system.shipped_files import MODELS

distributed = pytest.importorskip("distributed")

QUIET = {"stderr": subprocess.DEVNULL}


@pytest.fixture
def cluster(start, until, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    shared = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
    start(
        "-m",
        "distributed.cli.dask_scheduler",
        *shared,
        "--port",
        0,
        "--scheduler-file",
        folder / "s.json",
        **QUIET,
    )

    def address():
        with suppress(OSError, ValueError):
            return json.loads((folder / "s.json").read_text())["address"]

    address = until(address)
    assert address.startswith("tcp://127.0.0.1:")
    own = "--no-nanny", "--nthreads", 1, "--local-directory", folder
    workers = [
        start("-m", "distributed.cli.dask_worker", address, *shared, *own, cwd=folder, **QUIET)
        for _ in "ab"
    ]
    with distributed.Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=100)
    return address, workers


def test_a_cluster_parses_without_the_grammars_files(cluster, write, tmp_path):
    grammar = write("small.lfg", GRAMMAR)
    text = write("in.txt", "\n".join(with_phrases(count % 4) for count in range(20)))
    options = {"grammar": grammar, "form": "lines"}
    transfer.analyse(text, tmp_path / "here", jobs=1, **options)

    def remove_grammar(*_):
        grammar.unlink(missing_ok=True)

    address, _ = cluster
    transfer.analyse(
        text, tmp_path / "there", scheduler=address, progress=remove_grammar, **options
    )
    assert (tmp_path / "there").read_bytes() == (tmp_path / "here").read_bytes()


@whole_run_only
def test_a_cluster_gives_the_same_bytes_though_a_worker_is_killed(
    cluster, corpus, write, tmp_path, children_of
):
    address, workers = cluster
    rules = write("mine.pl", "include(german). ti_cat(P, 'NP') ==> ti_cat(P, 'MINE').")
    model = write("mine.model", (MODELS / "german.model").read_bytes())
    options = {"rules": rules, "model": model, "report": str}
    summary = transfer.convert(corpus, tmp_path / "here", jobs=1, **options)

    def midway(done, _):
        if done == 1:
            # The cluster's machines need not have these files.
            rules.unlink()
            model.unlink()
        if done == 150:
            next(it for it in workers if children_of(it.pid)).kill()

    assert (
        transfer.convert(corpus, tmp_path / "there", scheduler=address, progress=midway, **options)
        == summary
    )
    assert (tmp_path / "there").read_bytes() == (tmp_path / "here").read_bytes()
    [survivor] = [it for it in workers if it.poll() is None]
    assert children_of(survivor.pid) == []


def test_no_scheduler_there(run, samples, monkeypatch, tmp_path):
    monkeypatch.setattr("transfer.batch.cluster._CONNECTING_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        result = run("convert", samples, "-o", tmp_path / "out", "--scheduler", address)
    assert (result.status, list(tmp_path.iterdir())) == (2, [])
    assert f"cannot reach the scheduler at {address}" in result.err


def test_a_scheduler_of_another_version_is_named(start, until, write, samples, tmp_path):
    # The scheduler takes its version from the first metadata on its path.
    write("distributed-2024.1.0.dist-info/METADATA", "Name: distributed\nVersion: 2024.1.0\n")
    file = tmp_path / "s.json"
    loopback = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
    options = *loopback, "--port", 0, "--scheduler-file", file
    start("-m", "distributed.cli.dask_scheduler", *options, cwd=tmp_path, **QUIET)

    def address():
        with suppress(OSError, ValueError):
            return json.loads(file.read_text())["address"]

    command = start("-m", "transfer", "convert", samples, "--scheduler", until(address))
    _, said = command.communicate(timeout=60)
    assert command.returncode == 2
    assert f"has Dask 2024.1.0, and this machine {distributed.__version__}" in said
