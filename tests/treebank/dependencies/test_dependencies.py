"""The TüBa-D trees here are model-labelled, after the prose of Kübler and Telljohann (2002)."""

from copy import deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st

import transfer
from tests.support import tueba
from tests.support.trees import sentences, tree
from tests.support.tueba import clause, nx, px, verb
from transfer.treebank.punctuation import without_marks


def arcs(sentence, **options):
    sentence = tree(sentence) if isinstance(sentence, str) else sentence
    found = transfer.dependencies(sentence, **options)
    return " ".join(f"{it.dependent.word}<{it.label}<{it.head.word}" for it in found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "(S OC:(VP MO:(PP AC:in/APPR NK:der/ART NK:Stadt/NN) HD:wohnen@6/VVINF) "
            "HD:will/VMFIN SB:sie/PPER) ./$.",
            "in<AC<Stadt der<NK<Stadt Stadt<MO<wohnen sie<SB<will wohnen<OC<will",
        ),
        ("(PP HD:in/APPR NK:(NP HD:Bonn/NE))", "in<HD<Bonn"),
        ("(NP NK:Herr/NN NK:(PN PNC:Jan/NE PNC:Alt/NE))", "Jan<PNC<Alt Alt<NK<Herr"),
        ("(NP NK:das/ART NK:neue/ADJA)", "das<NK<neue"),
        ("(CNP CD:weder/KON CJ:a/NN CD:noch/KON CJ:b/NN)", "weder<CD<a noch<CD<a b<CJ<a"),
        ("(S ,/$, sie/PPER lacht/VVFIN)", ",<--<lacht sie<--<lacht"),
        ("(S SB:Jan/NE OA:(NP NK:das/ART NK:Haus/NN)) kauft/VVFIN", "das<NK<Haus"),
        ("(S SB:Jan/NE OA:Brot/NN)", "Brot<OA<Jan"),
        ("(NP NK:das/ART NK:Haus/NN) brennt/VVFIN", "das<NK<Haus"),
    ],
)
def test_tiger_head_rules(text, expected):
    assert arcs(text) == expected


def test_head_rules_are_data(write):
    scheme = write("mine.toml", 'extends = "tiger"\n[heads]\nPP = ["first AC"]')
    text = "(PP AC:vor/APPR NK:(NP NK:dem/ART NK:Haus/NN))"
    assert arcs(text, scheme=scheme) == "dem<NK<Haus Haus<NK<vor"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[heads]\nNP = [", "bad TOML"),
        ('\n[heads]\nNP = ["left NK"]', "mine.toml:3: error: 'left NK' is no step"),
        ('[heads]\nNP = "first NK"', "mine.toml:2: error: a head rule is a list"),
        ("[labels]\ntags = ''", "mine.toml:2: error: unknown key tags"),
        ("[labels]\npos = 3", "mine.toml:2: error: pos takes labels"),
        ("format_version = 2", "upgrade"),
        ("extends = []", "extends takes one of"),
    ],
)
def test_a_mistake_in_a_scheme(write, text, message):
    with pytest.raises(transfer.RuleError, match=message):
        arcs("a/A", scheme=write("mine.toml", text))


def test_fields_vanish_and_a_distant_modifier_crosses():
    assert arcs(tueba.REPORT) == (
        "wir<ON<müssen ja<MOD<müssen noch<MOD<müssen einen<-<Bericht Bericht<OA<müssen "
        "abfassen<OV<müssen über<-<Reise diese<-<Reise Reise<OA-MOD<Bericht "
        "nach<-<Hannover Hannover<-<Reise"
    )


def test_all_conjuncts_depend_on_the_governor_and_conjunctions_on_the_right_conjunct():
    assert arcs(tueba.HOTEL) == (
        "das<-<Hotel Hotel<ON<hat sogar<MOD<hat ein<-<Schwimmbad Schwimmbad<OA<hat "
        "und<-<Solarium ein<-<Solarium Solarium<OA<hat dabei<V-MOD<hat "
        "und<-<Fitnessraum einen<-<Fitnessraum Fitnessraum<OAK<hat"
    )


