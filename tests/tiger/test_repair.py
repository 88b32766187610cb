import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.exports import export, flat, term
from tests.support.trees import words
from transfer import Sentence, Token
from transfer.tiger.graph import Draft
from transfer.tiger.repair import repair_tokens


def repaired(tokens, text):
    draft = Draft(Sentence("1", [Token(it, tag=str(at)) for at, it in enumerate(tokens)]))
    warnings = []
    repair_tokens(draft, text, warnings.append)
    return draft.sentence, warnings


@pytest.mark.parametrize(
    ("tokens", "text", "expected"),
    [
        ("wir|gehen|.", "Wir GEHEN.", "Wir/0 GEHEN/1 ./2"),
        ("ja|,|gut|,|.", "Ja, gut.", "Ja/0 ,/1 gut/2 ./4"),
        ("gut|_,|.", "Gut.", "Gut/0 ./2"),
        ("usw.|.", "usw.", "usw./0"),
        ("er|sagt|ja|.", "Er sagt „ja“.", "Er/0 sagt/1 „/-- ja/2 “/-- ./3"),
        ("ja|,|.", "``Ja.''", "``/-- Ja/0 ./2 ''/--"),
        ('"|ja|"', "»ja«", "»/0 ja/1 «/2"),
        ("ja", "Ja ...", "Ja/0 .../--"),
        ("die|CDU-|Frauen", "die CDU-Frauen", "die/0 CDU-Frauen/2"),
        ("CDU|-|Frauen", "CDU-Frauen", "CDU-Frauen/2"),
        ("ja|.", "Ja ...", "Ja/0 .../1"),
        ("a|-|b", "a -- b", "a/0 --/1 b/2"),
        ('"|ja|"', "``Ja''", "``/0 Ja/1 ''/2"),
        ("ja", ",,Ja''", ",,/-- Ja/0 ''/--"),
        ("ja|.|.", "Ja..", "Ja/0 ./1 ./2"),
        ("US|-|Dollar|-|Kurs|.", "US-Dollar-Kurs.", "US-Dollar-Kurs/4 ./5"),
        ("Ein|-|und|Ausgang", "Ein- und Ausgang", "Ein-/0 und/2 Ausgang/3"),
        ("a|-|b", "a - b", "a/0 -/1 b/2"),
        ("a|--|b", "a--b", "a/0 --/1 b/2"),
        ("a|-|b", "a–b", "a/0 –/1 b/2"),
        ("Tatort-Team", '"Tatort"-Team', '"/-- Tatort/0 "/-- -Team/0'),
        ("Soli-|Abgabe", "„Soli“-Abgabe", "„/-- Soli/1 “/-- -Abgabe/1"),
        ('3"5', '3"5', '3"5/0'),
        ("have+|+hunden", "Havehunden", "Havehunden/1"),
        ("in|New York", "in New  York", "in/0 New/1 York/1"),
        ("hva`som`helst", "hva som helst", "hva/0 som/0 helst/0"),
        ("die Zeit", "die „Zeit“", "die/0 „/-- Zeit/0 “/--"),
        ("^ every|a_|dog", "Every a dog", "Every/0 a/1 dog/2"),
        ("baGSi|_a", "baGSia", "baGSi/0 a/1"),
        ("John|'s", "John’s", "John/0 ’s/1"),
        ("dass|strasse", "Daß STRAẞE", "Daß/0 STRAẞE/1"),
        ("für|İ", "fu\u0308r İ", "fu\u0308r/0 İ/1"),
        ("Bundestag", "Bundes\xadtag", "Bundes\xadtag/0"),
        ("a_b|+49", "a_b\xa0+49", "a_b/0 +49/1"),
    ],
)
def test_what_tokenizers_do_is_undone_without_a_warning(tokens, text, expected):
    tree, warnings = repaired(tokens.split("|"), text)
    assert " ".join(f"{it.word}/{it.tag}" for it in tree.tokens) == expected
    assert not warnings


