"""Sentences of our own in the 2004 dialect. The analyses are model-labelled."""

import pytest

from tests.support.exports import export

ER = "(PRON@e er sie +PPRO .Pers .3 .Sg .Masc)"
HE = "e: PRED=pro PRON-TYPE=pers CASE=nom PERS=3 NUM=sg GEND=masc"


def verb(token, stem, tags=".3 .Sg .Pres .Ind", at=""):
    return f"(Vx{at} {token} {stem} +V {tags})"


def noun(name, pred, case, more=""):
    return f"{name}: PRED={pred} NTYPE.NSYN=common CASE={case} NUM=sg GEND=neut {more}"


CASES = {
    "three verbs": (
        f"{ER} {verb('ist', 'sein')} (ADV@n nicht) (ADV@o oft oft +ADV) "
        f"{verb('gesehen', 'sehen', '.PPast')} {verb('worden', 'werden', '.PPast')}",
        f"s: PRED=sehen SUBJ=@e ADJUNCT={{n,o}}; {HE}; n: PRED=nicht ADJUNCT-TYPE=negation; o: "
        "PRED=oft",
        "(S SB:er/PPER HD:ist/VAFIN NG:nicht/PTKNEG OC:(VP OC:(VP MO:oft/ADV HD:gesehen/VVPP) "
        "HD:worden/VAPP))",
    ),
    "four verbs": (
        f"{ER} {verb('wird', 'werden')} {verb('gesehen', 'sehen', '.PPast')} "
        f"{verb('worden', 'werden', '.PPast')} {verb('sein', 'sein', '.Inf')}",
        f"s: PRED=sehen SUBJ=@e; {HE}",
        "(S SB:er/PPER HD:wird/VAFIN OC:(VP OC:(VP OC:gesehen/VVPP HD:worden/VAPP) HD:sein/VAINF))",
    ),
    "control": (
        f"{ER} {verb('hofft', 'hoffen')} (VP@x (N@b Brot Brot +NN) (PART zu) "
        f"{verb('essen', 'essen', '.Inf')})",
        f"s: PRED=hoffen SUBJ=@e XCOMP=@x; {HE}; x: PRED=essen SUBJ=@e OBJ=@b VTYPE=main; "
        f"{noun('b', 'Brot', 'acc')}",
        "(S SB:er/PPER HD:hofft/VVFIN OC:(VP OA:Brot/NN HD:(VZ PM:zu/PTKZU HD:essen/VVINF)))",
    ),
    "dative object and particle": (
        f"{ER} {verb('hört', 'hören')} (DP@k (D seinem sein +POSS) (N Kind Kind +NN)) (PRT zu)",
        f"s: PRED=zu#hören SUBJ=@e OBJ=@k VTYPE=main PRT-FORM=zu; {HE}; {noun('k', 'Kind', 'dat')}",
        "(S SB:er/PPER HD:hört/VVFIN DA:(NP NK:seinem/PPOSAT NK:Kind/NN) SVP:zu/PTKVZ)",
    ),
    "copula": (
        f"(PRON@d das die +DEM) {verb('ist', 'sein')} (AP@a (ADV@v sehr) (A alt alt +ADJ .Pos))",
        "s: PRED=sein SUBJ=@d XCOMP-PRED=@a; d: PRED=pro PRON-TYPE=demon; a: PRED=alt SUBJ=@d "
        "ATYPE=predicative ADJUNCT={v}; v: PRED=sehr",
        "(S SB:das/PDS HD:ist/VAFIN PD:(AP MO:sehr/ADV HD:alt/ADJD))",
    ),
    "modifiers of a noun": (
        "(N Haus Haus +NN) (PP@p (P im in +PREP/ART) (N@t Tal Tal +NN)) (CP@r (PRON@d das die "
        f"+REL) {verb('brennt', 'brennen')})",
        f"{noun('h', 'Haus', 'nom', 'ADJUNCT={p,r}')}; p: PRED=in OBJ=@t PTYPE=sem; "
        f"{noun('t', 'Tal', 'dat')}; r: PRED=brennen SUBJ=@d PRON-REL=@d; d: PRED=pro "
        "PRON-TYPE=rel",
        "(NP NK:Haus/NN MNR:(PP AC:im/APPRART NK:Tal/NN) RC:(S SB:das/PRELS HD:brennt/VVFIN))",
    ),
    "coordinated infinitives": (
        f"{ER} {verb('will', 'wollen')} (VP@c {verb('essen', 'essen', '.Inf', '@x')} (CONJ und) "
        f"{verb('gehen', 'gehen', '.Inf', '@y')})",
        f"s: PRED=wollen SUBJ=@e XCOMP=@c; {HE}; c: MEMBERS={{x,y}} COORD-FORM=und; x: "
        "PRED=essen SUBJ=@e; y: PRED=gehen SUBJ=@e",
        "(S SB:er/PPER HD:will/VMFIN OC:(CVP CJ:essen/VVINF CD:und/KON CJ:gehen/VVINF))",
    ),
}


def convert(tree_of, words, f_structures):
    text = export("", f"(ROOT {words})", f_structures)
    forms = [it.split("'")[1] for it in text.split("\n") if "surfaceform" in it]
    return tree_of(export(" ".join(forms), f"(ROOT {words})", f_structures), rules="german")


@pytest.mark.parametrize(("words", "f_structures", "expected"), CASES.values(), ids=CASES)
def test_constructions(tree_of, messages, words, f_structures, expected):
    tree = convert(tree_of, words, f_structures)
    assert (str(tree), tree.comment, messages) == (f"--:{expected}", "", [])


def test_a_shared_subject_has_a_secondary_edge(tree_of):
    tree = convert(
        tree_of,
        f"{ER} {verb('kam', 'kommen', at='@x')} (CONJ und) {verb('blieb', 'bleiben', at='@y')}",
        f"s: MEMBERS={{y,x}} COORD-FORM=und; y: PRED=bleiben SUBJ=@e; x: PRED=kommen SUBJ=@e; {HE}",
    )
    assert str(tree) == "--:(CS CJ:(S SB:er/PPER HD:kam/VVFIN) CD:und/KON CJ:(S HD:blieb/VVFIN))"
    assert tree.tokens[0].secondary == [("SB", tree.tokens[3].parent)]


def test_lemmas_and_morphology(tree_of):
    tree = convert(tree_of, *CASES["dative object and particle"][:2])
    assert [(it.lemma, it.morph) for it in tree.tokens] == [
        ("er", "3.Nom.Sg.Masc"),
        ("hören", "3.Sg.Pres.Ind"),
        ("sein", "Dat.Sg.Neut"),
        ("Kind", "Dat.Sg.Neut"),
        ("zu", "--"),
    ]


def test_an_unknown_category_gets_no_tag_but_a_comment(tree_of):
    [token] = convert(tree_of, "(ODD hm)", "s:").tokens
    assert (token.tag, token.comment) == ("--", "no STTS tag for the category ODD")


def test_what_no_rule_links_hangs_from_the_root_and_is_marked(tree_of):
    tree = convert(
        tree_of, f"{ER} {verb('geht', 'gehen')} (ADV@a so)", f"s: SUBJ=@e ODD=@a; {HE}; a:"
    )
    assert str(tree) == "--:(S SB:er/PPER HD:geht/VVFIN) --:so/ADV"
    assert tree.comment == "partial: some parts are unattached"
