"""What every run of pytest loads, in any project. It is installed as `tiger_transfer_pytest`.

A project may have a `transfer` of its own, so ours is not imported until there is a file of cases.
"""

import warnings
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest

_PLUGIN = "transfer.regression.pytest_plugin"


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    # Named with -p, the plugin collects by itself.
    if file_path.suffix != ".cases" or parent.config.pluginmanager.has_plugin(_PLUGIN):
        return None
    if not _is_our_package_in_reach():
        cause = "another module named transfer hides tiger-transfer"
        warnings.warn(pytest.PytestWarning(f"{file_path} is not run: {cause}"), stacklevel=1)
        return None
    cases: pytest.Collector = import_module(_PLUGIN).pytest_collect_file(file_path, parent)
    return cases


def _is_our_package_in_reach() -> bool:
    """Tells it without running the other module."""
    package = find_spec("transfer")
    if not package or not package.submodule_search_locations:
        return False
    folders = package.submodule_search_locations
    return any(Path(folder, "regression", "pytest_plugin.py").is_file() for folder in folders)
