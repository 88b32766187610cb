import pytest

from tests.support.corpora import XML, phrase, terminals, xml
from tests.support.trees import words
from transfer.system.files import open_text
from transfer.treebank.formats.tigerxml.stream import Part, events

GOOD = terminals("ja"), ""


def test_all_that_a_sentence_holds(read, messages):
    first, second = read(XML)
    assert (first.id, first.subcorpus) == ("3", ("outer", "inner"))
    assert first.attributes == {"art_id": "9", "graph.checked": "yes"}
    assert first.remarks == [(1, "a token was removed")]
    bears, city = first.tokens
    assert bears.attributes == {
        "xmlns:my": "urn:my",
        "case": "Nom",
        "my:note": "x",
        "edge.weight": "1",
    }
    assert (city.word, city.comment, city.secondary) == ("New York", "two\nlines", [("ref", bears)])
    assert (second.id, str(second), second.subcorpus) == ("seg_2", "--:Ja/ITJ", ())
    assert not messages


@pytest.mark.parametrize(
    ("nonterminals", "expected"),
    [
        (phrase("P", "X:b", "Y:c"), "--:a/T --:(P X:b/T Y:c/T)"),
        (phrase("P", "a", "X:c"), "--:(P --:a/T X:c/T) --:b/T"),
        (phrase("VROOT", "P", "Z:c") + phrase("P", "Y:b", "X:a"), "--:(P X:a/T Y:b/T) Z:c/T"),
        ("", "--:a/T --:b/T --:c/T"),
    ],
)
def test_loose_words_unlabelled_edges_and_the_virtual_root(read, messages, nonterminals, expected):
    assert str(read(xml((terminals(*"abc"), nonterminals)))[0]) == expected
    assert not messages


def test_a_second_parent_becomes_secondary(read, messages):
    [sentence] = read(xml((terminals(*"ab"), phrase("P", "X:a") + phrase("Q", "Y:a", "Z:b"))))
    assert str(sentence) == "--:(P X:a/T) --:(Q Z:b/T)"
    assert sentence.tokens[0].secondary == [("Y", sentence.phrases[1])]
    assert messages == [
        "in:2: warning: sentence s1: a (a) has two parents; its edge from Q (Q) becomes secondary"
    ]


def test_a_phrase_whose_only_child_has_an_earlier_parent_hands_on_its_edge(read, messages):
    phrases = phrase("P", "X:a") + phrase("NP", "HD:a") + phrase("Q", "SB:NP", "Z:b")
    [sentence] = read(xml((terminals(*"ab"), phrases)))
    assert str(sentence) == "--:(P X:a/T) --:(Q Z:b/T)"
    assert sentence.tokens[0].secondary == [("SB", sentence.phrases[1])]
    assert "NP (NP) is left without a child" in messages[1]


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        ((terminals("a"), phrase("P")), "P (P) has no children"),
        ((terminals("a"), phrase("P", "b")), "the edge of P (P) names 'b', which is missing"),
        ((terminals("a"), phrase("P", "a", "Q") + phrase("Q", "P")), "a cycle"),
        ((terminals("a", "a"), ""), "two nodes have the id a"),
        (('<t id="a"/>', ""), "the terminal a has no word attribute"),
        (("", ""), "it has no words"),
        (('<t id="a" word="A & B"/>', ""), "damaged XML"),
        (('<t id="a" word="&auml;"/>', ""), "damaged XML: undefined entity"),
        (('<t id="a" word="a">', ""), "damaged XML: mismatched tag"),
        (('<t id="a" word="a/>', ""), "damaged XML"),
    ],
)
def test_a_faulty_sentence_costs_no_other(read, messages, graph, cause):
    found = read(xml(GOOD, graph, GOOD))
    assert [(it.id, it.place.line) for it in found] == [("1", 2), ("3", 4)]
    assert [it.startswith(f"in:3: error: sentence s2: {cause}") for it in messages] == [True]


