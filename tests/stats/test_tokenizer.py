import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transfer.stats.language import load_language
from transfer.stats.tokenizer import Tokenizer

GERMAN = Tokenizer(load_language("german"))


def tokens(text, tokenizer=GERMAN):
    return [tokenizer.tokens(text, spans) for spans in tokenizer.sentences(text)]


def cut(text, tokenizer=GERMAN):
    sentences = tokens(text, tokenizer)
    return " | ".join(" ".join(token.word for token in sentence) for sentence in sentences)


def assert_cut(marked):
    """In `marked`, | ends a sentence, and ^ parts two tokens that have no space between them."""
    text = marked.replace("^", "").replace(" |", "")
    assert cut(text) == " ".join(marked.replace("^", " ").split())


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


@pytest.mark.parametrize(
    "marked",
    [
        "Beim 14. Mal klappte es^. | Sie kam zum 3. Mal zu spät^. | Sie gewann zum 3. Mal^.",
        "Beim 14. Anlauf klappte es^. | Das 2. Mal war leichter^.",
        "Der 3. Weg steht im 2. Band und im 4. Teil^.",
        "Er sprach beim gestrigen 14. Deutschen Tag^, zum bereits 9. Treffen^.",
        "Er wurde 2. Vorsitzender des Vereins^.",
        "Müllers 50. Tor fiel spät^.",
        "Sie kam als 3. Tochter zur Welt^, ein 4. Kind starb^.",
        "Der 1. und 2. Preis gehen an den 1. FC Ulm^.",
        "Vom 1.^-^3. Mai kam der 1000. Gast und der 10.000. Brief^.",
        "Meier (^3.^) traf^.",
        "Die XX. Olympischen Spiele und der XLII. Kongress tagten^.",
        "Ludwig XIV. starb^. | Es folgte Ludwig XV. | Er war jung^.",
        "Sie lebt von Hartz IV^. | Das reicht nicht^.",
        "Es steht auf Seite 3^. | Mal sehen^.",
        "Er kam auf Platz 3^. | Bronze für Ulm^.",
        "Die Zahl stieg auf 120^. | Experten warnen^.",
        "Das gilt seit 2000^. | Regen fiel^. | Er tat das 1990^. | Schnee fiel^.",
        "Sie wurde 30^. | Morgen feiert sie^.",
        "Er wohnt in Nr. 5^. | Dann zog er um^.",
        "Es steht 3^. | - Gut^.",
        "Es ist 8^. | Komm jetzt^. | Wie alt^? | 30^. | Peter ist 20^.",
        "Er starb spät^, 4. 5. 1970^. | Lied EG 123^. | Herr^, hilf^.",
        "1. Die Lage ist ernst^. | 2. Der Rat tagt^.",
    ],
)
def test_ordinals(marked):
    assert_cut(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "Das ist seine Art^. | Peter liest Art. 5 vor^.",
        "Der franz. König traf Franz^. | Peter nicht^.",
        "Dipl.-Ing. Dr. Weiß zahlt 5,- Euro für 1914–1918^.",
        "Er liest z. B. Die Zeit^.",
        "Es gab Obst usw. | Peter aß^.",
        "Er ist im Turnverein e. V. | Das freut ihn^.",
        "Ein Haus^, unmöbl.^, ist frei^. | Es ist monatl. kündbar^.",
        "ich gehe heim^. | du bleibst^.",
        "Der (^!^) Mann [^...^] Peter kam^.",
        "Das ist der ... Wahnsinn^. | Ich weiß nicht^... | Peter weiß es^.",
        "Danke^. | (^Beifall^) | Nun zum Thema^.",
        "Er starb^.^[^12^] | Sein Sohn erbte^.",
        "Schön^! :-) | Lies example.org^.",
        "Er rief^: » Geh^. | Sofort^. « | Sie ging^.",
        "Baden‑Württemberg wählt^.",
        "Ich hab' 'ne Frage zu Hans’ Auto^.",
        "Er sagt '^nein danke^' und ‚^ja^‘^, geh'n wir^.",
        "O.K. | Dann sind es 5 °C^. | Schnee fällt^.",
        "Lage und Klima | Der Ort liegt am Meer^.",
        "Schillers Drama Die Räuber gefiel^.",
        "Er liest die Zeitung Die Welt^.",
    ],
)
def test_other_marks(marked):
    assert_cut(marked)


