"""The choice of lemmas and morphology. The sentences and their analyses are model-labelled."""

import re
from contextlib import closing
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

import transfer
from tests.support.annotating import Desk
from tests.support.marks import whole_run_only
from transfer.annotate.edits import comments, labels
from transfer.commands.annotate import open_session
from transfer.morphology.lexicon.loading import load_lexicon
from transfer.stats.annotation import annotate
from transfer.stats.inflection.chooser import chooser_for
from transfer.stats.inflection.forest import Forest
from transfer.stats.model import Model
from transfer.treebank.scheme import load_scheme
from transfer.treebank.sentence import EMPTY, Phrase, Sentence, Token


def tree(text):
    """From ``SB:(NP NK:der/ART NK:Baum/NN)``. An edge may be left out."""
    sentence, parent = Sentence("1", []), None
    for piece in re.findall(r"\)|[^\s)]+", text):
        edge, _, body = piece.rpartition(":")
        if piece == ")":
            parent = parent.parent
        elif body.startswith("("):
            parent = Phrase(body[1:], edge=edge or EMPTY, parent=parent)
            sentence.phrases.append(parent)
        else:
            word, _, tag = body.rpartition("/")
            sentence.tokens.append(Token(word, tag=tag, edge=edge or EMPTY, parent=parent))
    return sentence


def chosen(sentence):
    forms = [token.word for token in sentence.tokens]
    choices = chooser_for(load_lexicon("german")).choose(sentence.tokens, forms)
    return dict(zip(forms, choices, strict=True))


def with_analyser(model, name):
    copy = Model(model.path)
    conventions = copy.parts.conventions
    sources = conventions.language.sources | {"analyser": name}
    language = replace(conventions.language, sources=sources)
    # The other parts keep the language that they were trained with.
    copy.parts.prepare()
    copy.parts.conventions = replace(conventions, language=language)
    return copy


MORPHOLOGY = {
    "functions": (
        "(S OA:(NP NK:Die/ART NK:Schule/NN) HD:baut/VVFIN SB:(NP NK:das/ART NK:Land/NN))",
        "Die=Acc.Sg.Fem Schule=Acc.Sg.Fem baut=3.Sg.Pres.Ind das=Nom.Sg.Neut",
    ),
    "forms against wrong functions": (
        "(S SB:(NP NK:Den/ART NK:Plan/NN) HD:lobt/VVFIN OA:(NP NK:der/ART NK:Rat/NN))",
        "Plan=Acc.Sg.Masc Rat=Nom.Sg.Masc",
    ),
    "an adjective's ending": (
        "(NP NK:der/ART NK:neuen/ADJA NK:Lehrer/NN)",
        "der=Gen.Pl.Masc neuen=Pos.Gen.Pl.Masc Lehrer=Gen.Pl.Masc",
    ),
    "the verb's number": (
        "(S SB:Sie/PPER HD:lachen/VVFIN)",
        "Sie=3.Nom.Pl.* lachen=3.Pl.Pres.Ind",
    ),
    "the subject's person": (
        "(CS CJ:(S SB:Ich/PPER HD:kam/VVFIN) CD:und/KON CJ:(S HD:sah/VVFIN))",
        "Ich=1.Nom.Sg.* kam=1.Sg.Past.Ind sah=1.Sg.Past.Ind",
    ),
    "the subjunctive": ("(S SB:Er/PPER HD:komme/VVFIN)", "komme=3.Sg.Pres.Subj"),
    "a fused preposition": ("im/APPRART alten/ADJA Haus/NN", "im=Dat.Sg.Neut"),
    "conjuncts": (
        "(PP AC:mit/APPR NK:(CNP CJ:Milch/NN CD:und/KON CJ:Butter/NN))",
        "mit=-- Milch=Dat.Sg.Fem Butter=Dat.Sg.Fem",
    ),
    "a preposition's usual case": ("in/APPR Berlin/NE", "Berlin=Dat.Sg.Neut"),
    "a verb's preposition": (
        "(VP OP:(PP AC:an/APPR NK:Berlin/NE) HD:denken/VVINF)",
        "Berlin=Acc.Sg.Neut denken=Inf",
    ),
    "a postposition": (
        "(PP NK:der/ART NK:Zeitung/NN AC:zufolge/APPO)",
        "Zeitung=Dat.Sg.Fem zufolge=Dat",
    ),
    "a possessor": ("mit/APPR Peters/NE Hilfe/NN", "Peters=Gen.Sg.Masc Hilfe=Dat.Sg.Fem"),
    "a name of two words": (
        "(PP AC:für/APPR NK:(PN PNC:Anna/NE PNC:Krawutzke/NE))",
        "Krawutzke=Acc.Sg.Fem",
    ),
    "an apposition": (
        "(PP AC:für/APPR NK:Anna/NE APP:(NP NK:die/ART NK:Ärztin/NN))",
        "Ärztin=Acc.Sg.Fem",
    ),
    "a distant noun": (
        ("(NP NK:die/ART NK:(AP MO:(PP AC:in/APPR NK:Ulm/NE) HD:gebauten/ADJA) NK:Häuser/NN)"),
        "die=Nom.Pl.Neut Ulm=Dat.Sg.Neut",
    ),
    "a relative pronoun and a reflexive": (
        "(NP NK:Kinder/NN RC:(S SB:die/PRELS OA:sich/PRF HD:freuen/VVFIN))",
        "die=Nom.Pl.Neut sich=3.Acc.Pl",
    ),
    "an uninflected quantifier": ("mit/APPR viel/PIAT Geld/NN", "viel=*.*.* Geld=Dat.Sg.Neut"),
}


