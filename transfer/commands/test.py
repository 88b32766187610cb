"""The job `test`: finding the cases, running them, and recording their snapshots."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from transfer.commands.arguments import Inputs, Rules, paths_of, rule_set_of
from transfer.errors import InputError, Place, Reporter, print_message
from transfer.regression.cases import SUFFIX, Case, read_cases
from transfer.regression.coverage import Coverage, RuleCount
from transfer.regression.junit import junit_xml
from transfer.regression.running import FAILED, PASSED, UPDATED, Result, Runner
from transfer.regression.updating import write_snapshots
from transfer.sources.listing import existing
from transfer.system.files import PathName, atomic_output
from transfer.system.output import refuse_overwriting
from transfer.system.shipped_files import CASES


@dataclass(slots=True, kw_only=True)
class Suite:
    """A file that cannot be read is one failed result, and counts in `unreadable`."""

    results: list[Result] = field(default_factory=list)
    coverage: list[RuleCount] = field(default_factory=list)
    unreadable: int = 0

    @property
    def passed(self) -> bool:
        return bool(self.results) and all(it.status != FAILED for it in self.results)


def run_cases(
    paths: Inputs = ".",
    *,
    rules: Rules | None = None,
    keyword: str = "",
    update: bool = False,
    junit_xml_file: PathName | None = None,
    report: Reporter = print_message,
) -> Suite:
    """Run the cases in files and folders, or those of a shipped set."""
    runner = Runner(None if rules is None else rule_set_of(rules, report), report)
    suite, coverage = Suite(), Coverage()
    files = list(dict.fromkeys(file for path in paths_of(paths) for file in _case_files(path)))
    refuse_overwriting(junit_xml_file, files)
    for path in files:
        try:
            cases = [
                it
                for it in read_cases(path)
                if keyword.casefold() in f"{path.name} {it.name}".casefold()
            ]
        except InputError as error:
            suite.unreadable += 1
            place = error.place or Place(str(path))
            suite.results.append(
                Result(name=path.name, place=place, status=FAILED, details=[error.cause])
            )
            continue
        results = []
        for case in cases:
            result, recording = runner.run(case)
            results.append(result)
            if recording and recording.run:
                coverage.add(recording.run)
        suite.results += _updated(path, cases, results, runner) if update else results
    suite.coverage = list(coverage.counts())
    if junit_xml_file:
        with atomic_output(Path(junit_xml_file)) as stream:
            stream.write(junit_xml(suite.results))
    return suite


def _case_files(path: Path) -> Iterator[Path]:
    # A folder of exports named 'german' must not hide the shipped set's cases.
    own = list(_within(path)) if path.is_dir() else [path] * path.exists()
    is_set = len(path.parts) == 1 and path.name != ".." and (CASES / path).is_dir()
    if not own and not is_set:
        existing(path)
    return iter(own) if own or not is_set else _within(CASES / path)


def _within(folder: Path) -> Iterator[Path]:
    """Not in hidden folders, nor in a virtual environment, which holds the shipped cases."""
    for path in sorted(folder.iterdir()):
        if path.name.startswith("."):
            continue
        if path.is_dir() and not path.is_symlink() and not (path / "pyvenv.cfg").exists():
            yield from _within(path)
        elif path.suffix == SUFFIX:
            yield path


def _updated(path: Path, cases: list[Case], results: list[Result], runner: Runner) -> list[Result]:
    """The cases run again after the update, so that the results are those of the new file."""
    snapshots = [
        (case, it.snapshots) for case, it in zip(cases, results, strict=True) if it.snapshots
    ]
    if not snapshots:
        return results
    write_snapshots(path, snapshots)
    now = {case.name: case for case in read_cases(path)}
    fresh = [runner.run(now[case.name])[0] for case in cases]
    for old, new in zip(results, fresh, strict=True):
        new.status = UPDATED if old.snapshots and new.status == PASSED else new.status
    return fresh
