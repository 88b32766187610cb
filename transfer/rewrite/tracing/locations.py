"""Locations: a user names rules by ``FILE:LINE`` or ``FILE``."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from transfer.errors import Place, UsageError
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.ruleset import RuleSet
from transfer.system.shipped_files import short_place

_MOST_SUGGESTED_PLACES = 3


class Located(NamedTuple):
    """A step, the position of the outermost step around it, and the iterations that it is in."""

    step: CompiledStep
    position: int
    within: tuple[CompiledStep, ...]


def all_steps(steps: Sequence[CompiledStep]) -> Iterator[Located]:
    """Each step in the order written, an iteration before the steps inside it."""
    for position, step in enumerate(steps):
        yield from _with_inner_steps(Located(step, position, ()))


def _with_inner_steps(outer: Located) -> Iterator[Located]:
    yield outer
    within = (*outer.within, outer.step)
    for inner in outer.step.body:
        yield from _with_inner_steps(Located(inner, outer.position, within))


def position_after(where: str, rules: RuleSet) -> int:
    """How many steps have run after that rule, or after that file and all that it includes."""
    has_line = where.rpartition(":")[2].isdecimal()
    if has_line:
        return 1 + max(located.position for located in steps_at(where, rules))
    return max(rules.loaded.ends[file] for file in _files_named(where, rules))


def steps_at(where: str, rules: RuleSet) -> list[Located]:
    """The rules that ``FILE:LINE`` or ``FILE`` names: any line of a rule, or a template's call."""
    name, line = _split_location(where)
    files = _files_named(name, rules)
    in_files = [located for located in all_steps(rules.steps) if _places_in(located.step, files)]
    if line is None:
        found = in_files
    else:
        found = [located for located in in_files if _is_on_line(located.step, files, line)]
    if not found:
        places = {place for located in in_files for place in _places_in(located.step, files)}
        raise UsageError(f"no rule runs from {where}{_nearest_places_hint(places, line or 0)}")
    return found


def _split_location(where: str) -> tuple[str, int | None]:
    """The file's name and the line, if any. A column after the line is dropped."""
    has_drive_letter = where[1:3] in (":\\", ":/")
    if has_drive_letter:
        name, _, line = where.rpartition(":")
    else:
        name, _, line_and_column = where.partition(":")
        line = line_and_column.partition(":")[0]
    if not line:
        return name, None
    if not line.isdecimal():
        raise UsageError(f"{where} is not FILE:LINE")
    return name, int(line)


def _files_named(name: str, rules: RuleSet) -> set[str]:
    """The set's files at that path, or else those whose paths end so."""
    wanted = Path(name)
    files = [path for path in rules.files if path.resolve() == wanted.resolve()]
    if not files:
        files = [path for path in rules.files if _ends_with(path, wanted)]
    if not files:
        raise UsageError(f"{name} is no file of the rule set {rules.name}; is --rules missing?")
    return set(map(str, files))


def _ends_with(path: Path, ending: Path) -> bool:
    """The ending may leave the suffix out."""
    length = len(ending.parts)
    if not length:
        return False
    return ending.parts in (path.parts[-length:], path.with_suffix("").parts[-length:])


def _places_in(step: CompiledStep, files: set[str]) -> list[Place]:
    """Where in these files the step is written or called."""
    return [place for place in step.origin.places if place.file in files]


def _is_on_line(step: CompiledStep, files: set[str], line: int) -> bool:
    origin = step.origin
    if origin.place.file in files:
        first_line = origin.place.line or 0
        if first_line <= line <= first_line + origin.text.count("\n"):
            return True
    return any(place.file in files and place.line == line for _, place in origin.calls)


def _nearest_places_hint(places: Iterable[Place], line: int) -> str:
    def distance_then_line(place: Place) -> tuple[int, int]:
        other_line = place.line or 0
        return abs(other_line - line), other_line

    nearest = sorted(places, key=distance_then_line)[:_MOST_SUGGESTED_PLACES]
    if not nearest:
        return ""
    return f"; the nearest: {', '.join(map(short_place, nearest))}"