IS, IT = verb("ist"), f"ON:{nx('es')}"
CASES = {
    "a preposition as a conjunction": (
        clause(VF=IT, LK=IS, MF=f"PRED:(NX -:{nx('der achte')} -:bis/APPR -:{nx('neunte')})"),
        "es<ON<ist der<-<achte achte<PRED<ist bis<-<neunte neunte<PRED<ist",
    ),
    "KOORD": (clause(KOORD="-:und/KON", VF=IT, LK=IS), "und<-<ist es<ON<ist"),
    "a circumposition": (
        f"(PX -:von/APPR HD:{nx('Anfang')} -:an/APZR)",
        "von<-<Anfang an<-<Anfang",
    ),
    "a preposition marked as the head": (f"(PX HD:in/APPR -:{nx('Bonn')})", "in<HD<Bonn"),
    "a name": (
        clause(VF=IT, LK=IS, MF="PRED:(NX=PER -:Jan/NE -:Alt/NE)"),
        "es<ON<ist Jan<PRED<ist Alt<PRED<ist",
    ),
    "a complex conjunction, and the finite verb last": (
        clause(C="-:so/KOUS -:daß/KOUS", MF=IT, VC=f"OV:(VXINF HD:getan/VVPP) {IS}"),
        "so<-<ist daß<-<ist es<ON<ist getan<OV<ist",
    ),
    "MOD-MOD goes to the first V-MOD": (
        clause(
            VF="V-MOD:(ADVX HD:heute/ADV)",
            LK=verb("müssen"),
            MF=f"ON:{nx('wir')} MOD-MOD:{px('um', 'fünfzehn Uhr')} MOD:(ADVX HD:wieder/ADV) "
            f"V-MOD:{px('nach', 'Frankfurt')}",
            VC="OV:(VXINF HD:fliegen/VVINF)",
        ),
        "heute<V-MOD<müssen wir<ON<müssen um<-<Uhr fünfzehn<-<Uhr Uhr<MOD-MOD<heute "
        "wieder<MOD<müssen nach<-<Frankfurt Frankfurt<V-MOD<müssen fliegen<OV<müssen",
    ),
    "MOD-MOD prefers a later V-MOD to a MOD": (
        clause(VF="MOD:a/ADV", LK=IS, MF="V-MOD:b/ADV MOD-MOD:c/ADV"),
        "a<MOD<ist b<V-MOD<ist c<MOD-MOD<b",
    ),
    "MOD-MOD goes to the first MOD without a V-MOD": (
        clause(LK=IS, MF="MOD:a/ADV MOD:b/ADV MOD-MOD:c/ADV"),
        "a<MOD<ist b<MOD<ist c<MOD-MOD<a",
    ),
    "a resumed MOD-MOD goes to the initial field": (
        clause(LV="MOD-MOD:morgen/ADV", VF="MOD:da/ADV", LK=IS, MF="V-MOD:hier/ADV"),
        "morgen<MOD-MOD<da da<MOD<ist hier<V-MOD<ist",
    ),
    "OA-MOD goes to the closest OA": (
        clause(VF="OA:a/NN", LK=IS, MF="OA:b/NN MOD:c/ADV", NF="OA-MOD:d/NN"),
        "a<OA<ist b<OA<ist c<MOD<ist d<OA-MOD<b",
    ),
    "shortened and split modifiers": (
        clause(LK=IS, MF="OADVP:a/ADV OA:b/NN", NF="OADVP-MO:c/ADV OA-MODK:d/NN V-MODK:e/ADV"),
        "a<OADVP<ist b<OA<ist c<OADVP-MO<a d<OA-MODK<b e<V-MODK<ist",
    ),
    "coordinated fields": (
        clause(
            VF=IT,
            FKOORD=f"KONJ:(FKONJ -:(LK {verb('kam')}) -:(MF MOD:a/ADV)) -:und/KON "
            f"KONJ:(FKONJ -:(LK {verb('ging')}) -:(MF MOD:b/ADV))",
        ),
        "es<ON<kam a<MOD<kam und<-<ging ging<KONJ<kam b<MOD<ging",
    ),
    "coordinated clauses": (
        f"(SIMPX KONJ:{clause(LK=verb('kam'))} -:und/KON KONJ:{clause(LK=verb('ging'))}) ./$.",
        "und<-<ging ging<KONJ<kam",
    ),
    "KOORD before coordinated clauses, beside an interjection": (
        f"(DM -:ja/PTKANT) (SIMPX -:(KOORD -:aber/KON) KONJ:{clause(LK=verb('komm'))} -:und/KON "
        f"KONJ:{clause(LK=verb('geh'))})",
        "aber<-<komm und<-<geh geh<KONJ<komm",
    ),
    "a phrase whose head is loose": (
        clause(LK=IS, MF="OA:(NX -:den/ART -:(ADJX HD:alten/ADJA))") + " Mann/NN",
        "",
    ),
    "an article and a phrase in a name": (
        clause(LK=IS, MF="ON:(NX=ORG -:die/ART -:(NX=GPE HD:Ulmer/NE) -:Bau/NE)"),
        "die<-<Bau Ulmer<-<Bau Bau<ON<ist",
    ),
    "a word that is no part of the name": (
        clause(LK=IS, MF="ON:(NX=PER -NE:Herr/NN -:Jan/NE -:Alt/NE)"),
        "Herr<-NE<Jan Jan<ON<ist Alt<ON<ist",
    ),
    "a noun that is left out": (
        f"(NX -:die/ART -:(ADJX HD:zwei/CARD) -:(ADJX HD:neuen/ADJA) -:{px('aus', 'Ulm')})",
        "die<-<neuen zwei<-<neuen aus<-<Ulm Ulm<-<neuen",
    ),
    "unlike conjuncts without a label": (
        clause(LK=IS, MF=f"PRED:(NX -:{nx('Arzt')} -:und/KON -:(ADJX HD:reich/ADJD))"),
        "Arzt<PRED<ist und<-<reich reich<PRED<ist",
    ),
    "a verb complex with a head of its own": (
        clause(VF=IT, LK=verb("muss"), VC="OV:(VXINF HD:getan/VVPP) HD:(VXINF HD:sein/VAINF)"),
        "es<ON<muss getan<OV<sein sein<HD<muss",
    ),
    "a zu-infinitive": (
        clause(C="-:um/KOUI", MF=f"OA:{nx('es')}", VC="HD:(VXINF HD:zu/PTKZU -:lesen/VVINF)"),
        "um<-<lesen es<OA<lesen zu<HD<lesen",
    ),
    "a conjunction is no modifier to refer to": (
        clause(LK=IS, MF="MOD:aber/KON MOD-MOD:a/ADV"),
        "aber<MOD<a",
    ),
    "a gapped clause": (
        f"(SIMPX KONJ:{clause(VF=IT, LK=verb('kam'))} -:und/KON "
        f"KONJ:{clause(VF='ON:' + nx('er'), MF='MOD:auch/ADV')})",
        "es<ON<kam und<-<er er<KONJ<kam auch<MOD<er",
    ),
    "a predicate without a copula": (
        clause(MF="MOD:sehr/ADV PRED:schade/ADJD", NF=f"ON:{clause(C='-:dass/KOUS', VC=IS)}"),
        "sehr<MOD<schade dass<-<ist ist<ON<schade",
    ),
    "a participle without its auxiliary": (
        clause(VF=f"ON:{nx('Dieb')}", VC="OV:(VXINF HD:gefasst/VVPP)"),
        "Dieb<ON<gefasst",
    ),
    "a participle whose auxiliary is loose": (
        clause(VF=f"ON:{nx('Dieb')}", VC="OV:(VXINF HD:gefasst/VVPP)") + " wurde/VAFIN",
        "",
    ),
    "a coordination that punctuation sets off": (
        f"{clause(LK=IS)} :/$. (NX KONJ:a/NN -:und/KON KONJ:b/NN)",
        "und<-<b b<KONJ<a",
    ),
    "no verb": (clause(VF=IT, MF=f"OA:{nx('das Haus')}"), "das<-<Haus"),
    "no clause": (f"(VF {IT}) (LK {IS})", ""),
    "no OA for the OA-MOD": (clause(LK=IS, NF=f"OA-MOD:{px('aus', 'Holz')}"), "aus<-<Holz"),
    "a loose coordination": (f"{clause(LK=IS)} (NX KONJ:a/NN -:und/KON KONJ:b/NN)", "und<-<b"),
}


