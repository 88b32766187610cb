"""The small grammar with marks and an ambiguous noun, so that its parses are varied forests."""

from tests.support.small_grammar import WITHOUT_FRAGMENTS
from transfer.grammar.exporting.writer import write_parse
from transfer.grammar.loading import load_parser

_ADDITIONS = """
SMALL ENGLISH RULES (1.0)
VP --> V NP: (^ OBJ)=! (! CASE)=acc; PP*: ! $ (^ ADJUNCT) High $ o::*.
----
SMALL ENGLISH LEXICON (1.0)
sheep N * {(^ PRED)='sheep' {(^ NUM)=sg | (^ NUM)=pl} | (^ PRED)='flock' Rare $ o::*}.
----
"""


def attachments(write, nouns):
    """The export of a sentence with these nouns: the object, and one for each phrase."""
    parser = load_parser(write("pp.lfg", WITHOUT_FRAGMENTS + _ADDITIONS), print)
    return write_parse(parser.parse("the man sees the " + " in the ".join(nouns.split())))
