"""Lets pytest collect ``*.cases`` files. `pytest_entry` loads it when it is needed."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from transfer.errors import TransferError, print_message
from transfer.regression.cases import SUFFIX, Case, read_cases
from transfer.regression.running import FAILED, KNOWN_FAILURE, Runner

# All cases share one runner, so that each rule set is loaded once.
_RUNNER = pytest.StashKey[Runner]()


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.suffix != SUFFIX:
        return None
    return CaseFile.from_parent(parent, path=file_path)


class CaseFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        try:
            cases = read_cases(self.path)
        except TransferError as error:
            raise self.CollectError(str(error)) from None
        for case in cases:
            yield CaseItem.from_parent(self, name=case.name, case=case)


class CaseItem(pytest.Item):
    def __init__(self, *, case: Case, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._case = case

    def runtest(self) -> None:
        runner = self.config.stash.setdefault(_RUNNER, Runner(None, print_message))
        result, _ = runner.run(self._case)
        if result.status == KNOWN_FAILURE:
            pytest.xfail(result.details[0])
        if result.status == FAILED:
            pytest.fail(str(result), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        # pytest counts lines from 0.
        return self.path, self._case.line - 1, self.name
