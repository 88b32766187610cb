"""`train --encoder`, with tiny encoders that are made here."""

import shutil
import sys

import numpy as np
import pytest

import transfer
from tests.support import toy
from tests.support.marks import whole_run_only
from tests.support.parsing import parsed
from transfer.stats.network.encoder_extra import encoder_class

WIDTH = 16
POSITIONS = 24


def make_encoder(folder, kind="bert"):
    """Its pieces are letters, so that a short sentence needs several windows."""
    transformers = pytest.importorskip("transformers", reason="needs the extra encoder")
    from tokenizers import Tokenizer, models, pre_tokenizers, processors

    pieces = ["[CLS]", "[PAD]", "[SEP]", "[UNK]", *"abcdefghijklmnopqrstuvwxyz."]
    numbers = {piece: number for number, piece in enumerate(pieces)}
    tokenizer = Tokenizer(models.BPE(numbers, [], unk_token="[UNK]"))
    tokenizer.pre_tokenizer = pre_tokenizers.Whitespace()
    tokenizer.post_processor = processors.BertProcessing(("[SEP]", 2), ("[CLS]", 0))
    transformers.PreTrainedTokenizerFast(tokenizer_object=tokenizer).save_pretrained(folder)
    configuration = transformers.AutoConfig.for_model(
        kind,
        vocab_size=len(pieces),
        hidden_size=WIDTH,
        num_hidden_layers=1,
        num_attention_heads=2,
        max_position_embeddings=POSITIONS,
        pad_token_id=1,
    )
    transformers.AutoModel.from_config(configuration).save_pretrained(folder)
    return folder


@whole_run_only
def test_the_model_learns_and_holds_its_tuned_encoder(toy_file, tmp_path, treebank, run):
    folder = make_encoder(tmp_path / "encoder")
    before = encoder_class().from_folder(folder).dump()["weights"]
    result = run("train", toy_file, "--encoder", folder, "--epochs", 12, "-o", tmp_path / "m")
    assert result.status == 0, result.err
    shutil.rmtree(folder)
    model = transfer.load_model(tmp_path / "m")
    assert model.about["format_version"] == 2
    gold = toy.treebank(10, seed=1)
    found = parsed(treebank("new.export", *gold), model=model)
    assert list(map(str, found)) == list(map(str, gold))
    stored = model.parts.network.dump()["encoder"]
    changed = {name for name in before if not np.array_equal(before[name], stored["weights"][name])}
    assert "encoder.layer.0.attention.self.query.weight" in changed
    assert "embeddings.word_embeddings.weight" not in changed
    assert str(tmp_path) not in str(stored["configuration"])


@pytest.mark.parametrize("kind", ["bert", "roberta", "distilbert", "electra"])
def test_each_word_gets_its_own_vector_however_long_the_sentence(kind, tmp_path):
    encoder = encoder_class_or_skip().from_folder(make_encoder(tmp_path, kind))
    short, long = ["lu", "talo"], ["la", "\N{NO-BREAK SPACE}", *["miko"] * POSITIONS]
    together = encoder.vectors([short, long], len(long) + 1)
    assert together.shape == (len(long) + 1, 2, WIDTH)
    np.testing.assert_allclose(together[:3, 0], encoder.vectors([short], 3)[:, 0], atol=1e-5)
    has_vector = np.abs(together).sum(-1) > 0
    assert has_vector[:, 0].nonzero()[0].tolist() == [1, 2]
    # The root has none, nor has a word of which the tokenizer leaves nothing.
    assert (~has_vector[:, 1]).nonzero()[0].tolist() == [0, 2]
    stored = encoder_class().load(encoder.dump())
    np.testing.assert_allclose(stored.vectors([short], 3)[:, 0], together[:3, 0], atol=0.02)


def encoder_class_or_skip():
    pytest.importorskip("transformers", reason="needs the extra encoder")
    return encoder_class()


def test_a_folder_without_an_encoder_is_refused(toy_file, tmp_path, run):
    encoder_class_or_skip()
    result = run("train", toy_file, "--encoder", tmp_path, "-o", tmp_path / "m")
    assert (result.status, "no folder with a Hugging Face encoder" in result.err) == (2, True)


def test_a_name_is_not_downloaded(toy_file, tmp_path, run):
    result = run("train", toy_file, "--encoder", "bert-base-german-cased", "-o", tmp_path / "m")
    assert (result.status, "nothing is downloaded" in result.err) == (2, True)


def test_without_the_extra_the_message_names_it(toy_file, tmp_path, run, monkeypatch):
    monkeypatch.setitem(sys.modules, "transfer.stats.network.encoder", None)
    result = run("train", toy_file, "--encoder", tmp_path, "-o", tmp_path / "m")
    assert (result.status, "tiger-transfer[encoder]" in result.err) == (2, True)


def test_a_torch_that_cannot_load_is_named_as_the_fault(tmp_path, monkeypatch):
    (tmp_path / "torch.py").write_text("raise OSError('no libtorch.so')", encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    for module in ("torch", "transfer.stats.network.encoder"):
        monkeypatch.delitem(sys.modules, module, raising=False)
    with pytest.raises(transfer.UsageError, match=r"(?s)needs torch.*no libtorch"):
        encoder_class()