@pytest.mark.parametrize(
    ("tokens", "text", "expected", "warning"),
    [
        ("in|dem|Haus", "im Haus", "im/0 Haus/2", "'in dem' where the sentence has 'im'"),
        ("CDU|Frauen", "CDU-Frauen", "CDU-Frauen/1", "'CDU Frauen' where"),
        ("Raucher", "Nicht-Raucher", "Nicht-Raucher/0", "'Raucher' where"),
        ("es|3", "es $ 3", "es/0 $/-- 3/1", "lacks '$'"),
        ("ja", "ja 👍🏽👨\u200d👧", "ja/0 👍🏽/-- 👨\u200d👧/--", "lacks"),
        ("a_|owl", "an owl", "an/0 owl/1", "'a_' where the sentence has 'an'"),
        ("gruen|ist", "grün ist", "grün/0 ist/1", "'gruen' where"),
        ("er|kommt", "er nicht kommt", "er/0 nicht/-- kommt/1", "lacks 'nicht'"),
        ("er|pro|kommt", "er kommt", "er/0 kommt/2", "'pro' is not in the sentence"),
        ("in|Bonn", "Berlin in Bonn", "Berlin/-- in/0 Bonn/1", "lacks 'Berlin'"),
    ],
)
def test_a_difference_in_words_is_warned_of(tokens, text, expected, warning):
    tree, warnings = repaired(tokens.split("|"), text)
    assert " ".join(f"{it.word}/{it.tag}" for it in tree.tokens) == expected
    assert [warning in it for it in warnings] == [True]


@pytest.mark.parametrize("text", ["zum im Haus", "z'm im Haus"])
def test_each_of_two_contractions_gets_its_own_parts(text):
    tree, warnings = repaired(["zu", "dem", "in", "dem", "Haus"], text)
    assert [it.tag for it in tree.tokens] == ["0", "2", "4"]
    assert [it.split("'")[1] for it in warnings] == ["zu dem", "in dem"]


ALPHABET = "abAß\u0308İ1-+_^`'\"„,.… \xad\u200b"


@settings(max_examples=1000)
@given(
    st.lists(st.text(ALPHABET, max_size=4), max_size=6),
    st.text(ALPHABET, max_size=14) | st.text(max_size=9),
)
def test_the_words_always_spell_the_text(tokens, text):
    tree, _ = repaired(tokens, text)
    assert "".join(words(tree)) == "".join(text.split())
    assert all(word.split() == [word] for word in words(tree))


def test_a_long_sentence_full_of_quotes():
    tree, _ = repaired(["Wort", ","] * 1500, '"Wort" ' * 1500)
    assert words(tree) == ['"', "Wort", '"'] * 1500


def test_a_compound_takes_the_place_of_its_head(tree_of):
    text = export(
        "„CDU-Frauen“ tagen",
        "(S (NP@n (N@m CDU- CDU +NE) (N Frauen Frau +NN .Pl)) (V[v,fin] tagen))",
        "s: SUBJ=@n; n: PRED=Frau MOD={m} NTYPE=x CASE=nom GEND=fem; m: PRED=CDU NTYPE=x",
    )
    tree = tree_of(text, rules="german")
    assert str(tree) == "--:„/$( --:(S SB:CDU-Frauen/NN HD:tagen/VVFIN) --:“/$("
    assert (tree.tokens[1].lemma, tree.tokens[1].morph) == ("CDU-Frau", "Nom.Pl.Fem")
    assert tree.comment == ""


def test_a_name_with_a_space_becomes_a_phrase(tree_of):
    text = export(
        "New York lebt",
        "(S (NAME@n New~York New~York +NE) (V[v,fin] lebt))",
        "s: SUBJ=@n; n: PRED=New~York NTYPE=x",
    )
    tree = tree_of(text, rules="german")
    assert str(tree) == "--:(S SB:(PN PNC:New/NE PNC:York/NE) HD:lebt/VVFIN)"
    assert [it.lemma for it in tree.tokens[:2]] == ["New", "York"]


@pytest.mark.parametrize(
    "prefix", [["tiger_12", ":"], ["tiger_12:"], ["tiger", "_", "12", ":"], []]
)
def test_the_prefix_becomes_the_number(tree_of, messages, prefix):
    tree = tree_of(flat("tiger_12: Es geht", *prefix, "es", "geht"))
    assert (tree.id, words(tree), messages) == ("12", ["Es", "geht"], [])


@pytest.mark.parametrize("sentence", ["Artikel_12 : Es geht", "tiger_12 geht"])
def test_nothing_else_is_taken_for_a_prefix(tree_of, messages, sentence):
    tree = tree_of(flat(sentence))
    assert (tree.id, words(tree), messages) == ("1", sentence.split(), [])


def test_an_export_without_c_structure_gives_its_tokens_unattached(tree_of):
    tree = tree_of(term("It's 3.5 e-mails, no?"))
    assert str(tree) == "--:It's/-- --:3.5/-- --:e-mails/-- --:,/$, --:no/-- --:?/$."
    assert tree.comment == "no c-structure: the tokens are unattached"


def test_an_export_without_a_sentence_keeps_the_parsers_tokens(tree_of, messages):
    assert words(tree_of(flat("", "a", "b"))) == ["a", "b"]
    assert "has no sentence" in messages[0]
