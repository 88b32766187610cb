"""The runs of each release's `runs.toml`: their JSON is still printed, and their state resumed."""

import json
import shlex
import zlib
from pathlib import Path

import pytest

import transfer
from tests.release.releases import RELEASES, convert, interrupt, read_toml
from tests.support.marks import whole_run_only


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
    head = line_data(head)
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


def resume_as_released(release, rules):
    """Resumes a run whose state has the release's digests of its rules. Gives the messages."""
    [released] = (release / "written").glob(".chosen.export.*.resume")
    released_head = line_data(released.read_bytes().splitlines()[0])
    settings = {"inputs": ["sentences.analysis", "eight.pl"], "rules": rules}
    state = interrupt("upgraded.export", settings | {"stop_after": 1})
    head, *lines = state.read_bytes().splitlines(keepends=True)
    digests = {name: released_head[name] for name in ("rules", "shipped rules or model")}
    state.write_bytes(b"".join([checked_line(line_data(head) | digests), *lines]))
    messages = []
    transfer.convert(output="upgraded.export", resume=True, report=messages.append, **settings)
    convert("unbroken.export", settings)
    assert Path("upgraded.export").read_bytes() == Path("unbroken.export").read_bytes()
    return "\n".join(map(str, messages))


@pytest.mark.parametrize(
    ("rules", "consequence"),
    [
        ("small.pl", "the sentences that it finished stay as they are"),
        ("over-german.pl", "starting from the beginning"),
    ],
)
def test_a_run_of_an_earlier_release_ends_with_a_warning(enter, rules, consequence):
    enter(RELEASES[0])
    assert f"have changed since; {consequence}" in resume_as_released(RELEASES[0], rules)


def test_an_upgrade_does_not_excuse_other_rules_of_the_user(enter):
    enter(RELEASES[0])
    with pytest.raises(transfer.UsageError, match="the rules changed"):
        resume_as_released(RELEASES[0], "relabel.pl")