@pytest.mark.parametrize("cut", [4, 12, 40, 60])
def test_a_sentence_that_breaks_off_costs_not_the_next(read, messages, cut):
    lines = xml(GOOD, GOOD, GOOD).split("\n")
    lines[2] = lines[2][:-cut]
    assert [it.id for it in read("\n".join(lines))] == ["1", "3"]
    assert len(messages) == 1


def test_a_truncated_file(read, messages):
    assert [it.id for it in read(xml(GOOD, GOOD)[:-40])] == ["1"]
    assert messages[0].startswith("in:3: error: sentence s2: damaged XML: nothing is read from")


def test_what_is_not_read_is_named_once(read, messages):
    text = xml((terminals("a") + "+", "<sem/>"), (terminals("a"), "<sem><t word='x'/></sem>"))
    assert [words(it) for it in read("\n\n" + text)] == [["a"], ["a"]]
    assert [it.split(": ")[::2] for it in messages] == [
        ["in:4", "the stray text '+' is left out"],
        ["in:4", "<sem> is not read; left out, here and from here on"],
    ]


def test_line_numbers_in_a_long_file(read, messages):
    read(xml(GOOD, ("", "")).replace("<body>", "<body>" + "\n" * 100_000))
    assert messages[0].startswith("in:100003: error")


BOMB = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))


@pytest.mark.parametrize(
    "doctype",
    ['[<!ENTITY e12 SYSTEM "secret">]', f'[<!ENTITY e0 "ha">{BOMB}]', 'SYSTEM "secret"', "[%e;]"],
)
def test_entities_are_refused(read, write, messages, doctype):
    write("secret", "secret")
    body = xml(GOOD, ('<t id="a" word="a&e12;"/>', ""))
    assert read(f'<?xml version="1.0"?>\n<!DOCTYPE corpus {doctype}>\n{body}') == []
    assert messages == [
        "in:2: error: XML with entities or an external DTD is refused; remove the DOCTYPE"
    ]


def test_xml_of_another_kind(read, messages):
    assert read("<treebank><sentence/></treebank>", "in.xml") == []
    assert "its root is <treebank>" in messages[0]


def with_external(name):
    body = f'<body><subcorpus name="a" external="{name}"/></body>'
    return f'<corpus><head external="file:head"/>{body}</corpus>'


def test_external_parts_in_the_corpus_folder_are_read(converted, write, messages):
    write("head", "<head><meta><name>Outside</name></meta></head>")
    sentence = xml(GOOD).split("\n")[1]
    write("parts/one", f'<subcorpus name="a">{sentence}</subcorpus>')
    text = converted(with_external("file:parts/one"), "tigerxml")
    assert ("<name>Outside</name>" in text, text.count("<subcorpus"), text.count("<t ")) == (
        True,
        1,
        1,
    )
    assert not messages


@pytest.mark.parametrize("name", ["../outside", "missing", "in"])
def test_no_other_external_part_is_read(read, write, messages, name):
    write("outside", xml(GOOD))
    assert read(with_external(name), "corpus/in") == []
    assert "warning: the external head" in messages[0]
    assert f"error: the external subcorpus {name} is" in messages[1]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<body>", "<body genre='news'>", "<body genre=...> is not read"),
        ("<graph>", "<graph root='gone'>", "its root gone is no node of it"),
        ("</graph>", "</graph><graph/>", "error: sentence s1: it has several graphs"),
        (
            "<nonterminals>",
            "<nonterminals>" + phrase("VROOT", "X:ja", "Y:ja"),
            "ja (ja) has a parent",
        ),
    ],
)
def test_nothing_goes_in_silence(read, messages, old, new, message):
    read(xml(GOOD).replace(old, new))
    assert [message in it for it in messages] == [True]


