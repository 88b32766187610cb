import pytest
from hypothesis import given
from hypothesis import strategies as st

from transfer.stats.language import load_language
from transfer.stats.tokenizer import Tokenizer

GERMAN = Tokenizer(load_language("german"))


def cut(text):
    return " | ".join(" ".join(text[a:b] for a, b in it) for it in GERMAN.sentences(text))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Er kam. Sie ging!", "Er kam . | Sie ging !"),
        ("Dr. Berg zahlt ca. 3,5 Mio. Euro.", "Dr. Berg zahlt ca. 3,5 Mio. Euro ."),
        ("Obst, z. B. Äpfel, z.B. Birnen", "Obst , z. B. Äpfel , z.B. Birnen"),
        ("Äpfel usw. Dann kam er.", "Äpfel usw. | Dann kam er ."),
        ("Am 3. Oktober kam er.", "Am 3. Oktober kam er ."),
        ("Berlin, 3. Oktober 1990. Regen fiel.", "Berlin , 3. Oktober 1990 . | Regen fiel ."),
        ("Sie wurde 30. Gäste kamen.", "Sie wurde 30 . | Gäste kamen ."),
        ("Er zog die 3. Dann ging er.", "Er zog die 3 . | Dann ging er ."),
        ("bis 12.3.2001 um 10:30 Uhr", "bis 12.3.2001 um 10:30 Uhr"),
        ("Helmut M. Berg mag Plan B. Er geht.", "Helmut M. Berg mag Plan B . | Er geht ."),
        (
            "„Kommst du?“, fragt er. „Ja.“ Sie lacht.",
            "„ Kommst du ? “ , fragt er . | „ Ja . “ | Sie lacht .",
        ),
        ('"Geh!" rief er. "Nein."', '" Geh ! " rief er . | " Nein . "'),
        ('" Geh ! " Er ging . " Gut . "', '" Geh ! " | Er ging . | " Gut . "'),
        ("Er ging. (Es war spät.) Sie blieb.", "Er ging . | ( Es war spät . ) | Sie blieb ."),
        ("Na ja ... vielleicht. Wirklich?! Ja.", "Na ja ... vielleicht . | Wirklich ? ! | Ja ."),
        ("Ein- und Ausgang, CDU-Frauen und -Männer", "Ein- und Ausgang , CDU-Frauen und -Männer"),
        ("So geht's in der Hauptstr. 5.", "So geht 's in der Hauptstr. 5 ."),
        (
            "Siehe www.example.org/a?b=1. Oder a.b@example.org.",
            "Siehe www.example.org/a?b=1 . | Oder a.b@example.org .",
        ),
        ("50 km/h, 5 % und 3 €", "50 km/h , 5 % und 3 €"),
    ],
)
def test_tokens_and_sentences(text, expected):
    assert cut(text) == expected


@given(st.text() | st.text("aB3.,!?\"„“'s-/() \n"))
def test_nothing_but_white_space_is_lost(text):
    words = [text[a:b] for sentence in GERMAN.sentences(text) for a, b in sentence]
    assert "".join(words) == "".join(text.split())
    assert all(word.split() == [word] for word in words)
