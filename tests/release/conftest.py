import pytest

from tests.release.releases import copy_files

# These are data, though the plugin would take the files of cases for tests.
collect_ignore_glob = ["*/given", "*/written"]


@pytest.fixture
def enter(tmp_path, monkeypatch):
    """Goes into a copy of a release's files. They name each other by relative paths."""

    def enter(release):
        copy_files(release, tmp_path)
        monkeypatch.chdir(tmp_path)

    return enter