@pytest.mark.parametrize("extra", ["", "<!-- < -->"], ids=["in one piece", "tag by tag"])
def test_a_node_has_the_line_where_its_tag_begins(read, extra):
    far = "\n" * 70_000
    [sentence] = read(xml((f'{extra}\n<t\nword="a"\n/><!--\n-->{far}<t word="b"\n/>', "")))
    assert [it.line for it in sentence.tokens] == [3, 70_006]
    text = xml((f'{extra}\n<t\nword="a"\n/><!--\n--><t word="b"\n/>', ""))
    [sentence] = read(text.replace("<body>", f"<body>{far}"))
    assert [it.line for it in sentence.tokens] == [70_003, 70_006]


def test_a_file_cut_anywhere_gives_each_whole_sentence_once(read, messages):
    text = xml(GOOD, GOOD)
    for length in range(len("<corpus "), len(text)):
        messages.clear()
        assert len(read(text[:length])) == text[:length].count("</s>")
        assert ["nothing is read from here on" in it for it in messages] == [True]


@pytest.mark.parametrize("word", ["<", "a<b", "<!--", "<?", "<![CDATA[", "<s>", "&", "&#1;", '"'])
def test_a_word_that_is_not_escaped_costs_one_sentence(read, messages, word):
    found = read(xml(GOOD, (f'<t id="a" word="{word}"/>', ""), GOOD))
    assert [it.id for it in found] == ["1", "3"]
    assert messages[0].startswith("in:3: error: sentence s2: damaged XML")


def test_a_damaged_start_tag_is_one_error(read, messages):
    assert [it.id for it in read(xml(GOOD, GOOD, GOOD).replace('"s2"', "s2"))] == ["1", "3"]
    assert messages == ["in:3: error: damaged XML: an attribute's value is not in quotes"]


def test_an_unclosed_comment_ends_at_the_next_double_hyphen(read, messages):
    text = xml(("<!--", ""), GOOD, (terminals("--"), ""), GOOD)
    assert [it.id for it in read(text)] == ["3", "4"]
    assert len(messages) == 1


def test_sentences_in_comments_are_not_read(read, messages):
    text = xml(GOOD, GOOD, GOOD).replace('<s id="s2"', '<!-- <s id="s2"')
    found = read(text.replace('<s id="s3"', '-->\n<s id="s3"'))
    assert [(it.id, it.tokens[0].line) for it in found] == [("1", 2), ("3", 5)]
    assert not messages


def test_namespaces_hide_nothing_and_outlast_damage(read):
    text = xml(("&", ""), ('<t word="a" p:word="b" q:word="c" xml:lang="de"/>', ""))
    [sentence] = read(text.replace("<corpus", '<corpus xmlns="urn:d" xmlns:p="urn:p"'))
    assert words(sentence) == ["a"]
    assert sentence.tokens[0].attributes == {
        "xmlns:p": "urn:p",
        "p:word": "b",
        "q:word": "c",
        "xml:lang": "de",
    }


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f'<t word="{"a" * 4_100_000}"/>', "a tag or text is longer than the limit"),
        ("<t word='a'/>" * 200_001, "more words and phrases than the limit"),
        ("<terminals>" * 300 + "</terminals>" * 300, "elements are nested deeper than the limit"),
    ],
    ids=["long", "many", "deep"],
)
def test_a_sentence_past_a_limit_fails_alone(read, messages, content, cause):
    assert [it.id for it in read(xml(GOOD, (content, ""), GOOD))] == ["1", "3"]
    assert [cause in it for it in messages] == [True]


def test_the_tree_of_a_corpus_holds_one_sentence_at_a_time(write):
    """tracemalloc does not see what libxml2 holds."""
    with open_text(write("in", xml(*[GOOD] * 50).replace("</s>", "</s><!-- c -->"))) as file:
        parts = (it for it in events(file) if isinstance(it, Part))
        assert max(len(list(it.element.getroottree().iter("s"))) for it in parts) == 1


def test_subcorpora_nested_past_the_limit_are_an_error(read, messages):
    read(xml(GOOD).replace("<body>", "<body>" + "<subcorpus name='a'>" * 300))
    assert "nested deeper than the limit" in messages[0]
