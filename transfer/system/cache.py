"""Compiled rules between runs. Whatever is wrong with the cache, the work is simply done again.

An entry holds code, so it is read only from a folder that no other user can write to.
"""

import hashlib
import marshal
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from transfer.system.shipped_files import GRAMMARS

_VARIABLE, _OFF = "TIGER_TRANSFER_CACHE", "off"
_SUFFIX = ".compiled"
_MOST_ENTRIES = 60
_DIGEST_SIZE = hashlib.sha256().digest_size


def is_on() -> bool:
    return _folder() is not None


def load(key: str) -> Any:
    with suppress(OSError):
        if folder := _folder():
            content = _path(folder, key).read_bytes()
            if content[:_DIGEST_SIZE] == _digest(content[_DIGEST_SIZE:]):
                return marshal.loads(content[_DIGEST_SIZE:])
    return None


def store(key: str, entry: Any) -> None:
    if not (folder := _folder()):
        return
    draft = folder / f"{os.urandom(8).hex()}{_SUFFIX}"
    with suppress(OSError, ValueError):
        content = marshal.dumps(entry)
        draft.write_bytes(_digest(content) + content)
        draft.replace(_path(folder, key))
        entries = sorted(folder.glob(f"*{_SUFFIX}"), key=lambda it: -it.stat().st_mtime)
        for old in entries[_MOST_ENTRIES:]:
            old.unlink()


def _folder() -> Path | None:
    if (named := os.environ.get(_VARIABLE)) == _OFF:
        return None
    with suppress(OSError, RuntimeError):
        base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
        folder = Path(named or Path(base or Path.home() / ".cache", "tiger-transfer"))
        folder.mkdir(0o700, parents=True, exist_ok=True)
        status = folder.stat()
        if not hasattr(os, "getuid") or (
            status.st_uid == os.getuid() and not status.st_mode & 0o022
        ):
            return folder
    return None


def _path(folder: Path, key: str) -> Path:
    return folder / f"{_digest(os.fsencode(key)).hex()[:32]}{_SUFFIX}"


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(_compiler() + content).digest()


@cache
def _compiler() -> bytes:
    """Changes with Python's version, and with each file that has a part in compiling."""
    package = Path(__file__).parents[1]
    files = [*package.glob("*.py"), *GRAMMARS.glob("*.lark")]
    for folder in ("system", "prolog", "rewrite"):
        files += (package / folder).rglob("*.py")
    files.sort()
    return hashlib.sha256(b"".join([sys.version.encode(), *map(Path.read_bytes, files)])).digest()
