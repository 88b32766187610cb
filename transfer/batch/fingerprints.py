"""Digests of what a run's results depend on."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from transfer.system.shipped_files import MODELS, RULES

_UNREADABLE = "unreadable"


def digest_of(parts: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(b"%d %b" % (len(part), part))
    return digest.hexdigest()[:32]


def file_digest(name: str | Path) -> str:
    try:
        with open(name, "rb", buffering=0) as stream:  # noqa: PTH123
            return digest_of(iter(lambda: stream.read(1 << 16), b""))
    except OSError:
        return _UNREADABLE


@cache
def shipped_digest() -> str:
    """Of the rules and the model that are used where the user names none."""
    files = sorted([*RULES.rglob("*.pl"), *MODELS.glob("*.model")], key=lambda it: it.parts[-2:])
    return digest_of(it.read_bytes() for it in files)
