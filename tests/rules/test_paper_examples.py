"""The examples of Zinsmeister, Kuhn and Dipper (2002)."""

from tests.support.exports import export
from transfer import trees

HEAD_SWITCH = (
    "--:(S SB:Hans/NE HD:hat/VAFIN OC:(VP DA:(NP NK:dem/ART NK:Bericht/NN "
    "OC:(S CP:daß/KOUS SB:Maria/NE HD:kommt/VVFIN)) HD:geglaubt/VVPP)) --:,/$, --:./$."
)


def test_figure_10(samples):
    [tree] = trees(samples / "tiger_4548.pl", keep_unary=True)
    assert (
        str(tree)
        == "--:(S MO:(AVP HD:Hier/ADV) HD:herrscht/VVFIN SB:(NP NK:Demokratie/NN)) --:./$."
    )
    assert [it.morph for it in tree.tokens] == ["--", "3.Sg.Pres.Ind", "Fem.Nom.Sg.*", "--"]
    assert tree.id == "4548"


def test_figure_11(samples):
    [tree] = trees(samples / "tiger_4548.pl")
    assert str(tree) == "--:(S MO:Hier/ADV HD:herrscht/VVFIN SB:Demokratie/NN) --:./$."


def test_figure_5(samples):
    [tree] = trees(samples / "head-switch.pl")
    assert str(tree) == HEAD_SWITCH
    assert (
        " ".join(it.word for it in tree.tokens)
        == "Hans hat dem Bericht geglaubt , daß Maria kommt ."
    )


def test_figure_5_in_the_papers_dialect(tree_of, messages):
    text = export(
        "Hans hat dem Bericht geglaubt, daß Maria kommt.",
        """(ROOT (NPx@h (H[name] Hans)) (Vmorph[aux,+fin] hat haben +Verb +Pres)
           (NPx@b (D dem die +Det) (H[noun] Bericht))
           (Vmorph[v,-fin] geglaubt glauben +Verb +PPast)
           (COMMA ,) (CP@k (C daß) (NPx@m (H[name] Maria)) (Vmorph[v,+fin] kommt))
           (COMMA ,) (PERIOD .))""",
        """s: PRED=glauben SUBJ=@h OBJ2=@b
           h: PRED=Hans NTYPE=x; m: PRED=Maria NTYPE=x; k: PRED=kommen SUBJ=@m
           b: PRED=Bericht NTYPE=x CASE=dat GEND=masc NUM=sg COMP=@k
           b: SPEC.DET.PRED=die SPEC.DET.DET-TYPE=def""",
    )
    tree = tree_of(text)
    assert (str(tree), tree.tokens[3].morph, messages) == (HEAD_SWITCH, "Masc.Dat.Sg.*", [])


def test_example_1_has_a_genitive_and_a_dative_reading(samples, tree_of):
    text = (samples / "packed.pl").read_text(encoding="utf-8")
    start = "--:(S SB:(NP NK:Die/ART NK:Stadt/NN) HD:verkaufte/VVFIN OA:(NP NK:das/ART NK:Haus/NN"
    first = tree_of(text)
    assert str(first) == f"{start} AG:(NP NK:der/ART NK:Stiftung/NN))) --:./$."
    assert first.comment == "ambiguous: took the first reading (A1), other readings were left out"
    second = tree_of(text.replace("Equivalences:\n\t[", "Equivalences:\n\t[select(A2, 1),"))
    assert str(second) == f"{start}) DA:(NP NK:der/ART NK:Stiftung/NN)) --:./$."
    assert second.comment == "packed: took the selected reading (A2), other readings were left out"
    assert (first.tokens[6].morph, second.tokens[6].morph) == ("Gen.Sg.Fem", "Dat.Sg.Fem")


def test_rules_5_and_9_in_the_papers_dialect(tree_of):
    text = export(
        "Wo ist er damit froh",
        """(ROOT (ADV[int]@w wo) (Vmorph[v,+fin] ist sein +Verb) (NPx@e (PRON er))
           (PAdv[std]@d damit) (A@f froh))""",
        """s: PRED=sein SUBJ=@e XCOMP=@f ADJUNCT={w,d}; e: PRED=pro NTYPE=x PRON-TYPE=pers
           w: PRED=wo; d: PRED=damit; f: PRED=froh SUBJ=@e XCOMP-TYPE=copula""",
    )
    assert (
        str(tree_of(text))
        == "--:(S MO:Wo/PWAV HD:ist/VAFIN SB:er/PPER MO:damit/PROAV PD:froh/ADJD)"
    )
