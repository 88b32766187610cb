"""What an annotator waits for, over HTTP, in a corpus of TIGER's size and in a small one."""

import signal
import time
from itertools import cycle, islice
from statistics import median, quantiles

import pytest
from treetools import treeinput

from tests.support.annotating import Running

SIZES = {"large": 50_000, "small": 564}
SAMPLE = 100


@pytest.fixture(scope="module")
def corpora(data, tmp_path_factory):
    """The sentences of `pcc-dev`, over and over."""
    folder = tmp_path_factory.mktemp("corpora")
    texts = (data / "scoring/gold.export").read_text(encoding="utf-8").split("#BOS ")[1:]
    bodies = [it.partition("\n")[2].partition("#EOS")[0] for it in texts]
    for name, size in SIZES.items():
        numbered = enumerate(islice(cycle(bodies), size), 1)
        text = "".join(f"#BOS {at}\n{it}#EOS {at}\n" for at, it in numbered)
        (folder / name).with_suffix(".export").write_text(text, encoding="utf-8")
    return {it: folder / f"{it}.export" for it in SIZES}


def opened(path):
    """With all that the page needs to show its first tree."""
    running = Running(path)
    running.call("overview")
    running.call("sentence", key=running.call("sentences", queue=True)["rows"][0]["key"])
    return running


def bench_opening(measure, corpora):
    measure("open", lambda: opened(corpora["large"]).end(signal.SIGKILL), 1, 3, 0)


def bench_reading_by_treetools(measure, corpora):
    trees = treeinput.export(str(corpora["large"]), "utf-8", quiet=True)
    measure("open, treetools", lambda: sum(1 for _ in trees), 1, 1, 0)


@pytest.mark.parametrize("size", SIZES)
def bench_editing_and_suggesting(figures, corpora, size):
    """Each sentence loses its top phrase, and the next phrase is asked for."""
    running, waits = opened(corpora[size]), {"edit": [], "suggestion": []}
    first = 1 + SIZES["small"] * (SIZES[size] // SIZES["small"] - 1)
    try:
        for key in map(str, range(first, first + SAMPLE)):
            view = running.call("sentence", key=key)
            linked = {edge["parent"] for it in view["nodes"] for edge in it["secondary"]}
            top = view["nodes"][-1]
            if top["word"] or top["secondary"] or top["number"] in linked:
                continue
            requests = {"edit": {"action": "ungroup", "nodes": [top["number"]]}, "suggestion": {}}
            for name, request in requests.items():
                start = time.perf_counter()
                view |= running.call(name, key=key, version=view["version"], **request)
                waits[name].append(time.perf_counter() - start)
    finally:
        running.end(signal.SIGKILL)
    for name, seconds in waits.items():
        figures[f"{name}, {size} corpus"] = median(seconds)
        figures[f"{name}, {size} corpus, 95th percentile"] = quantiles(seconds, n=20)[-1]