@pytest.mark.parametrize(("text", "expected"), MORPHOLOGY.values(), ids=MORPHOLOGY)
def test_morphology(text, expected):
    wanted = dict(pair.split("=") for pair in expected.split())
    choices = chosen(tree(text))
    assert {word: choices[word].morph for word in wanted} == wanted


@pytest.mark.parametrize(
    ("text", "lemma"),
    [
        ("weiß/VVFIN", "wissen"),
        ("weiß/ADJD", "weiß"),
        ("Ihnen/PPER", "ihnen"),
        ("vielen/PIAT", "vieler"),
        ("zum/APPRART", "zu"),
        ("damit/PAV", "damit"),
        ("gegangen/VVINF", "gehen"),
        ("Street/FM", "Street"),
        ("./$.", EMPTY),
    ],
)
def test_lemma(text, lemma):
    [choice] = chosen(tree(text)).values()
    assert choice.lemma == lemma


def test_only_an_open_choice_is_doubtful():
    assert chosen(tree("an/APPR Lehrer/NN"))["Lehrer"].is_morph_doubtful
    assert not chosen(tree("an/APPR der/ART Schule/NN"))["Schule"].is_morph_doubtful


def test_given_morphology_is_evidence():
    sentence = tree("(NP NK:die/ART NK:Schule/NN)")
    sentence.tokens[1].morph = "Acc.Sg.Fem"
    assert chosen(sentence)["die"].morph == "Acc.Sg.Fem"


def test_any_tags_on_any_words_give_valid_morphology():
    scheme = load_scheme("tiger")
    tags = sorted(scheme.labels["pos"])
    words = ["die", "Bäume", "sich", "xq", "1.", "-", "im", "gab"]
    random = np.random.default_rng(1)
    for _ in range(400):
        tokens = [Token(str(random.choice(words)), tag=str(random.choice(tags))) for _ in range(6)]
        for choice in chosen(Sentence("1", tokens)).values():
            assert choice.lemma
            assert choice.morph == EMPTY or scheme.allows("morph", choice.morph)


def test_the_forests_probabilities_are_exact():
    random = np.random.default_rng(1)
    own = {word: random.random(3) for word in range(4)}
    links = {pair: random.random((3, 3)) for pair in [(1, 0), (1, 2), (3, 2)]}
    forest = Forest(dict(own))
    for (first, second), matrix in links.items():
        forest.link(first, second, matrix)
    forest.link(0, 3, random.random((3, 3)))
    totals = np.zeros((4, 3))
    for cells in product(range(3), repeat=4):
        factors = [own[word][cell] for word, cell in enumerate(cells)]
        factors += [
            matrix[cells[first], cells[second]] for (first, second), matrix in links.items()
        ]
        totals[range(4), cells] += np.prod(factors)
    for word, outcome in forest.solve().items():
        assert outcome.probabilities == pytest.approx(totals[word] / totals[word].sum())


@pytest.mark.parametrize("method", ["network", "cascade", "chunks"])
def test_each_method_fills_the_columns(german, tmp_path, method):
    text, output = tmp_path / "text.txt", tmp_path / "parsed.export"
    text.write_text("Der Rat lobte die neuen Häuser.", encoding="utf-8")
    transfer.parse(text, output, model=german, method=method)
    [sentence] = transfer.trees(output)
    assert " ".join(token.lemma for token in sentence.tokens) == "der Rat loben der neu Haus --"
    assert [token.morph for token in sentence.tokens[1:3]] == ["Nom.Sg.Masc", "3.Sg.Past.Ind"]


