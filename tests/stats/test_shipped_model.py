import json

import pytest

import transfer
from tests.support.marks import whole_run_only
from tests.support.parsing import parsed
from transfer.system.shipped_files import MODELS


def test_the_shipped_model_is_small_and_has_its_credit(german):
    assert (MODELS / "german.model").stat().st_size < 5_000_000
    assert "Aepli" in german.about["credit"]


@pytest.mark.parametrize("keep_tags", [pytest.param(True, marks=whole_run_only), False])
def test_the_shipped_model_on_newspaper_text(data, run, tmp_path, keep_tags):
    transfer.parse(data / "pcc-dev", tmp_path / "out.export", keep_tags=keep_tags, report=str)
    figures = json.loads(run("evaluate", data / "pcc-dev", tmp_path / "out.export", "--json").out)
    assert figures["sentences"] == 564
    assert figures["pos"]["accuracy"] >= 96.5
    assert figures["brackets"]["labelled"]["f1"] >= 77
    assert figures["discontinuous"]["labelled"]["f1"] >= 40


def test_the_tags_of_other_genres(data, german):
    """With -s, this prints the figure of docs/reference/figures.md."""
    right = []
    for sentence in transfer.trees(sorted((data / "ortmann").glob("*.conll")), report=str):
        guesses = german.tag([token.word for token in sentence.tokens])
        for token, guess in zip(sentence.tokens, guesses, strict=True):
            right.append(guess.label == token.tag.replace("PAV", "PROAV"))
    accuracy = 100 * sum(right) / len(right)
    print(f"{accuracy:.1f} of {len(right)}")
    assert accuracy >= 94.5


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Sie hat keine Zeit, weil sie arbeiten muss.", "MO:(S CP:weil/KOUS"),
        ("Peter kauft Äpfel.", "SB:Peter/NE"),
        ("Mach die Tür zu!", "HD:Mach/VVIMP"),
        ("Den Antrag prüft der Ausschuss.", "OA:(NP NK:Den/ART"),
        ("Die Straße sperren die Behörden.", "OA:(NP NK:Die/ART NK:Straße/NN)"),
        ("Er kann morgen nicht kommen.", "MO:morgen/ADV NG:nicht/PTKNEG OC:kommen/VVINF"),
    ],
)
def test_textbook_german(write, text, expected):
    [tree] = parsed(write("in.txt", text))
    assert expected in str(tree)
