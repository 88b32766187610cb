import io
import json
import random
import zipfile

import transfer
from transfer import UsageError


def test_a_model_is_plain_data(toy_model):
    with zipfile.ZipFile(toy_model.path) as archive:
        assert json.loads(archive.read("model.json"))["format_version"] == 1
        assert {it.rpartition(".")[2] for it in archive.namelist()} == {"json", "npy"}


def repacked(path, name, change):
    result = io.BytesIO()
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(result, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return result.getvalue()


def test_wrong_and_damaged_models_are_told_apart(toy_model, write, run):
    path, text = toy_model.path, write("in.txt", "la miko")
    cases = [
        (b"", "no model"),
        (b"\x80\x04pickle", "no model"),
        (path.read_bytes()[:5000], "damaged or cut short"),
        (repacked(path, "tagger.json", lambda it: it.replace(b"miko", b"mika")), "damaged"),
        (repacked(path, "model.json", lambda _: b"[]"), "damaged"),
        (
            repacked(path, "model.json", lambda it: it.replace(b'version": 1', b'version": 3')),
            "upgrade",
        ),
    ]
    for content, cause in cases:
        result = run("parse", text, "--model", write("bad.model", content))
        assert (result.status, result.out) == (2, "")
        assert "bad.model: error:" in result.err
        assert cause in result.err


def test_a_flipped_byte_is_found_or_harmless(toy_model, write):
    rng, whole = random.Random(0), toy_model.path.read_bytes()
    for at in [*rng.sample(range(len(whole)), 10), *rng.sample(range(-1500, 300), 40)]:
        damaged = bytearray(whole)
        damaged[at] ^= 0x10
        try:
            model = transfer.load_model(write("m", bytes(damaged)))
        except UsageError:
            continue
        assert model.tag(["la", "miko"]) == toy_model.tag(["la", "miko"])
