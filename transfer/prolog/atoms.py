"""The spelling of atoms: quotes and escapes."""

import re

_ESCAPE = re.compile(r"''|\\u([0-9a-fA-F]{4})|\\([\\'nt])")
_UNESCAPED = {"n": "\n", "t": "\t"}
_NEEDS_ESCAPE = re.compile(r"[\\'\x00-\x1f\x7f-\x9f\u2028\u2029]")
_ESCAPED = {"\\": "\\\\", "'": "\\'", "\n": "\\n", "\t": "\\t"}
_BARE = re.compile(r"[a-z][a-zA-Z0-9_]*|0|-?[1-9][0-9]*")


def unquote(quoted: str) -> str:
    r"""The text of a quoted atom. An unknown escape such as ``\d`` keeps its backslash."""
    text = quoted[1:-1]
    return _ESCAPE.sub(_unescape, text) if "\\" in text or "'" in text else text


def _unescape(escape: re.Match[str]) -> str:
    if escape[1]:
        code = int(escape[1], 16)
        return escape[0] if 0xD800 <= code <= 0xDFFF else chr(code)
    return _UNESCAPED.get(escape[2], escape[2]) if escape[2] else "'"


def quote(text: str) -> str:
    """The atom in quotes, on one line."""
    return "'" + _NEEDS_ESCAPE.sub(_escape, text) + "'"


def _escape(special: re.Match[str]) -> str:
    return _ESCAPED.get(special[0]) or f"\\u{ord(special[0]):04x}"


def quote_if_needed(text: str) -> str:
    return text if _BARE.fullmatch(text) else quote(text)
