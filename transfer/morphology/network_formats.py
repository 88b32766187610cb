"""Reads networks from text: Prolog, AT&T, and xfst's spaced text. Readers raise `RuleError`."""

import re
from collections.abc import Iterator
from itertools import groupby

from transfer.errors import Notice, Place, RuleError, Warn, place_at
from transfer.morphology.network import EPSILON, IDENTITY, UNKNOWN, Network, network_of

_STATE = r"(\d{1,18})"
_WEIGHT = r"[-+]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][-+]?\d+)?"

# foma escapes neither a backslash nor a newline.
_QUOTED = r'"((?:[^"\\\n]|\\.)+|\\|\n)"'
_NAME = r"\(\s*[^,\n]*,\s*"
_CLOSE = rf"(?:\s*,\s*{_WEIGHT})?\s*\)\s*\."
_PROLOG_CLAUSE = re.compile(
    rf"arc{_NAME}{_STATE}\s*,\s*{_STATE}\s*,\s*{_QUOTED}(?:\s*:\s*{_QUOTED})?{_CLOSE}"
    rf"|final{_NAME}{_STATE}{_CLOSE}"
    rf"|symbol{_NAME}{_QUOTED}{_CLOSE}"
    r"|(network)\(.*?\)\s*\."
)
_PROLOG_GAP = re.compile(r"(?:[\s\ufeff]+|[#%].*)*")
_PROLOG_SYMBOLS = {"0": EPSILON, "?": UNKNOWN, "%0": "0", "%?": "?"}
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|[0-3][0-7]{2}|.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", "v": "\v", '"': '"', "\\": "\\"}

# foma writes a space, a tab or a newline as it is.
_FIELD = r"([^\t\n]+|[\t\n])"
_LINE_END = r"[ \t]*(?:\n|\Z)"
_ATT_ARCS = (
    re.compile(rf"{_STATE}\t{_STATE}\t{_FIELD}\t{_FIELD}(?:\t{_WEIGHT})?{_LINE_END}"),
    re.compile(
        rf"{_STATE}[ \t]+{_STATE}[ \t]+(\S+)(?:[ \t]+(\S+)(?:[ \t]+{_WEIGHT})?)?{_LINE_END}"
    ),
)
_ATT_FINAL = re.compile(rf"{_STATE}(?:[ \t]+{_WEIGHT})?{_LINE_END}")
_ATT_GAP = re.compile(r"(?:[\s\ufeff]+|#.*)*")
_ATT_SYMBOLS = {
    "@0@": EPSILON,
    "@_EPSILON_SYMBOL_@": EPSILON,
    "<eps>": EPSILON,
    "<epsilon>": EPSILON,
    "@_IDENTITY_SYMBOL_@": IDENTITY,
    "@_UNKNOWN_SYMBOL_@": UNKNOWN,
}
_ATT_SPELLINGS = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}


def is_prolog(text: str) -> bool:
    return text.startswith(("network(", "arc("), _after(_PROLOG_GAP, text, 0))


def read_prolog(text: str, name: str, warn: Warn) -> Network:
    network = Network()
    offset = _after(_PROLOG_GAP, text, 0)
    while offset < len(text):
        clause = _PROLOG_CLAUSE.match(text, offset)
        if not clause:
            cause = 'expected a clause such as arc(net, 0, 1, "a":"b"). or final(net, 1).'
            raise RuleError(cause, place_at(name, text, offset))
        source, target, upper, lower, final, symbol, header = clause.groups()
        if header and (network.arcs or network.finals):
            warn(_further_networks(place_at(name, text, offset)))
            break
        if source:
            network.add(int(source), int(target), *_prolog_pair(upper, lower))
        elif final:
            network.finals.add(int(final))
        elif symbol:
            network.alphabet.add(_prolog_symbol(symbol))
        offset = _after(_PROLOG_GAP, text, clause.end())
    return _checked(network, name)


def _prolog_pair(upper: str, lower: str | None) -> tuple[str, str]:
    if upper == "?" and lower is None:
        return IDENTITY, IDENTITY
    return _prolog_symbol(upper), _prolog_symbol(lower or upper)


def _prolog_symbol(quoted: str) -> str:
    if quoted in _PROLOG_SYMBOLS:
        return _PROLOG_SYMBOLS[quoted]
    return _ESCAPE.sub(_unescaped, quoted)


