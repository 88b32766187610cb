import pytest

from transfer.errors import Place
from transfer.morphology.section import read_morphology


@pytest.fixture
def notices():
    return []


@pytest.fixture
def load(tmp_path, notices):
    """Reads a section, after writing the files that it names."""

    def load(section="", files=None):
        for name, content in (files or {}).items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        file = str(tmp_path / "grammar.lfg")
        lines = [(text, Place(file, number)) for number, text in enumerate(section.split("\n"), 1)]
        return read_morphology(lines, tmp_path, notices.append)

    return load
