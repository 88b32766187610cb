"""A word's row and its token, both ways.

What a token has no field for is an attribute. Where the fields do not tell how a column was
spelled, the spelling is kept too, and counts as long as it still says what the fields say.
"""

import re
from collections.abc import Callable, Mapping

from transfer.treebank.dependencies.given import HEAD, RELATION
from transfer.treebank.formats.columns.rows import NONE, STANDARD, Row
from transfer.treebank.sentence import EMPTY, Token

# Before the names of attributes that only serve to write the file again.
PRIVATE = "conll."
ENHANCED = "deps"
SPELLINGS = {name: PRIVATE + name.lower() for name in ("LEMMA", "UPOS", "XPOS", "FEATS", "MISC")}

_FEATURES = re.compile(r"[^\s|=]+=[^|]+(?:\|[^\s|=]+=[^|]+)*")
_MORPH = "Morph="


def is_feature_list(morph: str) -> bool:
    """Whether it is such as ``Case=Nom|Number=Sing``."""
    return bool(_FEATURES.fullmatch(morph))


def token_of(row: Row, line: int) -> Token:
    (lemma,), (tag, upos), (morph, misc) = _read_lemma(row), _read_tags(row), _read_morph(row)
    token = Token(row["FORM"], lemma=lemma, tag=tag, morph=morph, line=line)
    values = {"upos": upos, "misc": misc, RELATION: row.get("DEPREL"), ENHANCED: row.get("DEPS")}
    values |= {name: value for name, value in row.items() if name not in STANDARD}
    token.attributes = {name: value for name, value in values.items() if value and value != NONE}
    if "HEAD" in row:
        token.attributes[HEAD] = row["HEAD"]
    for name, usual in _usual_columns(token, {}).items():
        spelled = row.get(name, NONE)
        # A scheme fills UPOS only if the file had no such column.
        is_left_empty = name == "UPOS" and row.get(name) == NONE
        if spelled != usual or is_left_empty:
            token.attributes[SPELLINGS[name]] = spelled
    return token


def row_of(token: Token, upos_by_tag: Mapping[str, str]) -> Row:
    """The columns that say nothing of other words."""
    row = _usual_columns(token, upos_by_tag)
    attributes = token.attributes
    groups: list[tuple[tuple[str, ...], Callable[[Row], tuple[str, ...]], tuple[str, ...]]] = [
        (("LEMMA",), _read_lemma, (token.lemma,)),
        (("UPOS", "XPOS"), _read_tags, (token.tag, attributes.get("upos", NONE))),
        (("FEATS", "MISC"), _read_morph, (token.morph, attributes.get("misc", NONE))),
    ]
    for names, read, values in groups:
        spelled = {
            name: attributes[key] for name in names if (key := SPELLINGS[name]) in attributes
        }
        if spelled and read(row | spelled) == values:
            row |= spelled
    return row | {"FORM": token.word}


def _usual_columns(token: Token, upos_by_tag: Mapping[str, str]) -> Row:
    """Morphology that is no list of features goes to MISC."""
    has_features = is_feature_list(token.morph)
    misc = [token.attributes["misc"]] if "misc" in token.attributes else []
    if token.morph != EMPTY and not has_features:
        misc.append(_MORPH + token.morph.replace("|", "\\p"))
    return {
        "LEMMA": NONE if token.lemma == EMPTY else token.lemma,
        "UPOS": token.attributes.get("upos") or upos_by_tag.get(token.tag, NONE),
        "XPOS": NONE if token.tag == EMPTY else token.tag,
        "FEATS": token.morph if has_features else NONE,
        "MISC": "|".join(misc) or NONE,
    }


def _read_lemma(row: Row) -> tuple[str]:
    return (_field(row.get("LEMMA", NONE)),)


def _read_tags(row: Row) -> tuple[str, str]:
    """The token's tag, and UPOS."""
    upos, xpos = row.get("UPOS", NONE), row.get("XPOS", NONE)
    return _field(upos if xpos == NONE else xpos), upos


def _read_morph(row: Row) -> tuple[str, str]:
    """The token's morphology, and the rest of MISC."""
    morph = row.get("FEATS", NONE)
    other_misc = []
    for part in row.get("MISC", NONE).split("|"):
        if part.startswith(_MORPH) and morph == NONE:
            morph = part.removeprefix(_MORPH).replace("\\p", "|") or NONE
        else:
            other_misc.append(part)
    return _field(morph), "|".join(other_misc) or NONE


def _field(column: str) -> str:
    return EMPTY if column == NONE else column
