"""Files that only grow, and that a crash may leave with a torn last line."""

import os
import zlib
from contextlib import suppress
from pathlib import Path
from typing import IO

_MOST_OPENINGS = 10


def write_line(stream: IO[bytes], line: bytes) -> None:
    """Write it behind its checksum."""
    stream.write(b"%08x %b\n" % (zlib.crc32(line), line))


def read_line(stream: IO[bytes]) -> bytes:
    """Empty at the end, and for a line that is not whole."""
    line = stream.readline()
    checksum, content = line[:8], line[9:-1]
    is_whole = line.endswith(b"\n") and checksum == b"%08x" % zlib.crc32(content)
    return content if is_whole else b""


def open_locked(path: Path, buffering: int = -1) -> IO[bytes] | None:
    """For reading and appending. None if another process has the file. Raises `OSError`."""
    for _ in range(_MOST_OPENINGS):
        stream = path.open("a+b", buffering)
        if not _lock(stream):
            stream.close()
            return None
        if _is_still_named(stream, path):
            return stream
        # Its last owner has discarded it between our opening and our locking.
        stream.close()
    return None


def discard(stream: IO[bytes], path: Path) -> None:
    """Close and remove the file. It is emptied first, so that it says nothing if it stays."""
    with suppress(OSError):
        stream.truncate(0)
    # Under the lock, or it might be the file of the next run by now.
    is_removed = _remove(path)
    if not is_removed:
        with suppress(OSError):
            os.fsync(stream.fileno())
    with suppress(OSError):
        stream.close()
    if not is_removed:
        # Windows removes no open file: neither ours until now, nor that of the next run.
        _remove(path)


def _remove(path: Path) -> bool:
    try:
        path.unlink(missing_ok=True)
    except OSError:
        return False
    return True


def _is_still_named(stream: IO[bytes], path: Path) -> bool:
    try:
        return os.path.samestat(os.fstat(stream.fileno()), path.stat())
    except FileNotFoundError:
        return False


def _lock(stream: IO[bytes]) -> bool:
    """False if another process has the file. The lock ends with the process.

    Where there are no locks, the work goes on without.
    """
    try:
        import fcntl

        fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    except (ImportError, OSError):
        pass
    return True
