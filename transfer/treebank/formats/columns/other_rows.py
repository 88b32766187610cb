"""The rows that are no words: multiword tokens and empty nodes. They are kept as attributes."""

from collections.abc import Iterator

from transfer.treebank.dependencies.given import POSITION, has_positions
from transfer.treebank.formats.columns.rows import EMPTY_NODE_ID, NONE, RANGE_ID, Row
from transfer.treebank.formats.columns.words import PRIVATE
from transfer.treebank.sentence import Sentence, Token

# Of the first word of a multiword token: its range and its form, and its other columns.
MULTIWORD = "multiword"
_MULTIWORD_COLUMNS = PRIVATE + "multiword"
# Of the sentence: a line for each.
EMPTY_NODES = PRIVATE + "empty_nodes"


def keep_multiword(first_word: Token, row: Row) -> None:
    first_word.attributes[MULTIWORD] = f"{row['ID']} {row['FORM']}"
    others = _packed({name: value for name, value in row.items() if name not in ("ID", "FORM")})
    if others:
        first_word.attributes[_MULTIWORD_COLUMNS] = others


def keep_empty_nodes(sentence: Sentence, rows: list[Row]) -> None:
    if rows:
        sentence.attributes[EMPTY_NODES] = "\n".join(map(_packed, rows))


def multiwords(sentence: Sentence) -> dict[int, tuple[int, Row]]:
    """By the position of its first word: that of its last, and its row.

    One whose words have been cut anew is left out.
    """
    found = {}
    are_numbered = has_positions(sentence)
    for first, token in enumerate(sentence.tokens, 1):
        old_id, _, form = token.attributes.get(MULTIWORD, "").partition(" ")
        span = RANGE_ID.fullmatch(old_id)
        if not span:
            continue
        old_first, old_last = int(span[1]), int(span[2])
        last = first + old_last - old_first
        if not first <= last <= len(sentence.tokens):
            continue
        # The next word shows whether the last was split or merged.
        if are_numbered and not _have_stayed_together(sentence.tokens[first - 1 : last + 1]):
            continue
        row = _unpacked(token.attributes.get(_MULTIWORD_COLUMNS, ""))
        found[first] = last, row | {"ID": f"{first}-{last}", "FORM": form}
    return found


def empty_nodes(sentence: Sentence) -> Iterator[tuple[int, Row]]:
    """Each with the number of words before it."""
    for line in sentence.attributes.get(EMPTY_NODES, "").split("\n"):
        row = _unpacked(line)
        if node_id := EMPTY_NODE_ID.fullmatch(row.get("ID", "")):
            yield int(node_id[1]), row


def surface_text(sentence: Sentence) -> str:
    """The text that the rows spell, with their multiword tokens and ``SpaceAfter=No``."""
    spans = multiwords(sentence)
    text = ""
    last = 0
    for position, token in enumerate(sentence.tokens, 1):
        if position > last:
            own_row = {"FORM": token.word, "MISC": token.attributes.get("misc", NONE)}
            last, row = spans.get(position, (position, own_row))
            text += row["FORM"]
            if "SpaceAfter=No" not in row.get("MISC", NONE).split("|"):
                text += " "
    return text.removesuffix(" ")


def _have_stayed_together(tokens: list[Token]) -> bool:
    positions = [token.attributes.get(POSITION, "").partition("/")[0] for token in tokens]
    if not RANGE_ID.fullmatch(f"{positions[0]}-{positions[-1]}"):
        return False
    return positions == [str(int(positions[0]) + offset) for offset in range(len(tokens))]


def _packed(row: Row) -> str:
    return "\t".join(f"{name}={value}" for name, value in row.items() if value != NONE)


def _unpacked(line: str) -> Row:
    pairs = (cell.partition("=") for cell in line.split("\t") if cell)
    return {name: value for name, _, value in pairs}