@pytest.mark.parametrize("name", CASES)
def test_tueba(name):
    assert arcs(CASES[name][0]) == CASES[name][1]


@pytest.mark.parametrize("name", [name for name in CASES if "loose" not in name])
def test_a_further_part_changes_nothing(name):
    text, alone = CASES[name]
    inquit = clause(LK=verb("sagt"), MF=f"ON:{nx('Greta')}")
    assert arcs(f"{text} ,/$, {inquit}") == f"{alone} Greta<ON<sagt".strip()


@pytest.mark.parametrize(
    "path",
    [
        "lumberjack/lumberjack/testdata/test.negra",
        "discoursegraphs/src/discoursegraphs/data/exportxml-example.xml",
    ],
)
def test_each_part_of_a_real_tree_has_one_root_and_stands_alone(outside, path):
    for sentence in transfer.trees(outside / path, report=str):
        together = transfer.dependencies(sentence)
        apart = []
        for top in without_marks(sentence.children()[None]):
            part = part_below(top, sentence)
            found = transfer.dependencies(part, scheme="tueba")
            assert len(found) == len(part.tokens) - 1, sentence.id
            apart += found
        assert set(apart) == set(together), sentence.id


def part_below(top, sentence):
    def is_below(node):
        return node is top or (node.parent is not None and is_below(node.parent))

    tokens, phrases = filter(is_below, sentence.tokens), filter(is_below, sentence.phrases)
    return transfer.Sentence(sentence.id, list(tokens), list(phrases))


