import io
import os
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import transfer
from transfer.cli.main import main

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data():
    if not os.environ.get("TIGER_TRANSFER_DATA"):
        pytest.skip("TIGER_TRANSFER_DATA does not name the folder of real files")
    return Path(os.environ["TIGER_TRANSFER_DATA"]).resolve()


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def samples(checkout):
    return checkout / "samples"


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@dataclass
class Result:
    status: int
    out: str
    err: str


@pytest.fixture
def run(capsys, monkeypatch):
    def run(*arguments, stdin=""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        with pytest.raises(SystemExit) as stopped:
            main(list(map(str, arguments)))
        return Result(stopped.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def messages():
    return []


@pytest.fixture
def tree_of(write, messages):
    """The tree of an export's text. Warnings and errors go to `messages`."""

    def tree_of(text, **options):
        path = write("export.pl", text)
        found = list(transfer.trees(path, report=lambda it: messages.append(str(it)), **options))
        assert len(found) == 1, messages
        return found[0]

    return tree_of


@pytest.fixture
def outcomes(write, messages):
    """All outcomes of rules, each as its facts joined by spaces. Facts need no full stops."""

    def outcomes(rules, facts=""):
        text = "".join(f"{fact}.\n" for fact in facts.split())
        found = transfer.rewrite_facts(
            write("rules.pl", rules), text, report=lambda it: messages.append(str(it))
        )
        return [" ".join(line[:-1] for line in lines) for lines in found]

    return outcomes
