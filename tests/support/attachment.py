"""A grammar whose prepositional phrases attach anywhere, so that its parses are forests."""

from transfer.grammar.exporting.writer import write_parse
from transfer.grammar.loading import load_parser
from transfer.system.input_options import NO_OPTIONS

GRAMMAR = """
PP ENGLISH CONFIG (1.0)
ROOTCAT S. RULES (PP ENGLISH). LEXENTRIES (PP ENGLISH).
GOVERNABLERELATIONS SUBJ OBJ. SEMANTICFUNCTIONS ADJUNCT.
----
PP ENGLISH RULES (1.0)
S --> NP: (^ SUBJ)=! (! CASE)=nom; VP.
VP --> V NP: (^ OBJ)=! (! CASE)=acc; PP*: ! $ (^ ADJUNCT) High $ o::*.
NP --> D N PP*: ! $ (^ ADJUNCT).
PP --> P NP: (^ OBJ)=!.
----
PP ENGLISH LEXICON (1.0)
the D * (^ DEF)=+.
man N * (^ PRED)='man' (^ NUM)=sg.
park N * (^ PRED)='park' (^ NUM)=sg.
sheep N * {(^ PRED)='sheep' {(^ NUM)=sg | (^ NUM)=pl} | (^ PRED)='flock' Rare $ o::*}.
sees V * (^ PRED)='see<(^ SUBJ)(^ OBJ)>' (^ SUBJ NUM)=sg.
in P * (^ PRED)='in<(^ OBJ)>'.
----
"""


def attachments(write, nouns):
    """The export of a sentence with these nouns: the object, and one for each phrase."""
    parser = load_parser(write("pp.lfg", GRAMMAR), print, NO_OPTIONS)
    return write_parse(parser.parse("the man sees the " + " in the ".join(nouns.split())))
