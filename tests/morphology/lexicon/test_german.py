"""The shipped German analyser. The expected analyses are model-labelled, but for the export's."""

import pickle
import random
import re
import unicodedata

import pytest

from transfer.morphology.lexicon.loading import load_lexicon
from transfer.system.shipped_files import GRAMMARS

FOLDER = GRAMMARS / "german" / "morphology"

# As XLE's German morphology has them in a real export.
OF_THE_EXPORT = """
wir             sie +PPRO .Pers .1 .Pl .MFN .Nom .None
meinen          meinen +V .13 .Pl .Pres .IS
ebenfalls       ebenfalls +ADV
Minderjährige   minderjährig ^ADJ .Pos +NN .MFN .NA .Pl .St
in              in +PREP .DA
die             die_art +ART .Def .Fem .NA .Sg .St
gemeinsame      gemeinsam +ADJ .Pos .Fem .NA .Sg .Wk
Regelung        Regelung +NN .Fem .NGDA .Sg
einbezogen      ein#beziehen +V .PPast
werden          werden +V .Inf
sollen          sollen +V .13 .Pl .Pres .IS
"""
# Each of these has just this analysis.
UNAMBIGUOUS = """
Häusern         Haus +NN .Neut .Dat .Pl
Baumes          Baum +NN .Masc .Gen .Sg
Museen          Museum +NN .Neut .NGDA .Pl
Herrn           Herr +NN .Masc .GDA .Sg
Deutschlands    Deutschland +NE .Place .Neut .Gen .Sg
gibst           geben +V .2 .Sg .Pres .Ind
hältst          halten +V .2 .Sg .Pres .Ind
nimm            nehmen +V .Imp .Sg
lies            lesen +V .Imp .Sg
rechnete        rechnen +V .13 .Sg .Past .IS
kämen           kommen +V .13 .Pl .Past .Subj
abzuschaffen    ab#schaffen +V .Inf .zu
einzubeziehen   ein#beziehen +V .Inf .zu
zur             zu +PREP/ART .Fem .Dat .Sg
daß             dass +KONJ .Sub
Strasse         Straße +NN .Fem .NGDA .Sg
STRASSE         Straße +NN .Fem .NGDA .Sg
Haeusern        Haus +NN .Neut .Dat .Pl
Lehrer*innen    Lehrerin +NN .Fem .NGDA .Pl
EU-Ländern      EU-Land +NN .Neut .Dat .Pl
Schulhöfen      Schulhof +NN .Masc .Dat .Pl
Quorxung        Quorxung +NN .Fem .NGDA .Sg
-abteilungen    -abteilung +NN .Fem .NGDA .Pl
Ein-            Ein +TRUNC
3,5             3,5 +CARD
dreihundertelf  dreihundertelf +CARD
z.B.            z.B. +ADV
,               , +PUNCT .Comma
"""
AMONG_OTHERS = """
sammle          sammeln +V .1 .Sg .Pres .IS
liest           lesen +V .2 .Sg .Pres .Ind
gebe            geben +V .3 .Sg .Pres .Subj
studiert        studieren +V .PPast
zerredet        zerreden +V .PPast
lachend         lachend ^VPRES +ADJ .Pos .Pred
abgesagte       ab#gesagt ^VPAST +ADJ .Pos .Fem .NA .Sg .St
dunkle          dunkel +ADJ .Pos .Fem .NA .Sg .St
höhere          hoch +ADJ .Comp .Fem .NA .Sg .St
ältesten        alt +ADJ .Sup .Pred
Lachens         lachen ^VINF +NN .Neut .Gen .Sg
Berliner        Berliner +ADJ .Pos .MFN .NGDA .Sg .None
3.              3. +ORD .MFN .NGDA .Sg .None
dreißigste      dreißigster +ORD .Fem .NA .Sg .St
Quorx           Quorx +NE .MFN .NGDA .Sg .Guess
Quorx           Quorx +NN .MFN .NGDA .Pl .Guess
Quarks-Xu       Quarks-Xu +NE .MFN .NGDA .Sg .Guess
geknorxt        knorxen +V .PPast .Guess
anzuknorxen     an#knorxen +V .Inf .zu .Guess
"""
NOT_AMONG_THEM = """
gebt            geben +V .3 .Sg .Pres .Ind
geb             geben +V .Imp .Sg
gestudiert      studieren +V .PPast
Häuser          Haus +NN .Neut .Dat .Pl
anfang          an#fangen +V .Imp .Sg
"""
LEMMAS = """
den ART der, einer ART ein, ihnen PPER ihnen, Sie PPER sie, sich PRF sich, vielen PIAT vieler,
alle PIAT aller, alles PIS alle, keine PIAT kein, dies PDS dieser, deren PRELAT der, im APPRART in,
seiner PPOSAT sein, Befragten NN befragter, Lachens NN Lachen, besser ADJD gut,
nächste ADJA nächster, heutigen ADJA heutig, oberen ADJA oberer, Zweiten ADJA zweiter,
angekommen VVPP ankommen, war VAFIN sein, vorhat VVFIN vorhaben, möchte VMFIN mögen,
Verwaltungsgerichtshofs NN Verwaltungsgerichtshof
"""


def rows(table):
    return [tuple(line.split(None, 1)) for line in table.strip().split("\n")]


def analyses(form):
    return [" ".join(analysis) for analysis in load_lexicon("german").analyses(form)]


def candidates(form, is_first=False):
    return load_lexicon("german").candidates(form, is_first)


def features(form, tag):
    return [found.features for found in candidates(form) if found.tag == tag]


@pytest.mark.parametrize(("form", "analysis"), rows(OF_THE_EXPORT) + rows(AMONG_OTHERS))
def test_an_analysis_is_found(form, analysis):
    assert analysis in analyses(form)