def detached(sentence, index):
    partial = deepcopy(sentence)
    node = partial.nodes()[index]
    node.parent, node.edge = None, "--"
    partial.phrases = [it for it in partial.phrases if it in partial.children()]
    return partial


@pytest.mark.parametrize("text", [tueba.REPORT, tueba.HOTEL, tueba.TRAIN, tueba.DATES])
def test_a_partial_parse_gives_fewer_dependencies_and_no_others(text):
    whole = tree(text)
    complete = set(arcs(whole).split())
    # Without its head, or the first of its equals, a phrase is another analysis.
    firsts = {children[0] for parent, children in whole.children().items() if parent}
    for index, node in enumerate(whole.nodes()):
        is_equal = node.edge in ("KONJ", "APP")
        if node.parent and node.edge != "HD" and not (is_equal and node in firsts):
            assert set(arcs(detached(whole, index)).split()) < complete


LABELS = (
    "SIMPX LK VC MF FKONJ FKOORD NX PX KON APPR $. HD KONJ APP OA OA-MOD MOD MOD-MOD OA-MOD-MOD"
    " OV PRED ART ADJX -NE"
)


@pytest.mark.parametrize("scheme", ["tiger", "tueba"])
@given(sentence=sentences(labels=st.sampled_from(LABELS.split())))
def test_any_tree_gives_a_forest(sentence, scheme):
    found = transfer.dependencies(sentence, scheme=scheme)
    heads = {it.dependent: it.head for it in found}
    assert len(heads) == len(found)
    for word in heads:
        for _ in heads:
            word = heads.get(word, word)
        assert word not in heads
