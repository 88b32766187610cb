"""Whether a strict parser would decode a file as we do. Ours passes over its XML declaration."""

import codecs
import re

from transfer.system.decoding import TextFile

_OPENING = re.compile(r"\s*<\?xml\s")
_DECLARATION = re.compile(
    r"""<\?xml \s+ version \s*=\s* (["']) 1\.[0-9]+ \1
    (?: \s+ encoding \s*=\s* (["']) (?P<encoding> [A-Za-z][\w.-]* ) \2 )?
    (?: \s+ standalone \s*=\s* (["']) (?:yes|no) \4 )? \s* \?>""",
    re.VERBOSE,
)
_WIDE = ("utf-16", "utf-32")


def declaration_fault(file: TextFile) -> str | None:
    """What is wrong with the declaration, or with the lack of one."""
    declared = None
    if _OPENING.match(file.beginning):
        if file.beginning[0].isspace():
            return "nothing may stand before the XML declaration"
        declaration = _DECLARATION.match(file.beginning)
        if not declaration:
            return "the XML declaration is malformed"
        declared = declaration["encoding"]
    actual = file.encoding or "cp1252"
    if not declared:
        needs_none = actual in ("utf-8", *_WIDE) or _is_plain_ascii(file)
        return None if needs_none else f"the file is in {actual}, and must declare that"
    try:
        fits = _fits(codecs.lookup(declared).name, codecs.lookup(actual).name, file)
    except LookupError:
        return f"the declared encoding {declared} is unknown"
    return None if fits else f"the file declares {declared}, and is in {actual}"


def _fits(declared: str, actual: str, file: TextFile) -> bool:
    if declared.startswith(_WIDE) or actual.startswith(_WIDE):
        return actual.startswith(declared) or declared.startswith(actual)
    return (
        declared == actual or (declared, actual) == ("iso8859-1", "cp1252") or _is_plain_ascii(file)
    )


def _is_plain_ascii(file: TextFile) -> bool:
    is_wide = (file.encoding or "").startswith(_WIDE)
    return not is_wide and all(block.isascii() for block in file.blocks())
