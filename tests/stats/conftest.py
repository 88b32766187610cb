import pytest

import transfer
from tests.support import toy


@pytest.fixture(scope="session")
def toy_file(tmp_path_factory):
    sentences = toy.treebank(150)
    for number, sentence in enumerate(sentences, 1):
        sentence.id = str(number)
    path = tmp_path_factory.mktemp("toy") / "toy.export"
    transfer.write_trees(sentences, path)
    return path


@pytest.fixture(scope="session")
def toy_model(toy_file):
    return transfer.train(toy_file, toy_file.with_suffix(".model"), epochs=12)


@pytest.fixture(scope="session")
def german():
    return transfer.load_model()