def test_what_a_sentence_came_with_stays(german):
    sentence = tree("die/ART Häuser/NN")
    article, noun = sentence.tokens
    article.lemma, noun.morph = "die", "own"
    annotate(sentence, german.parts)
    assert (article.lemma, noun.morph, noun.lemma) == ("die", "own", "Haus")


def test_a_word_with_a_foreign_tag_is_analysed_by_the_models_own(german):
    sentence = tree("die/DET Häuser/NOUN")
    annotate(sentence, german.parts)
    assert [token.tag for token in sentence.tokens] == ["DET", "NOUN"]
    assert [token.lemma for token in sentence.tokens] == ["der", "Haus"]


def test_a_model_without_an_analyser_leaves_the_columns_empty(german):
    sentence = tree("die/ART Häuser/NN")
    annotate(sentence, with_analyser(german, "").parts)
    assert {(token.lemma, token.morph) for token in sentence.tokens} == {(EMPTY, EMPTY)}


def test_the_editor_knows_the_mark_and_takes_it_away(german):
    sentence = tree("an/APPR Lehrer/NN")
    annotate(sentence, german.parts).write_comments()
    noun = sentence.tokens[1]
    assert noun.comment == "doubtful: morphology"
    assert comments.marks_on(noun) == {"morph": "doubtful"}
    labels.relabel(noun, "morph", "Acc.Sg.Masc")
    assert noun.comment == ""


@pytest.mark.parametrize(
    ("version", "columns", "lemma"), [(3, "-- -- -- 0", EMPTY), (4, "-- -- -- -- 0", "Haus")]
)
def test_the_editors_parse_adds_what_the_file_can_hold(german, write, version, columns, lemma):
    words = "".join(f"{word} {columns}\n" for word in ["Die", "Häuser", "brennen"])
    path = write("corpus.export", f"#FORMAT {version}\n#BOS 1\n{words}#EOS 1\n")
    with closing(open_session(path, model=german, report=str)) as session:
        desk = Desk(session)
        desk.edit("network")
        noun = desk.sentence.tokens[1]
    assert (noun.lemma, noun.morph) == (lemma, "Nom.Pl.Neut")


def test_a_mixed_tree_gets_what_the_grammar_left_empty(german, write, tmp_path):
    analysis = write(
        "parts.analysis",
        """sentence: Er lobt Häuser
(ROOT (FRAGMENTS (PRON@2 Er sie +PPRO .Pers)
  (FRAGMENTS (TOKEN@4 lobt) (FRAGMENTS (TOKEN@6 Häuser)))))
1: FIRST=@2 REST=@3
2: PRED=pro CASE=nom PRON-TYPE=pers PERS=3 NUM=sg GEND=masc
3: FIRST=@4 REST=@5
4: TOKEN=lobt
5: FIRST=@6
6: TOKEN=Häuser
""",
    )
    transfer.convert(analysis, tmp_path / "mixed.export", rules="german", model=german, jobs=1)
    [sentence] = transfer.trees(tmp_path / "mixed.export")
    assert sentence.comment.startswith("mixed")
    assert [(token.lemma, token.morph) for token in sentence.tokens] == [
        ("er", "3.Nom.Sg.Masc"),
        ("loben", "3.Sg.Pres.Ind"),
        ("Haus", "Acc.Pl.Neut"),
    ]


@whole_run_only
@pytest.mark.parametrize(
    ("files", "least_lemmas", "least_features"),
    [
        ("ortmann/novelette.conll ortmann/wikipedia.conll", 95, 85),
        (" ".join(f"pcc-dev/maz-{n}.xml" for n in (10205, 16153, 4181, 5715, 6046, 6488)), 95, 85),
    ],
    ids=["ortmann", "pcc-dev"],
)
def test_accuracy_from_bare_tokens(german, data, tmp_path, files, least_lemmas, least_features):
    """With -s, this prints the figures of docs/reference/figures.md."""
    gold = [data / name for name in files.split()]
    transfer.parse(gold, tmp_path / "parsed.export", model=german, report=str)
    figures = transfer.evaluate(gold, tmp_path / "parsed.export", report=str)
    lemmas, features = figures["open_class_lemmas"], figures["all_features"]
    rows = {"lemmas": lemmas, "every feature": features, **figures["by_feature"]}
    print({name: (row["accuracy"], row["total"]) for name, row in rows.items()})
    assert lemmas["accuracy"] >= least_lemmas
    assert features["accuracy"] >= least_features


def test_a_finished_tree_stays_as_it_is(german):
    sentence = tree("(PP AC:an/APPR NK:Lehrer/NN)")
    annotate(sentence, german.parts)
    assert {(token.lemma, token.morph) for token in sentence.tokens} == {(EMPTY, EMPTY)}
