"""Restriction, and the complex predicates that are made with it."""

import pytest

from tests.support.lfg_grammars import Toy, word

NOUNS = """nadya N * (^ PRED)='nadya'. yassin N * (^ PRED)='yassin'. letter N * (^ PRED)='letter'.
    ne K * (^ CASE)=erg (SUBJ ^). ko K * (^ CASE)=dat {(OBJ-GO ^) | (OBJ ^)}.
    write V * (^ PRED)='write<(^ SUBJ)(^ OBJ)>' (^ VFORM)=inf.
    laugh V * (^ PRED)='laugh<(^ SUBJ)>' (^ VFORM)=inf."""
CLAUSE = """S --> KP*: (^ {SUBJ|OBJ|OBJ-GO})=!; VC.
    KP --> N {K | e: (^ CASE)=nom (OBJ ^)}."""
CAUSATIVE = r"""VC --> { V | VC: !\PRED\SUBJ\OBJ-GO\VFORM = ^\PRED\SUBJ\OBJ-GO\VFORM
                               (! SUBJ)=(^ OBJ-GO) ~(! OBJ-GO) (^ PRED ARG2)=(! PRED); LIGHT
                      | VC: !\PRED\SUBJ\OBJ\VFORM = ^\PRED\SUBJ\OBJ\VFORM
                               (! SUBJ)=(^ OBJ) ~(! OBJ) (^ PRED ARG2)=(! PRED); CAUS }."""
LIGHT_VERBS = """let LIGHT * (^ PRED)='let<(^ SUBJ) %ARG>' (^ TENSE)=past.
    make CAUS * (^ PRED)='cause<(^ SUBJ), %PRED2>'."""
NADYA, YASSIN = "[CASE=erg PRED='nadya']", "[CASE=dat PRED='yassin']"
LETTER = "[CASE=nom PRED='letter']"


@pytest.mark.parametrize(
    "equation",
    [
        r"^\K\L=%x\K\L",
        r"^ \K \L = %x \K \L",
        r"^\ K\ L = %x\ K\ L",
        r"^\K\L = %x",
        r"%x\L\K=^\K\L",
        r"^\{K L} = %x\{K|L}",
        "^/K/L=(%x)/K/L",
        "@(SHARE ^ %x K)",
    ],
)
def test_spellings(equation):
    schemata = f"{equation} (^ K)=a (%x K)=b (%x L)=b (%x M)=b"
    assert word(schemata, r"SHARE(_A _B _F) = _A\_F\L = _B\_F\L.") == ["[K=a M=b]"]


@pytest.mark.parametrize(
    ("schemata", "structure"),
    [
        (r"(^ F)\K = (^ G)\K (^ F K)=a (^ G K)=b (^ G L)=b", "[F=[K=a L=b] G=[K=b L=b]]"),
        (r"(^ F)=(^ G)\K (^ G K)=b (^ G L)=b", "[F=[L=b] G=[K=b L=b]]"),
        (r"%x\K $ (^ F) (%x K)=a (%x L)=b", "[F=[{[L=b]}]]"),
        (r"%x\K << (^ F) (%x K)=a (%x L)=b (^ F K)=c1", "[F=[K=c1 L=b]]"),
    ],
)
def test_restricted_designators(schemata, structure):
    assert word(schemata) == [structure]


@pytest.fixture(scope="module")
def urdu():
    return Toy(CLAUSE + CAUSATIVE, f"{NOUNS} {LIGHT_VERBS}")


def test_permissive(urdu):
    assert urdu.structures("nadya ne yassin ko letter write let") == [
        f"[OBJ-GO={YASSIN} OBJ={LETTER} PRED='let<nadya,'write<yassin,letter>'>' "
        f"SUBJ={NADYA} TENSE=past]"
    ]


def test_causative_of_an_intransitive(urdu):
    assert urdu.structures("yassin ko nadya ne laugh make") == [
        f"[OBJ={YASSIN} PRED='cause<nadya,'laugh<yassin>'>' SUBJ={NADYA}]"
    ]


def test_complex_predicates_nest(urdu):
    assert urdu.structures("nadya ne yassin ko letter laugh make let") == [
        f"[OBJ-GO={YASSIN} OBJ={LETTER} PRED='let<nadya,'cause<yassin,'laugh<letter>'>'>' "
        f"SUBJ={NADYA} TENSE=past]"
    ]


@pytest.mark.parametrize(
    "sentence",
    [
        "nadya ne letter write let",
        "yassin ko letter write let",
        "nadya ne yassin ko letter laugh let",
        "nadya ne yassin ko letter laugh make",
        "nadya ne yassin ko letter write",
    ],
)
def test_a_complex_predicate_must_be_complete_and_coherent(urdu, sentence):
    assert urdu.count(sentence) == "0"


@pytest.mark.parametrize("suppression", ["(! SUBJ)=NULL", "NULL=(! SUBJ)"])
def test_passive(suppression):
    rules = rf"""S --> N: (^ SUBJ)=!; (N: (^ OBJ)=!) (N: (^ OBL)=!) VC.
        VC --> V: !\SUBJ\OBJ\OBL\VFORM = ^\SUBJ\OBJ\OBL\VFORM (! OBJ)=(^ SUBJ)
                  {{ {suppression} | (! SUBJ)=(^ OBL) }}; AUX."""
    toy = Toy(rules, f"{NOUNS} was AUX * (^ PASSIVE)=+.")
    assert toy.structures("letter write was") == [
        "[PASSIVE=+ PRED='write<NULL,letter>' SUBJ=[PRED='letter']]"
    ]
    assert toy.structures("letter nadya write was") == [
        "[OBL=[PRED='nadya'] PASSIVE=+ PRED='write<nadya,letter>' SUBJ=[PRED='letter']]"
    ]
    assert toy.count("letter laugh was") == "0"


def test_adjuncts_of_both_levels_are_one_set():
    rules = r"""S --> N: (^ SUBJ)=!; N: ! $ (^ ADJUNCT); X: ^\VFORM=!\VFORM.
        X --> N: ! $ (^ ADJUNCT); V."""
    assert Toy(rules, NOUNS).structures("nadya letter yassin laugh") == [
        "[ADJUNCT=[{[PRED='letter'] [PRED='yassin']}] PRED='laugh<nadya>' SUBJ=[PRED='nadya']]"
    ]


def test_a_noun_as_part_of_the_predicate():
    rules = r"S --> N: (^ SUBJ)=!; N: ^\PRED=!\PRED (^ PRED ARG2)=(! PRED); LIGHT."
    assert Toy(rules, f"{NOUNS} {LIGHT_VERBS}").structures("nadya letter let") == [
        "[PRED='let<nadya,'letter'>' SUBJ=[PRED='nadya'] TENSE=past]"
    ]


def test_a_restricted_coordination_keeps_its_conjuncts():
    rules = r"S --> X: (^ F)\K=!\K (^ F L)=l. X --> N: ! $ ^; N: ! $ ^."
    assert Toy(rules, NOUNS).structures("nadya yassin") == [
        "[F=[{[L=l PRED='nadya'] [L=l PRED='yassin']}]]"
    ]


def test_coordinated_complex_predicates():
    rules = CLAUSE + CAUSATIVE + "S --> KP: (^ SUBJ)=!; KP: (^ OBJ)=!; VC: ! $ ^; VC: ! $ ^."
    toy = Toy(rules, f"{NOUNS} {LIGHT_VERBS}")
    assert toy.count("nadya ne letter laugh make write") == "1"
    assert toy.count("nadya ne letter laugh make laugh") == "0"
