"""Example sentences of Kübler and Telljohann (2002), "Towards a Dependency-Oriented Evaluation for
Partial Parsing". Its figures were not at hand: the trees are model-labelled, after its prose.
"""


def nx(text):
    *others, head = text.split()
    return f"(NX {' '.join(f'-:{it}/ART' for it in others)} HD:{head}/NN)"


def px(preposition, text):
    return f"(PX -:{preposition}/APPR HD:{text if text[0] == '(' else nx(text)})"


def modified(text, modifier):
    return f"(NX HD:{nx(text)} -:{modifier})"


def verb(word):
    return f"HD:(VXFIN HD:{word}/VVFIN)"


def adverb(word):
    return f"(ADVX HD:{word}/ADV)"


def clause(**fields):
    return f"(SIMPX {' '.join(f'-:({name} {it})' for name, it in fields.items())})"


def _train(middle):
    return clause(VF=f"ON:{nx('ich')}", LK=verb("nehme"), MF=middle)


_ODER = px("an", "der Oder")
TRAIN = _train(f"OA:{modified('den Zug', px('nach', modified('Frankfurt', _ODER)))}")
TRAIN_PARSE = _train(f"OA:{modified('den Zug', px('nach', 'Frankfurt'))} V-MOD:{_ODER}")

SEVENTH = px("am", f"(NX -:{nx('siebten')} -:und/KON -:{nx('achten')})")
SEVENTH_PARSE = f"{px('am', 'siebten')} und/KON {nx('achten')}"


def _dates(predicate):
    return clause(VF=f"ON:{nx('das')}", LK=verb("wäre"), MF=f"PRED:{predicate}")


_WEDNESDAY = f"(NX APP:{nx('Mittwoch')} APP:{nx('der dritte')})"
_THURSDAY = f"(NX APP:{nx('Donnerstag')} APP:{nx('der vierte August')})"
DATES = _dates(f"(NX KONJ:{_WEDNESDAY} -:und/KON KONJ:{_THURSDAY})")
DATES_PARSE = f"{_dates(_WEDNESDAY)} und/KON {_THURSDAY}"

_HOTEL = {
    "VF": f"ON:{nx('das Hotel')}",
    "LK": verb("hat"),
    "MF": f"MOD:{adverb('sogar')} "
    f"OA:(NX KONJ:{nx('ein Schwimmbad')} -:und/KON KONJ:{nx('ein Solarium')}) "
    f"V-MOD:{adverb('dabei')}",
}
_GYM = f"(NX -:und/KON KONJ:{nx('einen Fitnessraum')})"
HOTEL = clause(**_HOTEL, NF=f"OAK:{_GYM}")
HOTEL_PARSE = f"{clause(**_HOTEL)} {_GYM}"


def _report(journey):
    return clause(
        VF=f"ON:{nx('wir')}",
        LK=verb("müssen"),
        MF=f"MOD:{adverb('ja')} MOD:{adverb('noch')} OA:{nx('einen Bericht')}",
        VC="OV:(VXINF HD:abfassen/VVINF)",
        NF=f"OA-MOD:{px('über', journey)}",
    )


REPORT = _report(modified("diese Reise", px("nach", "Hannover")))
REPORT_PARSE = f"{_report('diese Reise')} {px('nach', 'Hannover')}"
