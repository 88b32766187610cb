"""A model's file: a zip archive of JSON and of numpy arrays. See docs/reference/statistics.md."""

import hashlib
import io
import json
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from transfer import limits
from transfer.errors import Place, UsageError
from transfer.stats.cascade.parser import Cascade
from transfer.stats.chunker.structure_tagger import StructureTagger
from transfer.stats.common.arrays import Array
from transfer.stats.labeller.labeller import Labeller
from transfer.stats.network.parser import NetworkParser
from transfer.stats.parts import PART_NAMES, Conventions, Parts
from transfer.stats.tagger.pos_tagger import PosTagger

FORMAT = "tiger-transfer model"
# Version 2 is for a model that leans on an analyser, a library or an encoder. Any other is written
# as version 1, which earlier releases read.
FORMAT_VERSIONS = (1, 2)
_ZIP_SIGNATURE = b"PK"
# The member that tells the format, the checksum, and what is known about the model.
_HEAD = "model.json"
# As the only key of an object, it names the member that holds an array.
_ARRAY = ""
_NO_MODEL = "this is no model; the command train makes one"
# All that reading may raise when the bytes are not what they should be.
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    AttributeError,
    EOFError,
    LookupError,
    MemoryError,
    OSError,
    OverflowError,
    RuntimeError,
    TypeError,
    ValueError,
)


def model_bytes(parts: Parts, about: dict[str, Any]) -> bytes:
    """The content of the model's file. The same model always gives the same bytes."""
    members = _dump_parts(parts)
    version = 2 if parts.conventions.language.sources or parts.network.knows_functions else 1
    head = {"format": FORMAT, "format_version": version, **about, "sha256": _digest(members)}
    return _zipped({_HEAD: json.dumps(head, indent=2).encode(), **members})


def _dump_parts(parts: Parts) -> dict[str, bytes]:
    """By file name: each part as JSON, and the arrays that the JSON refers to."""
    members: dict[str, bytes] = {}

    def store_array(array: Array) -> dict[str, str]:
        stream = io.BytesIO()
        np.save(stream, array, allow_pickle=False)
        name = f"{len(members)}.npy"
        members[name] = stream.getvalue()
        return {_ARRAY: name}

    for name in PART_NAMES:
        text = json.dumps(getattr(parts, name).dump(), separators=(",", ":"), default=store_array)
        members[f"{name}.json"] = text.encode()
    return members


def _zipped(members: dict[str, bytes]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in members.items():
            # An entry that is made by hand has a fixed date.
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED, compresslevel=9)
    return stream.getvalue()


def _digest(members: dict[str, bytes]) -> str:
    digest = hashlib.sha256()
    for name in sorted(members):
        digest.update(members[name])
    return digest.hexdigest()


class ModelFile:
    """A file that is checked at once, and whose parts are loaded as they are needed.

    Raises `UsageError` for a file that is no model, or a damaged one.
    """

    def __init__(self, path: Path, content: bytes | None = None) -> None:
        self._place = Place(str(path))
        self.content = content or self._read_file(path)
        if not self.content.startswith(_ZIP_SIGNATURE) or _HEAD.encode() not in self.content:
            raise UsageError(_NO_MODEL, self._place)
        try:
            archive = zipfile.ZipFile(io.BytesIO(self.content))
            self._check_size(archive)
            self.about = self._read_head(archive)
            self._members = _read_members(archive)
            if self.about.pop("sha256") != _digest(self._members):
                raise ValueError("its checksum is wrong")
        except _DAMAGE as error:
            raise self._damaged(error) from None
        self.parts = Parts(self._load_part)

    def _read_file(self, path: Path) -> bytes:
        try:
            with path.open("rb") as stream:
                start = stream.read(len(_ZIP_SIGNATURE))
                # Whole only if it begins like a model: a device may never end.
                if start != _ZIP_SIGNATURE:
                    return start
                return start + stream.read()
        except OSError as error:
            raise UsageError(f"cannot read the model: {error.strerror}", self._place) from None

    def _check_size(self, archive: zipfile.ZipFile) -> None:
        if sum(entry.file_size for entry in archive.infolist()) > limits.MODEL_BYTES:
            cause = f"the model is larger than the limit of {limits.MODEL_BYTES:,} bytes"
            raise UsageError(cause, self._place)

    def _read_head(self, archive: zipfile.ZipFile) -> dict[str, Any]:
        head: dict[str, Any] = json.loads(archive.read(_HEAD))
        if head.get("format") != FORMAT:
            raise UsageError(_NO_MODEL, self._place)
        if head["format_version"] not in FORMAT_VERSIONS:
            cause = "this model is in another format; upgrade tiger-transfer to read it"
            raise UsageError(cause, self._place)
        return head

    def _load_part(self, name: str) -> Any:
        loaders: dict[str, Callable[[dict[str, Any]], Any]] = {
            "conventions": Conventions.load,
            "tagger": lambda data: PosTagger.load(data, self.parts.conventions.language),
            "labeller": Labeller.load,
            "span_tagger": StructureTagger.load,
            "kernel_tagger": StructureTagger.load,
            "cascade": Cascade.load,
            "network": lambda data: NetworkParser.load(
                data, self.parts.conventions.language.analyser
            ),
        }
        try:
            data = json.loads(self._members[f"{name}.json"], object_hook=self._resolve_array)
            return loaders[name](data)
        except _DAMAGE as error:
            raise self._damaged(error) from None

    def _resolve_array(self, data: dict[str, Any]) -> Any:
        """The array that a JSON object stands for, or else the object."""
        # A word may be empty, but it has counts, and never the name of a member.
        if not isinstance(data.get(_ARRAY), str):
            return data
        return np.load(io.BytesIO(self._members[data[_ARRAY]]), allow_pickle=False)

    def _damaged(self, error: BaseException) -> UsageError:
        cause = "the model is damaged or cut short; copy or train it again"
        return UsageError(cause, self._place, (f"the fault: {error}",))


def _read_members(archive: zipfile.ZipFile) -> dict[str, bytes]:
    """All but the head."""
    return {name: archive.read(name) for name in archive.namelist() if name != _HEAD}