@pytest.mark.parametrize(("form", "analysis"), rows(UNAMBIGUOUS))
def test_an_analysis_is_the_only_one(form, analysis):
    assert analyses(form) == [analysis]


@pytest.mark.parametrize(("form", "analysis"), rows(NOT_AMONG_THEM))
def test_a_wrong_analysis_is_not_found(form, analysis):
    assert analysis not in analyses(form)


@pytest.mark.parametrize(("form", "tag", "lemma"), [each.split() for each in LEMMAS.split(",")])
def test_lemmas_are_tigers(form, tag, lemma):
    assert load_lexicon("german").candidates_as(form, tag)[0].lemma == lemma


def test_features_are_sets_of_values():
    assert features("Häuser", "NN") == [
        {"case": {"Nom", "Gen", "Acc"}, "number": {"Pl"}, "gender": {"Neut"}}
    ]
    assert features("mit", "APPR") == [{"case": {"Dat"}}]
    assert features("abzusagen", "VVIZU") == [{"form": {"Infzu"}}]
    assert features("nimm", "VVIMP") == [{"person": {"2"}, "number": {"Sg"}, "mood": {"Imp"}}]


@pytest.mark.parametrize(
    ("phrase", "agrees"),
    [
        ("ein guter", True),
        ("das gute", True),
        ("das gutes", False),
        ("ein gute", False),
        ("keine guten", True),
        ("dem gutem", False),
        ("viele gute", True),
    ],
)
def test_a_determiner_asks_for_the_adjectives_inflection(phrase, agrees):
    determiner, adjective = phrase.split()
    pairs = [
        (asked, own)
        for asked in features(determiner, "ART") + features(determiner, "PIAT")
        for own in features(adjective, "ADJA")
    ]
    assert any(all(asked[name] & own[name] for name in asked) for asked, own in pairs) == agrees


def test_a_first_word_may_owe_its_capital_to_the_sentence():
    assert {found.tag for found in candidates("Gestern", is_first=True)} >= {"ADV"}
    assert {found.origin for found in candidates("Obwohl", is_first=True)} <= {"listed", "derived"}
    assert {found.tag for found in candidates("Schreibt", is_first=True)} == {"VVFIN", "VVIMP"}
    assert {found.tag for found in candidates("Schreibt")} == {"NN", "NE"}


def test_a_tag_that_the_lists_lack_is_guessed_on_demand():
    assert not features("Regelung", "NE")
    (name,) = load_lexicon("german").candidates_as("Regelung", "NE")
    assert (name.lemma, name.origin) == ("Regelung", "guessed")
    assert load_lexicon("german").candidates_as("Regelung", "ART") == ()


def test_decomposed_accents_are_looked_up_composed():
    assert candidates(unicodedata.normalize("NFD", "Häusern")) == candidates("Häusern")


def test_any_token_has_a_candidate_with_a_lemma():
    chance = random.Random(1)
    pieces = [*"aAßÄéŽ1.-'#\\ 好😀\u00ad\u0301", "haus", "Haus", "ver", "ge", "ung", "en"]
    tokens = ["".join(chance.choices(pieces, k=chance.randint(1, 6))) for _ in range(1000)]
    for token in [*tokens, "haus" * 5000, "A-" * 5000 + "b", "1" * 5000, "un" * 39]:
        assert candidates(token), token
        assert all(found.lemma for found in candidates(token, is_first=True)), token


def test_it_is_pickled_by_its_name():
    assert pickle.loads(pickle.dumps(load_lexicon("german"))) is load_lexicon("german")


def test_the_lexicons_head_lists_every_tag():
    page = (FOLDER / "lexicon.txt").read_text(encoding="utf-8")
    documented = set(re.findall(r"[+.^][\w/]+", page))
    for name in ("paradigms", "classes", "forms", "formation", "shapes"):
        text = (FOLDER / f"{name}.txt").read_text(encoding="utf-8")
        assert set(re.findall(r"(?<= )[+.^][\w/]+(?=\s)", text)) <= documented


def gold_words(data):
    """Each with whether it is first, its lemma, its tag and its features."""
    tags = {"PAV": "PROAV", "PIDAT": "PIAT"}
    for path in sorted((data / "ortmann").glob("*.conll")):
        for sentence in path.read_text(encoding="utf-8").strip().split("\n\n"):
            is_first = True
            for line in sentence.strip().split("\n"):
                _, form, lemma, _, tag, morphology, *_ = line.split("\t")
                gold = dict(pair.split("=") for pair in morphology.split("|") if "=" in pair)
                yield form, is_first, lemma, tags.get(tag, tag), gold
                is_first = form in ':»„"' or (is_first and not form[0].isalnum())


def fits(candidate, tag, gold):
    return candidate.tag == tag and all(
        value == "*" or value.capitalize() in candidate.features.get(name, ())
        for name, value in gold.items()
    )


def test_the_gold_analysis_is_among_few_candidates(data):
    hits, counts = [], []
    for form, is_first, _, tag, gold in gold_words(data):
        if gold:
            found = candidates(form, is_first)
            hits.append(any(fits(candidate, tag, gold) for candidate in found))
            counts.append(len(found))
    assert len(hits) == 1833
    assert sum(hits) / len(hits) >= 0.97
    assert sum(counts) / len(counts) < 3.2


def test_the_first_lemma_for_the_gold_tag_is_right(data):
    hits = []
    for form, is_first, lemma, tag, _ in gold_words(data):
        if tag.startswith(("N", "V", "ADJ")):
            found = load_lexicon("german").candidates_as(form, tag, is_first)
            hits.append(bool(found) and found[0].lemma == lemma)
    assert sum(hits) / len(hits) >= 0.96
