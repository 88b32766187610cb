"""A model's file: a zip archive of JSON and of numpy arrays. See docs/statistics.md."""

import hashlib
import io
import json
import zipfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from transfer import limits
from transfer.errors import Place, UsageError
from transfer.stats.cascade.layers import Cascade
from transfer.stats.chunker.tagger import StructureTagger
from transfer.stats.labeller.taggers import Labeller
from transfer.stats.network.parser import NetworkParser
from transfer.stats.parts import NAMES, Conventions, Parts
from transfer.stats.tagger.pos_tagger import PosTagger

FORMAT, FORMAT_VERSION = "tiger-transfer model", 1
_HEAD = "model.json"
# As the only key of an object, it names the member that holds an array. No label is empty.
_ARRAY = ""
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OverflowError, MemoryError),
    *(ValueError, LookupError, TypeError, AttributeError, OSError),
)


def model_bytes(parts: Parts, about: dict[str, Any]) -> bytes:
    """The same model always gives the same bytes."""
    members: dict[str, bytes] = {}

    def store(array: Any) -> dict[str, str]:
        stream = io.BytesIO()
        np.save(stream, array, allow_pickle=False)
        members[name := f"{len(members)}.npy"] = stream.getvalue()
        return {_ARRAY: name}

    for name in NAMES:
        text = json.dumps(getattr(parts, name).dump(), separators=(",", ":"), default=store)
        members[f"{name}.json"] = text.encode()
    head = {"format": FORMAT, "format_version": FORMAT_VERSION, **about, "sha256": _digest(members)}
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w") as archive:
        for name, content in {_HEAD: json.dumps(head, indent=2).encode(), **members}.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED, 9)
    return result.getvalue()


def _digest(members: dict[str, bytes]) -> str:
    digest = hashlib.sha256()
    for name in sorted(members):
        digest.update(members[name])
    return digest.hexdigest()


class ModelFile:
    """Raises `UsageError` for a file that is no model, or a damaged one."""

    def __init__(self, path: Path, content: bytes | None = None) -> None:
        self._place = Place(str(path))
        content = self.content = content or self._content(path)
        if not content.startswith(b"PK") or _HEAD.encode() not in content:
            raise UsageError("this is no model; the command train makes one", self._place)
        try:
            self.about = self._read(zipfile.ZipFile(io.BytesIO(content)))
        except _DAMAGE as error:
            raise self._damaged(error) from None
        self.parts = Parts(self._load)

    def _content(self, path: Path) -> bytes:
        try:
            with path.open("rb") as stream:
                # Whole only if it begins like a model: a device may never end.
                start = stream.read(2)
                return start + (stream.read() if start == b"PK" else b"")
        except OSError as error:
            raise UsageError(f"cannot read the model: {error.strerror}", self._place) from None

    def _read(self, archive: zipfile.ZipFile) -> dict[str, Any]:
        if sum(it.file_size for it in archive.infolist()) > limits.MODEL_BYTES:
            cause = f"the model is larger than the limit of {limits.MODEL_BYTES:,} bytes"
            raise UsageError(cause, self._place)
        head: dict[str, Any] = json.loads(archive.read(_HEAD))
        if head.get("format") != FORMAT:
            raise UsageError("this is no model; the command train makes one", self._place)
        if head["format_version"] != FORMAT_VERSION:
            cause = "this model is in another format; upgrade tiger-transfer to read it"
            raise UsageError(cause, self._place)
        self._members = {it: archive.read(it) for it in archive.namelist() if it != _HEAD}
        if head.pop("sha256") != _digest(self._members):
            raise ValueError("its checksum is wrong")
        return head

    def _load(self, name: str) -> Any:
        try:
            data = json.loads(self._members[f"{name}.json"], object_hook=self._with_arrays)
            if name == "tagger":
                return PosTagger.load(data, self.parts.conventions.language)
            kinds: dict[str, Any] = {
                "conventions": Conventions,
                "labeller": Labeller,
                "cascade": Cascade,
                "network": NetworkParser,
            }
            return kinds.get(name, StructureTagger).load(data)
        except _DAMAGE as error:
            raise self._damaged(error) from None

    def _with_arrays(self, data: dict[str, Any]) -> Any:
        if _ARRAY not in data:
            return data
        return np.load(io.BytesIO(self._members[data[_ARRAY]]), allow_pickle=False)

    def _damaged(self, error: BaseException) -> UsageError:
        cause = "the model is damaged or cut short; copy or train it again"
        return UsageError(cause, self._place, (f"the fault: {error}",))
