"""Tagged text and bare columns: no line is lost in silence, and no tag becomes a word."""

import pytest

import transfer


def lines(text):
    """A semicolon ends a line, and a tilde is a tab."""
    return text.replace(";", "\n").replace("~", "\t") + "\n"


def shown(sentences):
    def labels(token):
        return f"{token.word}/{token.tag}/{token.lemma}".removesuffix("/--").removesuffix("/--")

    return " | ".join(" ".join(map(labels, sentence.tokens)) for sentence in sentences)


@pytest.fixture
def columns(write, messages):
    def read(text):
        return shown(transfer.trees(write("in.conll", lines(text)), report=messages.append))

    return read


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Wir;sind;;#;1", "Wir sind | # 1"),
        ("Wir O;in O;;# B-OTHderiv;MeToo I-OTHderiv", "Wir in | # MeToo"),
        ("Rat~NN;;#;Er~PPER", "Rat/NN | # Er/PPER"),
        ("Rat NN;;# sym;Er PPER", "Rat/NN | #/sym Er/PPER"),
        ("Rat NN;#a=b XY", "Rat/NN #a=b/XY"),
        ("#a~HST;#b~HST", "#a/HST #b/HST"),
        ("# newdoc;# id=3;Rat NN", "Rat/NN"),
        ("Er~PPER~B-NP; ~_SP~O;ja~ITJ~O", "Er/PPER  /_SP ja/ITJ"),
        ("Er~PPER;\xa0~XY", "Er/PPER \xa0/XY"),
        ("Er PPER;\xa0 XY", "Er/PPER \xa0/XY"),
        ("Er~PPER; ~.;ja~ITJ", "Er/PPER  /. ja/ITJ"),
        ("~Der~ART;~Rat~NN", "Der/ART Rat/NN"),
        ("Der~ART;~Rat~NN;tagt~VVFIN", "Der/ART Rat/NN tagt/VVFIN"),
        ('Ja~ITJ;</s>;<text id="a">;<S>;So~ADV;</S>;</text>', "Ja/ITJ | So/ADV"),
    ],
)
def test_each_row_is_a_word(columns, messages, text, expected):
    assert (columns(text), messages) == (expected, [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1~Num;2~Num;3~Num", "1/Num 2/Num 3/Num"),
        ("1~CD;2~CD", "1/CD 2/CD"),
        ("1990~Num;2000~Num", "1990/Num 2000/Num"),
        ("1~Num~1;2~Ord~2", "1/Num/1 2/Ord/2"),
        ("1~Wir;2~backen", "Wir backen"),
        ("1~in~IN;2~town~NN", "in/IN town/NN"),
        ("USA~NE~USA;NATO~NE~NATO", "USA/NE/USA NATO/NE/NATO"),
        ("USA~noun~USA;UNO~noun~UNO", "USA/noun/USA UNO/noun/UNO"),
        ("DER~DER~ART;RAT~RAT~NN", "DER/ART/DER RAT/NN/RAT"),
        ("Sie~PPER~SIE;ist~VAFIN~SEIN", "Sie/PPER/SIE ist/VAFIN/SEIN"),
        ("Der~art~der~SG;Rat~noun~Rat~SG", "Der/art/der Rat/noun/Rat"),
        ("Der~ART~1~x;Rat~NN~2~x", "Der/ART Rat/NN"),
        ("Der~ART~NK;Rat~NN~SB", "Der/ART Rat/NN"),
        ("Rat~NN~Rat;_~XY~_", "Rat/NN/Rat _/XY/_"),
    ],
)
def test_the_columns_are_told_apart(columns, text, expected):
    assert columns(text) == expected


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        ("# sent 1;Rat~NN", "Rat/NN", ":1: warning: this line is taken for a comment"),
        ("Rat~NN;#id=3", "Rat/NN", ":2: warning: this line is taken for a comment"),
        ("Er~PPER;<lacht>;ja~ITJ", "Er/PPER <lacht> ja/ITJ", "<lacht> is taken for a word"),
        ("Er PPER;<lacht laut>", "Er/PPER <lacht laut>", "<lacht laut> is taken for a word"),
        ("Der~ART;<i>;Rat~NN;</i>;.~$.;Ja~ITJ", "Der/ART Rat/NN ./$. | Ja/ITJ", "for markup"),
        ('Er~PPER;<pause n="2"/>;ja~ITJ', "Er/PPER ja/ITJ", "for markup"),
        ("<satz>;Ja~ITJ;</satz>;<satz>;So~ADV;</satz>", "Ja/ITJ | So/ADV", "for markup"),
        ("Der~ART;New York;Rat~NN", "Der/ART New/York Rat/NN", "only 'New' is taken"),
    ],
)
def test_a_doubtful_line_is_warned_of(columns, messages, text, expected, warning):
    assert columns(text) == expected
    assert [warning in str(message) for message in messages] == [True]


@pytest.fixture
def parsed_words(write, messages):
    def parse(text, form=None):
        output = write("out.export", "")
        transfer.parse(write("in.txt", lines(text)), output, form=form, report=messages.append)
        return [token.word for tree in transfer.trees(output) for token in tree.tokens]

    return parse


@pytest.mark.parametrize("form", [None, "tagged"])
@pytest.mark.parametrize(
    "text",
    [
        "Der~ART;Rat~NN;tagt;.~$.",
        "Der ART;Rat NN;tagt;. $.",
        "Der~art;Rat~noun;tagt;.~punct",
        "Der~~ART;Rat~~NN;tagt;.~~$.",
        "Der/ART Rat/NN tagt ./$.",
    ],
)
def test_one_odd_line_leaves_a_text_tagged(parsed_words, text, form):
    assert parsed_words(text, form) == ["Der", "Rat", "tagt", "."]


@pytest.mark.parametrize(
    ("text", "is_doubtful"), [("The DT;cat NN;sat;. .", True), ("Die SPD;will das nicht.", False)]
)
def test_text_that_looks_partly_tagged_is_warned_of(parsed_words, messages, text, is_doubtful):
    assert parsed_words(text)[:2] == lines(text).split()[:2]
    assert any("--from tagged" in str(message) for message in messages) == is_doubtful
