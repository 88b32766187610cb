"""Trees with their heads, and their brackets as text, for the tests of the statistical stack."""

from tests.support.trees import tree
from transfer.stats.common.heads import Headed, HeadRules
from transfer.treebank.scheme import load_scheme

TIGER = load_scheme("tiger")
MARKS = {"$,", "$."}


def headed(text):
    return Headed(tree(text) if isinstance(text, str) else text, HeadRules.from_scheme(TIGER))


def shown(brackets):
    return " ".join(
        f"({it.label} {shown(it.children)})" if it.children else it.label for it in brackets
    )


SENTENCE = headed(
    "(S SB:(NP MO:nur/ADV NK:die/ART NK:Stadt/NN MNR:(PP AC:am/APPRART NK:Fluss/NN)"
    " RC:(S SB:die@10/PRELS HD:wächst@11/VVFIN)) HD:baut/VVFIN"
    " OA:(CNP CJ:Wege@7/NN CJ:Brücken@9/NN)) ,@8/$,"
)