def _unescaped(escape: re.Match[str]) -> str:
    code = escape[1]
    if len(code) == 1:
        return _ESCAPED.get(code, escape[0])
    return chr(int(code[1:], 16) if code.startswith("u") else int(code, 8))


def is_att(text: str) -> bool:
    offset = _after(_ATT_GAP, text, 0)
    if final := _ATT_FINAL.match(text, offset):
        offset = final.end()
    arc = _att_arc(text, offset)
    # A text morphology may begin with a form of two numbers.
    return arc is not None and not (arc[3] == ":" and (arc[4] or "").startswith("/"))


def read_att(text: str, name: str, warn: Warn) -> Network:
    """Weights are passed over: a grammar gets every analysis."""
    # lttoolbox writes this letter for no symbol.
    symbols = _ATT_SYMBOLS if "α" in text else {**_ATT_SYMBOLS, "ε": EPSILON}
    network = Network()
    offset = _after(_ATT_GAP, text, 0)
    while offset < len(text):
        if text.startswith("--", offset):
            if text[offset:].strip("-\n \t"):
                warn(_further_networks(place_at(name, text, offset)))
            break
        line = _att_arc(text, offset) or _ATT_FINAL.match(text, offset)
        if not line:
            cause = "expected two states and two symbols, or a final state, with tabs between"
            raise RuleError(cause, place_at(name, text, offset))
        if not network.arcs and not network.finals:
            network.start = int(line[1])
        if line.re is _ATT_FINAL:
            network.finals.add(int(line[1]))
        else:
            upper, lower = (_att_symbol(field, symbols) for field in (line[3], line[4] or line[3]))
            if (upper == IDENTITY) != (lower == IDENTITY):
                cause = "the identity symbol must stand on both sides"
                raise RuleError(cause, place_at(name, text, offset))
            network.add(int(line[1]), int(line[2]), upper, lower)
        offset = _after(_ATT_GAP, text, line.end())
    return _checked(network, name)


def _att_arc(text: str, offset: int) -> re.Match[str] | None:
    with_tabs, with_spaces = _ATT_ARCS
    return with_tabs.match(text, offset) or with_spaces.match(text, offset)


def _att_symbol(field: str, symbols: dict[str, str]) -> str:
    field = field.strip(" ") or " "
    if field in symbols:
        return symbols[field]
    for spelling, character in _ATT_SPELLINGS.items():
        field = field.replace(spelling, character)
    return field


def is_spaced_text(text: str) -> bool:
    """Whether it begins with an analysis above its form, both spelt out with spaces."""
    _, lines = next(_paragraphs(text), (0, []))
    if len(lines) != 2:
        return False
    upper, lower = lines
    return len(upper) > 1 and all(len(symbol) <= 1 for symbol in lower)


def read_spaced_text(text: str, name: str, warn: Warn) -> Network:
    strings = []
    for number, lines in _paragraphs(text):
        if len(lines) > 2 and len(lines) % 2:
            cause = "expected an analysis, its form below it, and then a blank line"
            raise RuleError(cause, Place(name, number))
        if len(lines) == 1:
            strings.append((lines[0], lines[0]))
        else:
            strings.extend(zip(lines[::2], lines[1::2], strict=True))
    return network_of(strings)


def _paragraphs(text: str) -> Iterator[tuple[int, list[list[str]]]]:
    """The number of each one's first line, and the symbols of its lines."""
    lines = (
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if not line.lstrip().startswith("#")
    )
    for has_text, group in groupby(lines, key=lambda numbered: bool(numbered[1].strip())):
        if has_text:
            paragraph = list(group)
            yield paragraph[0][0], [_spaced_symbols(line) for _, line in paragraph]


def _spaced_symbols(line: str) -> list[str]:
    fields = re.findall(r"(?:%.|\S)+", line)
    return [EPSILON if field == "0" else re.sub("%(.)", r"\1", field) for field in fields]


def _after(gap: re.Pattern[str], text: str, offset: int) -> int:
    match = gap.match(text, offset)
    return match.end() if match else offset


def _further_networks(place: Place) -> Notice:
    cause = "the file holds several networks, and only the first is used"
    return Notice(cause, Place(place.file, place.line))


def _checked(network: Network, name: str) -> Network:
    if not network.finals:
        raise RuleError("the network has no final state; is the file cut short?", Place(name))
    return network
