"""Files that only grow, and that a crash may leave with a torn last line."""

import zlib
from typing import IO


def write_line(stream: IO[bytes], line: bytes) -> None:
    """Write it behind its checksum."""
    stream.write(b"%08x %b\n" % (zlib.crc32(line), line))


def read_line(stream: IO[bytes]) -> bytes:
    """Empty at the end, and for a line that is not whole."""
    line = stream.readline()
    checksum, content = line[:8], line[9:-1]
    is_whole = line.endswith(b"\n") and checksum == b"%08x" % zlib.crc32(content)
    return content if is_whole else b""


def lock(stream: IO[bytes]) -> bool:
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