def test_a_forgotten_space():
    assert cut("Er kam.Dann ging er.") == "Er kam . | Dann ging er ."


@pytest.mark.parametrize("mark", ["*", ":", "_", "/", "/-", "·"])
@pytest.mark.parametrize(
    ("form", "plain"),
    [
        ("Helfer*in", "Helferin"),
        ("Kolleg*innen", "Kolleginnen"),
        ("Lehrer*innenzimmer", "Lehrerinnenzimmer"),
        ("Bürger*innenmeister*in", "Bürgerinnenmeisterin"),
        ("SPD-Wähler*innen-Treff", "SPD-Wählerinnen-Treff"),
        ("Jede*r", "Jeder"),
        ("eine*n", "einen"),
        ("ein*e", "eine"),
        ("Angestellte*r", "Angestellter"),
        ("einem*r", "einem"),
        ("der*die", "der"),
        ("sie*er", "sie"),
        ("Kaufmann*frau", "Kaufmann"),
    ],
)
def test_a_word_with_a_gender_mark(form, plain, mark):
    word = form.replace("*", mark)
    [[_, token, _]] = tokens(f"({word})")
    assert (token.word, GERMAN.plain_word(token)) == (word, plain)


@pytest.mark.parametrize(
    ("word", "plain"),
    [
        ("LehrerInnen", "Lehrerinnen"),
        ("LehrerInnenzimmer", "Lehrerinnenzimmer"),
        ("jedeR", "jeder"),
        ("Lehrer*Innen", "Lehrerinnen"),
        ("Lehrer(in)", "Lehrerin"),
        ("Lehrer(-innen)", "Lehrerinnen"),
        ("Kolleg(inn)en", "Kolleginnen"),
        ("Lehrer(innen)zimmer", "Lehrerinnenzimmer"),
        ("Lehrer/inne/n", "Lehrerinnen"),
        ("ein(e)", "eine"),
        *[(word, word) for word in ("LinkedIn", "McDonald", "GmbH", "km/h", "jede_r@example.org")],
    ],
)
def test_gender_by_capitals_and_brackets(word, plain):
    [[_, token, _]] = tokens(f"({word})")
    assert (token.word, GERMAN.plain_word(token)) == (word, plain)


@pytest.mark.parametrize(
    "marked",
    [
        "außen^/^innen",
        "Ort^:^Innenstadt",
        "Daten^/^informationen",
        "Kinder^/^die",
        "Ulm^(^in Schwaben^)",
        "und^/^oder",
    ],
)
def test_marks_that_name_no_gender(marked):
    assert_cut(marked)


def test_a_language_without_lists_keeps_stars_and_colons_in_words():
    assert cut("Lehrer*innen EU:s a/bc", Tokenizer(load_language("none"))) == (
        "Lehrer*innen EU:s a / bc"
    )


@pytest.mark.parametrize(
    "marked",
    [
        "Stadtrat beschließt Haushalt |\nVereine kündigen Klage an",
        "Neuer Haushalt |\nDer Rat tagt^.",
        "Neuer Haushalt |\nVereine klagen gegen die Stadt^.",
        "Streit um Haushalt |\nPeter Berg hat am Freitag mit dem Rat über das Geld gestritten^.",
        "Wir brauchen^: |\n- frische Eier |\n- Mehl^, |\n- etwas Zucker",
        "Wir wollen |\n• mehr Geld für ländliche\n  Schulen |\n• weniger Lärm^.",
        "Ablauf |\n1. Begrüßung |\n2. Bericht des Vorstands |\n3. Die Wahl",
        "Es gilt^: |\na^) wer zahlt |\nb^) wer kommt",
        "- Hallo |\n- Guten Tag",
        # Wrapped prose.
        "Am Freitag hat der Rat nach langem Streit Peter\nBerg zum Kämmerer gewählt^.",
        "Der Rat der Stadt tagte zuletzt am\n3. Oktober im Rathaus^.",
        "Die Zahl der Gäste stieg damals auf\n120^. | Das war viel^.",
        "Der Rat hat den Haushalt am Freitag\n– wie erwartet – verabschiedet^.",
        "Ich habe\nHunger und großen Durst^.",
        "Peter kauft\nÄpfel und Birnen und Kirschen^.",
        "Wir danken auch heute wieder ganz herzlich\nIhnen und allen Gästen^.",
        "Streit um den neuen\nHaushalt",
        "Liebe Gemeinde^,\nheute ist Sonntag^.",
    ],
)
def test_headlines_items_and_wrapped_prose(marked):
    assert_cut(marked)


