"""Compiled rules between runs. Whatever is wrong with the cache, the work is simply done again.

An entry holds code, so it is read only from a folder that no other user can write to.
"""

import hashlib
import marshal
import os
import stat
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from transfer.system.shipped_files import GRAMMARS

_VARIABLE = "TIGER_TRANSFER_CACHE"
_OFF = "off"
_SUFFIX = ".compiled"
_MOST_ENTRIES = 60
_DIGEST_SIZE = hashlib.sha256().digest_size


def is_on() -> bool:
    return _folder() is not None


def load(key: str) -> Any:
    """None if there is no sound entry."""
    folder = _folder()
    if not folder:
        return None
    try:
        stored = _path(folder, key).read_bytes()
        digest, content = stored[:_DIGEST_SIZE], stored[_DIGEST_SIZE:]
        return marshal.loads(content) if digest == _digest(content) else None
    except OSError:
        return None


def store(key: str, entry: Any) -> None:
    folder = _folder()
    if not folder:
        return
    draft = folder / f"{os.urandom(8).hex()}{_SUFFIX}"
    with suppress(OSError, ValueError):
        content = marshal.dumps(entry)
        draft.write_bytes(_digest(content) + content)
        draft.replace(_path(folder, key))
        _remove_oldest(folder)
    # It is still there if the entry could not be replaced, as on Windows while it is being read.
    with suppress(OSError):
        draft.unlink()


def _remove_oldest(folder: Path) -> None:
    newest_first = sorted(folder.glob(f"*{_SUFFIX}"), key=lambda path: -path.stat().st_mtime)
    for path in newest_first[_MOST_ENTRIES:]:
        with suppress(OSError):
            path.unlink()


def _folder() -> Path | None:
    """None if the cache is off, or has no safe place."""
    named = os.environ.get(_VARIABLE)
    if named == _OFF:
        return None
    with suppress(OSError, RuntimeError):
        folder = Path(named) if named else _default_folder()
        folder.mkdir(0o700, parents=True, exist_ok=True)
        if _is_private(folder):
            return folder
    return None


def _default_folder() -> Path:
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(base or Path.home() / ".cache", "tiger-transfer")


def _is_private(folder: Path) -> bool:
    if not hasattr(os, "getuid"):
        return True
    status = folder.stat()
    others_can_write = status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
    return status.st_uid == os.getuid() and not others_can_write


def _path(folder: Path, key: str) -> Path:
    return folder / f"{_digest(os.fsencode(key)).hex()[:32]}{_SUFFIX}"


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(_compiler_digest() + content).digest()


@cache
def _compiler_digest() -> bytes:
    """Changes with Python's version, and with each file that has a part in compiling."""
    package = Path(__file__).parents[1]
    files = [*package.glob("*.py"), *GRAMMARS.glob("*.lark")]
    for folder in ("system", "prolog", "rewrite", "grammar"):
        files += (package / folder).rglob("*.py")
    files.sort()
    return hashlib.sha256(b"".join([sys.version.encode(), *map(Path.read_bytes, files)])).digest()
