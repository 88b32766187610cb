"""The spelling of atoms: quotes and escapes."""

import re

_ESCAPE = re.compile(r"''|\\u([0-9a-fA-F]{4})|\\([\\'nt])")
_UNESCAPED = {"n": "\n", "t": "\t"}
_SURROGATES = range(0xD800, 0xE000)
_NEEDS_ESCAPE = re.compile(r"[\\'\x00-\x1f\x7f-\x9f\u2028\u2029]")
_ESCAPED = {"\\": "\\\\", "'": "\\'", "\n": "\\n", "\t": "\\t"}
_BARE = re.compile(r"[a-z][a-zA-Z0-9_]*|0|-?[1-9][0-9]*")


def unquote(quoted: str) -> str:
    r"""The text of a quoted atom. An unknown escape such as ``\d`` keeps its backslash."""
    text = quoted[1:-1]
    if "\\" in text or "'" in text:
        return _ESCAPE.sub(_unescape, text)
    return text


def _unescape(escape: re.Match[str]) -> str:
    hex_digits, char = escape.groups()
    if hex_digits:
        code = int(hex_digits, 16)
        # Half of a surrogate pair could not be encoded again.
        return escape[0] if code in _SURROGATES else chr(code)
    if char:
        return _UNESCAPED.get(char, char)
    return "'"


def quote(text: str) -> str:
    """The atom in quotes, on one line."""
    return "'" + _NEEDS_ESCAPE.sub(_escape, text) + "'"


def _escape(special: re.Match[str]) -> str:
    char = special[0]
    return _ESCAPED.get(char) or f"\\u{ord(char):04x}"


def quote_if_needed(text: str) -> str:
    return text if _BARE.fullmatch(text) else quote(text)
