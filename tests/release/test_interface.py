"""What each release offered is still there. Additions are welcome."""

import ast
from contextlib import chdir
from math import inf
from typing import NamedTuple

import pytest

from tests.release.interface import describe
from tests.release.releases import RELEASES, copy_files, read_toml


class Parameter(NamedTuple):
    """A keyword-only parameter has no position, and a required one no default."""

    position: int | None
    has_keyword: bool
    default: str | None


def parameters(signature):
    parsed = ast.parse(f"def function{signature}: pass").body[0].args
    positional = parsed.posonlyargs + parsed.args
    defaults = [None] * (len(positional) - len(parsed.defaults)) + parsed.defaults
    found = {}
    for position, (argument, default) in enumerate(zip(positional, defaults, strict=True)):
        has_keyword = argument in parsed.args
        found[argument.arg] = Parameter(position, has_keyword, default and ast.unparse(default))
    for argument, default in zip(parsed.kwonlyargs, parsed.kw_defaults, strict=True):
        found[argument.arg] = Parameter(None, True, default and ast.unparse(default))
    return found


def breaks_in_signature(released, current):
    released, current = parameters(released), parameters(current)
    for name, old in released.items():
        new = current.get(name)
        if new is None:
            yield f"{name} is gone"
        elif old.position not in (None, new.position) or (old.has_keyword and not new.has_keyword):
            yield f"{name} is passed in another way"
        elif old.default not in (None, new.default):
            yield f"{name} has another default"
    for name in current.keys() - released.keys():
        if current[name].default is None:
            yield f"{name} is new and required"


def breaks_in_command(released, current):
    for flag, old in released.items():
        new = current.get(flag)
        if new is None:
            yield f"{flag} is gone"
        elif not is_as_lenient(old, new):
            yield f"{flag} was {old}, and is {new}"
    for flag in current.keys() - released.keys():
        if current[flag].get("required"):
            yield f"{flag} is new and required"


def is_as_lenient(old, new):
    return (
        old.get("means") == new.get("means")
        and old.get("takes") == new.get("takes")
        and (old.get("required") or not new.get("required"))
        and (old.get("required") or old.get("default") == new.get("default"))
        and (new.get("repeats") or not old.get("repeats"))
        and new.get("least", -inf) <= old.get("least", -inf)
        and new.get("most", inf) >= old.get("most", inf)
    )


def breaks_in_list(released, current):
    return [f"{name} is gone" for name in released if name not in current]


COMPARISONS = {
    "names": breaks_in_list,
    "signatures": breaks_in_signature,
    "attributes": breaks_in_list,
    "commands": breaks_in_command,
    "editor": breaks_in_list,
}


def breaks(released, current):
    """All that would break a program written for the released interface."""
    found = []
    for part, entries in released.items():
        for name, entry in entries.items():
            if name not in current[part]:
                found.append(f"{name} is gone")
                continue
            found += [f"{name}: {fault}" for fault in COMPARISONS[part](entry, current[part][name])]
    return found


@pytest.fixture(scope="module")
def current(tmp_path_factory):
    folder = tmp_path_factory.mktemp("interface")
    for release in RELEASES:
        copy_files(release, folder)
    with chdir(folder):
        return describe()


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_the_released_interface_is_kept(release, current):
    released = read_toml(release / "interface.toml")
    assert released.keys() == COMPARISONS.keys()
    faults = breaks(released, current)
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    ("signature", "is_compatible"),
    [
        ("(a, b=1, *, c=2, d=3)", True),
        ("(a=0, b=1, c=2)", True),
        ("(a, b=1)", False),
        ("(a, z=1, *, c=2)", False),
        ("(a, z=0, b=1, *, c=2)", False),
        ("(a, *, b=1, c=2)", False),
        ("(a, /, b=1, *, c=2)", False),
        ("(a, b=True, *, c=2)", False),
        ("(a, b=1, *, c)", False),
        ("(a, b=1, *, c=2, d)", False),
    ],
)
def test_which_changes_of_a_signature_pass(signature, is_compatible):
    faults = list(breaks_in_signature("(a, b=1, *, c=2)", signature))
    assert (not faults) == is_compatible


JOBS = {"takes": "integer", "least": 1, "repeats": True}


@pytest.mark.parametrize(
    ("options", "is_compatible"),
    [
        ({"--jobs": JOBS, "--new": {"takes": "text"}}, True),
        ({"--jobs": JOBS | {"least": 0}}, True),
        ({"--workers": JOBS}, False),
        ({"--jobs": JOBS, "--new": {"takes": "text", "required": True}}, False),
        ({"--jobs": JOBS | {"takes": "nothing"}}, False),
        ({"--jobs": JOBS | {"required": True}}, False),
        ({"--jobs": JOBS | {"default": 2}}, False),
        ({"--jobs": JOBS | {"repeats": False}}, False),
        ({"--jobs": JOBS | {"least": 2}}, False),
        ({"--jobs": JOBS | {"most": 9}}, False),
    ],
)
def test_which_changes_of_a_command_pass(options, is_compatible):
    faults = list(breaks_in_command({"--jobs": JOBS}, options))
    assert (not faults) == is_compatible