@pytest.mark.parametrize(
    ("text", "expected", "plain"),
    [
        ("Gesetz-\nentwurf", "Gesetz-entwurf", "Gesetzentwurf"),
        ("wer- \r\n  den", "wer-den", "werden"),
        ("Bundes\u00ad\ntag", "Bundes\u00adtag", "Bundestag"),
        ("Bundes¬\ntag", "Bundes¬tag", "Bundestag"),
        ("Bun-\ndes-\ntag", "Bun-des-tag", "Bundestag"),
        ("Baden-\nWürttemberg", "Baden-Württemberg", "Baden-Württemberg"),
        ("Baden-Würt-\ntemberg", "Baden-Würt-temberg", "Baden-Württemberg"),
        ("EU-\nweit", "EU-weit", "EU-weit"),
        ("20-\njährige", "20-jährige", "20-jährige"),
        ("Leh-\nrer*in-\nnen", "Leh-rer*in-nen", "Lehrerinnen"),
        ("Lehrer/-\ninnen", "Lehrer/-innen", "Lehrerinnen"),
        ("so-\nwie du", "so-wie du", "sowie du"),
        ("Kür-\nbis,", "Kür-bis ,", "Kürbis ,"),
        ("Ein-\nund Ausfuhr", "Ein- und Ausfuhr", "Ein- und Ausfuhr"),
        ("Ein-\nbzw. Ausfuhr", "Ein- bzw. Ausfuhr", "Ein- bzw. Ausfuhr"),
        ("Ein-,\nAusfuhr", "Ein- , Ausfuhr", "Ein- , Ausfuhr"),
        ("rot-grün", "rot-grün", "rot-grün"),
    ],
)
def test_a_hyphen_at_the_end_of_a_line(text, expected, plain):
    [sentence] = tokens(text)
    assert cut(text) == expected
    assert " ".join(map(GERMAN.plain_word, sentence)) == plain


def test_a_word_that_was_edited_is_read_as_it_stands():
    [[token]] = tokens("Gesetz-\nentwurf")
    token.word = "Gesetz"
    assert GERMAN.plain_word(token) == "Gesetz"


PIECES = [*"aBI3.,:!?\"„“'s-/()[]*_¬•\u00ad \n", "-\n", "in", "Der", "am ", "und", "www.", "1. "]


@settings(max_examples=500)
@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_nothing_but_white_space_is_lost(text):
    found = [token for sentence in tokens(text) for token in sentence]
    for words in ([token.word for token in found], GERMAN.words(text)):
        assert "".join(words) == "".join(text.split())
        assert all(word.split() == [word] for word in words)
    assert all(map(GERMAN.plain_word, found))


@pytest.mark.parametrize(
    "marked",
    [
        "Er ist ein Mann^, der sich längst über\nVieles im Klaren war und nichts sagte^.",
        "Er schrieb viele Jahre für die Zeitung\nDie Zeit und lebte danach in Hamburg^.",
        "Stadtrat beschließt den neuen Haushalt |\nDie Vereine wollen dagegen klagen^.",
        "Er kam viel zu spät |\nDas war ihr nicht recht",
        "Er zog von Ost-\nnach Westberlin^.",
        "Dann kommt er/sie/es^.",
    ],
)
def test_what_only_looks_like_a_break(marked):
    assert_cut(marked)
