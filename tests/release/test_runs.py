"""The runs of each release's `runs.toml`: their JSON is still printed, and their state resumed."""

import json
import shlex
import zlib
from pathlib import Path

import pytest

from tests.release.releases import RELEASES, convert, interrupt, read_toml
from tests.support.marks import whole_run_only

# A state is refused once the shipped rules or the model have changed, as they do between releases.
SHIPPED_DIGEST = "shipped rules or model"


def runs(table):
    found = []
    for release in RELEASES:
        for name, settings in read_toml(release / "runs.toml")[table].items():
            marks = [whole_run_only] if name.startswith("crossvalidate") else []
            run_id = f"{release.name}-{name}"
            found.append(pytest.param(release, name, settings, id=run_id, marks=marks))
    return found


def read_json(text, name):
    if name.endswith(".jsonl"):
        return [json.loads(line) for line in text.splitlines()]
    return json.loads(text)


def without_new_keys(current, released):
    if isinstance(current, dict) and isinstance(released, dict):
        kept = [key for key in current if key in released]
        return {key: without_new_keys(current[key], released[key]) for key in kept}
    if isinstance(current, list) and isinstance(released, list) and len(current) == len(released):
        return list(map(without_new_keys, current, released))
    return current


def assert_has_all_of(text, path):
    released = read_json(path.read_text(encoding="utf-8"), path.name)
    assert released
    current = without_new_keys(read_json(text, path.name), released)
    # As text, or 1, 1.0 and true would be alike.
    layout = {"indent": 1, "sort_keys": True}
    assert json.dumps(current, **layout) == json.dumps(released, **layout)


@pytest.mark.parametrize(("release", "name", "call"), runs("json"))
def test_json_has_the_released_keys_and_values(enter, run, release, name, call):
    enter(release)
    assert_has_all_of(run(*shlex.split(call)).out, Path(name))


def checked_line(data):
    text = json.dumps(data).encode()
    return b"%08x %b\n" % (zlib.crc32(text), text)


def line_data(line):
    return json.loads(line.partition(b" ")[2])


@pytest.mark.parametrize("is_marked", [False, True], ids=["as-written", "marked"])
@pytest.mark.parametrize(("release", "output", "settings"), runs("interrupted"))
def test_an_interrupted_run_is_resumed(enter, release, output, settings, is_marked):
    """Marked results name a rule set that is not there, which shows that they are not redone."""
    enter(release)
    Path(output).unlink()
    [state] = Path().glob(f".{output}.*.resume")
    head, *lines = state.read_bytes().splitlines(keepends=True)
    todays_head = interrupt("probe", settings).read_bytes().splitlines()[0]
    head = line_data(head) | {SHIPPED_DIGEST: line_data(todays_head)[SHIPPED_DIGEST]}
    inputs, results = lines[: head["files"]], lines[head["files"] :]
    if is_marked:
        results = [
            checked_line([result | {"rule_set": "replayed"} for result in line_data(line)])
            for line in results
        ]
    state.write_bytes(b"".join([checked_line(head), *inputs, *results]))

    summary = convert(output, settings, resume=True, report_file="report")

    assert Path(output).read_bytes() == (release / "written" / output).read_bytes()
    assert not state.exists()
    if is_marked:
        assert summary.rule_sets["replayed"] == settings["stop_after"] < summary.converted
    else:
        assert_has_all_of(Path("report").read_text(encoding="utf-8"), Path(f"{output}.jsonl"))
