"""A small LFG grammar with attachment ambiguity, a multiword, a clitic and fragments."""

GRAMMAR = """\
SMALL ENGLISH CONFIG (1.0)
ROOTCAT S. REPARSECAT FRAGMENTS. RULES (SMALL ENGLISH). LEXENTRIES (SMALL ENGLISH).
GOVERNABLERELATIONS SUBJ OBJ. SEMANTICFUNCTIONS ADJUNCT. OPTIMALITYORDER Skipped Piece.
----
SMALL ENGLISH RULES (1.0)
S --> NP: (^ SUBJ)=!; VP (PERIOD).
VP --> V NP: (^ OBJ)=!; PP*: ! $ (^ ADJUNCT).
NP --> { D N PP*: ! $ (^ ADJUNCT) | NAME }.
PP --> P NP: (^ OBJ)=!.
FRAGMENTS --> { NP: (^ FIRST)=! Piece $ o::* | TOKEN: (^ FIRST)=! Skipped $ o::* }
              (FRAGMENTS: (^ REST)=!).
----
SMALL ENGLISH LEXICON (1.0)
the D * (^ DEF)=+.
l' D * (^ DEF)=+.
man N * (^ PRED)='man' (^ NUM)=sg.
men N * (^ PRED)='man' (^ NUM)=pl.
dog N * (^ PRED)='dog' (^ NUM)=sg.
park N * (^ PRED)='park' (^ NUM)=sg.
New` York NAME * (^ PRED)='New York' (^ NUM)=sg.
sees V * (^ PRED)='see<(^ SUBJ)(^ OBJ)>' (^ SUBJ NUM)=sg.
in P * (^ PRED)='in<(^ OBJ)>'.
`. PERIOD * .
-token TOKEN * (^ TOKEN)=%stem.
----
"""
WITHOUT_FRAGMENTS = GRAMMAR.replace("REPARSECAT FRAGMENTS. ", "")


def with_phrases(count):
    return "the man sees the dog" + " in the park" * count
