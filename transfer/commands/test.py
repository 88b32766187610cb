"""`test`: finding the cases, running them, and recording their snapshots."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from transfer import limits
from transfer.commands.arguments import Rules, optional_rule_set
from transfer.errors import InputError, Place, Reporter, print_message
from transfer.regression.cases import SUFFIX, Case, read_cases
from transfer.regression.coverage import Coverage, RuleCount
from transfer.regression.junit import junit_xml
from transfer.regression.running import FAILED, PASSED, UPDATED, Result, Runner
from transfer.regression.updating import write_snapshots
from transfer.sources.source import Names, paths_of
from transfer.system import clock
from transfer.system.files import PathName, check_exists
from transfer.system.input_options import InputOptions
from transfer.system.output import atomic_output, refuse_overwriting
from transfer.system.shipped_files import CASES


@dataclass(slots=True, kw_only=True)
class Suite:
    """A file that cannot be read is one failed result, and counts in `unreadable`."""

    results: list[Result] = field(default_factory=list)
    coverage: list[RuleCount] = field(default_factory=list)
    unreadable: int = 0

    @property
    def passed(self) -> bool:
        return bool(self.results) and all(result.status != FAILED for result in self.results)


def run_cases(
    paths: Names = ".",
    *,
    rules: Rules | None = None,
    keyword: str = "",
    update: bool = False,
    junit_xml_file: PathName | None = None,
    time_limit: float | None = limits.SECONDS,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> Suite:
    """Run the cases in files and folders, or those of a shipped set."""
    clock.check_limit(time_limit)
    options = InputOptions(encoding, functions=functions)
    runner = Runner(optional_rule_set(rules, report, encoding), report, options, time_limit)
    files = list(dict.fromkeys(file for path in paths_of(paths) for file in _case_files(path)))
    refuse_overwriting(junit_xml_file, files)
    suite = Suite()
    coverage = Coverage()
    for path in files:
        try:
            cases = _with_keyword(read_cases(path, report, options), keyword)
        except InputError as error:
            suite.unreadable += 1
            suite.results.append(_unreadable_result(path, error))
            continue
        results = [_run_case(case, runner, coverage) for case in cases]
        if update:
            results = _update_snapshots(path, cases, results, runner)
        suite.results += results
    suite.coverage = list(coverage.counts())
    if junit_xml_file:
        with atomic_output(Path(junit_xml_file)) as stream:
            stream.write(junit_xml(suite.results))
    return suite


def _case_files(path: Path) -> list[Path]:
    """The user's own; where there are none, those of the shipped set of that name."""
    if path.is_dir():
        # A folder of exports named 'german' must not hide the shipped set's cases.
        if files := list(_case_files_within(path)):
            return files
    elif path.exists():
        return [path]
    names_shipped_set = len(path.parts) == 1 and path.name != ".." and (CASES / path).is_dir()
    if names_shipped_set:
        return list(_case_files_within(CASES / path))
    check_exists(path)
    return []


def _case_files_within(folder: Path) -> Iterator[Path]:
    """Not in hidden folders, nor in a virtual environment, which holds the shipped cases."""
    for path in sorted(folder.iterdir()):
        if path.name.startswith("."):
            continue
        if path.is_dir() and not path.is_symlink() and not (path / "pyvenv.cfg").exists():
            yield from _case_files_within(path)
        elif path.suffix == SUFFIX:
            yield path


def _with_keyword(cases: list[Case], keyword: str) -> list[Case]:
    wanted = keyword.casefold()
    return [case for case in cases if wanted in f"{case.path.name} {case.name}".casefold()]


def _unreadable_result(path: Path, error: InputError) -> Result:
    place = error.place or Place(str(path))
    return Result(name=path.name, place=place, status=FAILED, details=[error.cause])


def _run_case(case: Case, runner: Runner, coverage: Coverage) -> Result:
    result, recording = runner.run(case)
    if recording and recording.run:
        coverage.add(recording.run)
    return result


def _update_snapshots(
    path: Path, cases: list[Case], results: list[Result], runner: Runner
) -> list[Result]:
    """The cases run again after the update, so that the results are those of the new file."""
    pairs = zip(cases, results, strict=True)
    snapshots = [(case, result.snapshots) for case, result in pairs if result.snapshots]
    if not snapshots:
        return results
    write_snapshots(path, snapshots, runner.options)
    updated_cases = {case.name: case for case in read_cases(path, options=runner.options)}
    new_results = []
    for case, old_result in zip(cases, results, strict=True):
        result, _ = runner.run(updated_cases[case.name])
        if old_result.snapshots and result.status == PASSED:
            result.status = UPDATED
        new_results.append(result)
    return new_results
