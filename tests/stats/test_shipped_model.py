import json

import pytest

import transfer
from tests.support.marks import whole_run_only
from transfer.system.shipped_files import MODELS


def test_the_shipped_model_is_small_and_has_its_credit(german):
    assert (MODELS / "german.model").stat().st_size < 5_000_000
    assert "Aepli" in german.about["credit"]


@pytest.mark.parametrize("keep_tags", [pytest.param(True, marks=whole_run_only), False])
def test_the_shipped_model_on_newspaper_text(data, run, tmp_path, keep_tags):
    transfer.parse(data / "pcc-dev", tmp_path / "out.export", keep_tags=keep_tags, report=str)
    figures = json.loads(run("evaluate", data / "pcc-dev", tmp_path / "out.export", "--json").out)
    assert figures["sentences"] == 564
    assert figures["pos"]["accuracy"] >= 93
    assert figures["brackets"]["labelled"]["f1"] >= (70 if keep_tags else 62)
    assert figures["discontinuous"]["labelled"]["f1"] >= 25
