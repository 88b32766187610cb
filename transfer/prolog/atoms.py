"""The spelling of atoms: quotes and escapes.

Facts and exports have ISO's escapes, as SWI-Prolog reads them. What people write for this package
(rules, cases, the text form) has only a few, so that a regular expression can stand as it is.
What `quote` writes means the same in both.
"""

import re
import sys

# A quoted atom of facts and exports. The backslash that ends a character's code escapes nothing.
ISO_QUOTED = r"'(?:[^'\\]+|\\(?:x[0-9a-fA-F]+\\|[0-7]+\\|[\s\S])|'')*+'"

_ESCAPE = re.compile(r"''|\\(?:u(?P<hex>[0-9a-fA-F]{4})|(?P<char>[\\'nt]))")
_ISO_ESCAPE = re.compile(
    r"""
    '' | \\ (?:
        (?P<char> [\\'"`abefnrstv] )
      | (?P<hex> x[0-9a-fA-F]+\\? | u[0-9a-fA-F]{4} | U[0-9a-fA-F]{8} )
      | (?P<octal> [0-7]+ ) \\?
      | (?P<layout> c\s* | \r?\n[^\S\n]* )
      | (?P<stray>)
    )""",
    re.VERBOSE,
)
# These can hardly be there by chance, as the \n of C:\dir\new is.
_SURE_ESCAPE = re.compile(r"''|\\(?:(?P<char>[\\'])|(?P<hex>x[0-9a-fA-F]+\\|u[0-9a-fA-F]{4}))")
# No writer of Prolog spells a character so: \s, \c, \e, or a code without its last backslash.
_UNWRITTEN_ESCAPE = re.compile(r"\\(?:s|e|c\s*|x[0-9a-fA-F]+|[0-7]+)")
_CONTROL = re.compile(r"(?![\t-\r])[\x00-\x1f\x7f-\x9f]")
_UNESCAPED = dict(zip("abefnrstv", "\a\b\x1b\f\n\r \t\v", strict=True))
_SURROGATES = range(0xD800, 0xE000)
_NEEDS_ESCAPE = re.compile(r"[\\'\x00-\x1f\x7f-\x9f\u2028\u2029]")
_ESCAPED = {"\\": "\\\\", "'": "\\'", "\n": "\\n", "\t": "\\t"}
_BARE = re.compile(r"[a-z][a-zA-Z0-9_]*|0|-?[1-9][0-9]*")


def unquote(quoted: str) -> str:
    r"""The text of an atom in a rule or the text form. ``\d`` and ``\1`` keep their backslash."""
    return _ESCAPE.sub(_unescape, quoted[1:-1])


def unquote_iso(quoted: str) -> str:
    r"""The text of an atom as SWI-Prolog reads it, if it does.

    >>> unquote_iso(r"'\x41\b\r'"), unquote_iso(r"'C:\dir\new'")
    ('Ab\r', 'C:\\dir\\new')
    """
    text = quoted[1:-1]
    if "\\" not in text and "'" not in text:
        return text
    if has_stray_backslash(quoted):
        return unquote_unescaped(quoted)
    return _ISO_ESCAPE.sub(_unescape, text)


def unquote_exported(quoted: str) -> str:
    r"""The text of an atom in an export, whose writer may not have escaped its backslashes.

    >>> unquote_exported(r"'\x41\b\r'"), unquote_exported(r"'er\sie'")
    ('Ab\r', 'er\\sie')
    """
    if "\\" in quoted and chance_escape(quoted):
        return unquote_unescaped(quoted)
    return unquote_iso(quoted)


def unquote_unescaped(quoted: str) -> str:
    """The text of an atom whose writer did not escape its backslashes."""
    return _SURE_ESCAPE.sub(_unescape_unless_by_chance, quoted[1:-1])


def has_stray_backslash(quoted: str) -> bool:
    """Whether SWI-Prolog would refuse the atom."""
    return any(_meaning(escape) is None for escape in _ISO_ESCAPE.finditer(quoted[1:-1]))


def chance_escape(quoted: str) -> str | None:
    r"""The first escape that is more likely a backslash of the text, as in ``1\2``."""
    for escape in _ISO_ESCAPE.finditer(quoted[1:-1]):
        if _is_by_chance(escape):
            return escape[0]
    return None


def _is_by_chance(escape: re.Match[str]) -> bool:
    # This is how `quote` writes a control character.
    if escape[0].startswith("\\u"):
        return False
    return bool(_UNWRITTEN_ESCAPE.fullmatch(escape[0]) or _CONTROL.match(_meaning(escape) or ""))


def _unescape_unless_by_chance(escape: re.Match[str]) -> str:
    return escape[0] if _is_by_chance(escape) else _unescape(escape)


def _unescape(escape: re.Match[str]) -> str:
    meaning = _meaning(escape)
    return escape[0] if meaning is None else meaning


def _meaning(escape: re.Match[str]) -> str | None:
    """The text that an escape stands for; None if it stands for none."""
    kind = escape.lastgroup
    if kind is None:
        return "'"
    if kind == "char":
        return _UNESCAPED.get(escape[kind], escape[kind])
    if kind == "hex":
        return _character(int(escape[kind].strip("xuU\\"), 16))
    if kind == "octal":
        return _character(int(escape[kind], 8))
    return "" if kind == "layout" else None


def _character(code: int) -> str | None:
    # Half of a surrogate pair could not be encoded again.
    return None if code > sys.maxunicode or code in _SURROGATES else chr(code)


def quote(text: str) -> str:
    """The atom in quotes, on one line."""
    return "'" + _NEEDS_ESCAPE.sub(_escape, text) + "'"


def _escape(special: re.Match[str]) -> str:
    char = special[0]
    return _ESCAPED.get(char) or f"\\u{ord(char):04x}"


def quote_if_needed(text: str) -> str:
    return text if _BARE.fullmatch(text) else quote(text)
