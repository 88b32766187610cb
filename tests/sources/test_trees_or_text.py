"""Where text is taken too, it takes more than a bracket to make a file a treebank."""

import io

import pytest

import transfer
from tests.support.trees import words

TREE = "(S (PPER Wir) (VVFIN backen))"


@pytest.fixture
def parsed_words(write, read, messages):
    def parsed_words(text, name="in.txt"):
        output = io.StringIO()
        transfer.parse(write(name, text), output, report=lambda note: messages.append(str(note)))
        return [word for sentence in read(output.getvalue()) for word in words(sentence)]

    return parsed_words


@pytest.mark.parametrize(
    "text",
    [
        "# Bericht\n\n(Stand 2020)\n\n# Teil eins",
        "// Bericht\n(Stand 2020)\nDer Rat tagt.",
        "# Bericht\n(Teil 1)",
        "# Bericht\n(Beifall (SPD und FDP))",
        "(Beifall (SPD))\nDer Rat tagt.",
        "((lacht)) Das war gut.\nJa, das stimmt.",
        "(Anm (d Red)) Der Rat hat getagt.",
        "(SPD (AP Foto)) Der Rat hat getagt.",
        "(TOP (Punkt 3)) Der Rat hat getagt.",
        "(TOP 1) Begrüßung",
    ],
)
def test_a_text_keeps_every_letter(parsed_words, messages, text):
    assert "".join(parsed_words(text)) == "".join(text.split())
    assert not messages


@pytest.mark.parametrize(
    "text",
    [
        TREE,
        f"( {TREE}\n  (ID a.1))",
        "(ROOT (S (PPER 0=Wir) (VVFIN 1=backen)))",
        "(top (smain (noun 0=Wir) (verb 1=backen)))",
        "(VROOT(S(PPER 1)(VVFIN 2)))\tWir backen",
        "(S (PPER 0) (VVFIN 1)) Wir backen",
        f"%% Sent 1\n{TREE}",
    ],
)
def test_trees_need_no_suffix(parsed_words, messages, text):
    assert (parsed_words(text), messages) == (["Wir", "backen"], [])


def test_damage_makes_no_text_of_a_treebank(parsed_words, messages):
    assert parsed_words(f"{TREE[:-1]}\n{TREE}") == ["Wir", "backen"]
    assert ["a bracket is not closed" in message for message in messages] == [True]


@pytest.mark.parametrize("text", [f"# Ein Satz\n# Noch einer\n{TREE}", f"{TREE}\tEin Satz"])
def test_comments_of_what_may_be_a_text_get_one_warning(parsed_words, messages, text):
    assert (parsed_words(text, "in.mrg"), messages) == (["Wir", "backen"], [])
    assert parsed_words(text) == ["Wir", "backen"]
    assert ["--from text" in message for message in messages] == [True]


def test_a_suffix_or_a_command_without_text_needs_no_evidence(parsed_words, read):
    assert parsed_words("(np (n Haus))", "in.mrg") == ["Haus"]
    assert words(read("(np (n Haus)) ein Wort", "in.txt")[0]) == ["Haus"]
