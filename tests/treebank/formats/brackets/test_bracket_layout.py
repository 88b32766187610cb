"""Where trees begin and end, and what stands between them."""

import textwrap

import pytest

import transfer
from tests.support.trees import words

TREE = "(S (PPER Wir) (VVFIN backen) (NP (ART einen) (NN Kuchen)))"
READ = "--:(S --:Wir/PPER --:backen/VVFIN --:(NP --:einen/ART --:Kuchen/NN))"
ROOTS = ["{}", "({})", "( {} )", "(ROOT {})", "(VROOT:-- {})"]


@pytest.mark.parametrize("root", ROOTS)
@pytest.mark.parametrize("indent", ["", "  "])
def test_lines_may_be_wrapped_at_any_space(read, messages, root, indent):
    for width in range(1, 70, 3):
        lines = textwrap.wrap(root.format(TREE), width, break_long_words=False)
        text = f"\n{indent}".join(lines) + "\n"
        assert list(map(str, read(text * 3))) == [READ] * 3, text
    assert not messages


@pytest.mark.parametrize("root", ROOTS)
@pytest.mark.parametrize("gap", ["", " ", "\t"])
def test_several_trees_on_a_line(read, messages, root, gap):
    sentences = read(gap.join([root.format(TREE)] * 3) + "\n" + root.format(TREE))
    assert [(str(tree), tree.place.line) for tree in sentences] == [(READ, 1)] * 3 + [(READ, 2)]
    assert not messages


@pytest.mark.parametrize(
    "comment",
    [
        ";; a note (\n;;",
        "%% a note (",
        "# a note (",
        "// a note (",
        "/* a note ( */",
        "/*\na note (\n*/",
        "/~*\na note (\n*~/",
        "<+ a note ( +>",
    ],
)
def test_comments_are_kept_and_hide_no_tree(read, converted, messages, comment):
    text = f"{comment}\n\n( {TREE}\n{comment}\n)\n{comment}\n{TREE}\n{comment}"
    assert list(map(str, read(text))) == [READ, READ]
    assert converted(text, "export").count("%% a note (\n") == 4
    assert not messages


def test_the_penn_treebanks_header(read, messages):
    header = "*x*x*x*x*x*x*\n*x*  Copyright (C) nobody  *x*\n*x*x*x*x*x*x*\n\n"
    assert list(map(str, read(f"{header}( {TREE} )"))) == [READ]
    assert not messages


def test_a_wrapped_word_is_no_comment(read):
    assert words(read("(S (A\n#) (B\n;) (C\n%% ))", "a.mrg")[0]) == ["#", ";", "%%"]


def test_an_unclosed_comment_is_an_error(read, messages):
    assert len(read(f"{TREE}\n/* a note\n{TREE}")) == 1
    assert messages == ["in:2: error: this comment has no */, so no tree after it is read"]


def test_a_comment_numbers_the_next_tree(read):
    text = f"%% Sent 7\n(\n  {TREE}\n)\n%% sent. no. 12\n{TREE}"
    assert [sentence.id for sentence in read(text)] == ["7", "12"]


@pytest.mark.parametrize("root", ROOTS)
def test_a_missing_and_a_surplus_bracket_join_no_trees(read, messages, root):
    tree = root.format(TREE)
    sentences = read("\n".join([tree[:-1], tree, tree, tree + ")", tree]))
    assert [(sentence.id, str(sentence)) for sentence in sentences] == [
        (number, READ) for number in "235"
    ]
    assert [message.split(": ")[0] for message in messages] == ["in:1", "in:4"]


@pytest.mark.parametrize("indent", ["", "  "])
@pytest.mark.parametrize("damaged", ["(NP (N a)", "(NP N a))", "(NP (N a) b)"])
def test_damage_in_a_tree_of_many_lines_costs_that_tree(read, messages, indent, damaged):
    text = f"\n{indent}".join(["( (S", damaged, "(V b)", "(NP (N c))))"])
    assert [sentence.id for sentence in read(f"({TREE})\n{text}\n({TREE})")] == ["1", "3"]
    assert [message.split(": ")[0] for message in messages] == ["in:2"]


def test_a_tree_that_is_closed_early_gives_no_fragments(read, messages):
    text = "( (S (NP (N a))))\n    (V b)\n    (NP (N c))))"
    assert [sentence.id for sentence in read(f"{text}\n({TREE})")] == ["2"]
    assert messages == [
        "in:1: error: brackets follow the end of the tree; is there a ')' too many?"
    ]


@pytest.mark.parametrize("damaged", [f"(ROOT {TREE}", f"(ROOT {TREE}))", "(ROOT (A a b))"])
def test_damage_costs_no_other_tree_on_its_line(read, messages, damaged):
    assert [tree.id for tree in read(f"(ROOT {TREE}) {damaged} (ROOT {TREE})")] == ["1", "3"]
    assert len(messages) == 1


def test_damage_on_a_line_of_trees_without_roots(read, messages):
    assert [tree.id for tree in read(f"{TREE} (S (A a b) {TREE}) {TREE}")] == ["1", "3"]
    assert messages == ["in:1: error: 'a' is not alone under a tag"]


def test_an_endless_tree_is_one_error(read, messages):
    assert read("(" * 100_000) == []
    assert messages == ["in:1: error: more words and phrases than the limit of 20,000"]


def test_a_wrapped_tree_after_an_unclosed_one(read, messages):
    assert list(map(str, read("(NP (N a)\n" + TREE.replace(" (NN", "\n(NN")))) == [READ]
    assert len(messages) == 1


def test_text_after_a_tree_may_have_brackets(read, messages):
    first, second = read("(S (A 0) (B 1))\t( a\n(S (A 0=a))\tsee (1")
    assert (words(first), second.comment, messages) == (["(", "a"], "see (1", [])


def test_a_folder_gives_the_usual_suffixes_even_if_damaged(write, messages):
    for suffix in ("mrg", "ptb", "penn", "psd"):
        write(f"all/sound.{suffix}", "(NN Haus)")
        folder = write(f"all/torn.{suffix}", "Haus))").parent
    assert len(list(transfer.trees(folder, report=messages.append))) == 4
    assert ["a tree begins with '('" in message.cause for message in messages] == [True] * 4


CORPUS_SEARCH = """\
/~*
Wir backen. (BUCH,1.2)
*~/
( (CODE <P_1>))

( (METADATA (AUTHOR Greta)) (S (PPER Wir) (CODE <P_2>) (VVFIN backen))
  (ID BUCH,1.2))
"""


def test_corpus_search_ids_and_codes_are_no_words(read, converted, messages):
    [sentence] = read(CORPUS_SEARCH)
    assert (sentence.id, str(sentence)) == ("BUCH,1.2", "--:(S --:Wir/PPER --:backen/VVFIN)")
    assert sentence.remarks == [(0, "AUTHOR Greta"), (1, "CODE <P_2>")]
    assert not messages
    assert "%% CODE <P_1>\n" in converted(CORPUS_SEARCH, "export")


@pytest.mark.parametrize("text", ["(ROOT (CODE a) (ID b))", "( (S (CODE a) (ID b)))"])
def test_elsewhere_id_and_code_are_tags(read, text):
    assert words(read(text)[0]) == ["a", "b"]


@pytest.mark.parametrize("root", ROOTS)
@pytest.mark.parametrize(
    ("between", "comment"),
    [("\ufeff", ""), (",", ""), (" | ", ""), ("\f", ""), (" 0.93 ", "0.93"), ("\t-1e-5 ", "-1e-5")],
)
def test_signs_and_scores_hide_no_tree(read, messages, root, between, comment):
    first, second = read(root.format(TREE) + between + root.format(TREE))
    assert (str(first), first.comment, str(second), messages) == (READ, comment, READ, [])


@pytest.mark.parametrize("comment", [f"was {TREE}", f"%% {TREE}", f";{TREE}", ",(ITJ Ja)"])
def test_a_tree_in_the_comment_after_a_tree_gets_a_warning(read, messages, comment):
    [sentence] = read(f"{TREE} {comment}")
    assert sentence.comment == comment
    assert ["seems to hold a tree" in message for message in messages] == [True]


@pytest.mark.parametrize("comment", ["took the reading (A1 B2)", "see (a) and (b (c))"])
def test_other_brackets_in_a_comment_are_quiet(read, messages, comment):
    [sentence] = read(f"{TREE}\t{comment}")
    assert (sentence.comment, messages) == (comment, [])


@pytest.mark.parametrize("comment", ["%% Kapitel", "%%Kapitel", ";; x y", "# Kapitel"])
def test_a_marked_comment_replaces_no_number(read, messages, comment):
    sentences = read(f"(ROOT (CARD 1)) {comment}\n(ROOT (NP (CARD 1) (CARD 2))) {comment}")
    assert list(map(words, sentences)) == [["1"], ["1", "2"]]
    assert [sentence.comment for sentence in sentences] == [comment, comment]
    assert not messages


@pytest.mark.parametrize("layout", ["{doubtful}\n{other}", "{other}\n{doubtful}"])
@pytest.mark.parametrize(
    ("other", "word", "warnings"), [(TREE, "1", 1), ("(S (A 1) (B 2))\ta b", "eins", 0)]
)
def test_its_neighbours_tell_a_number_from_an_index(read, messages, layout, other, word, warnings):
    sentences = read(layout.format(doubtful="(ROOT (CARD 1))\teins", other=other))
    assert [word] in map(words, sentences)
    assert len(messages) == warnings


def test_without_neighbours_a_fitting_index_is_one(read, messages):
    sentences = read("(ROOT (ITJ 1))\tJa\n(ROOT (ITJ 0))\tNein\n(ROOT (CARD 2020))\tJahr")
    assert list(map(words, sentences)) == [["Ja"], ["Nein"], ["2020"]]
    assert ["'Ja' is taken for its words" in message for message in messages] == [True]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("(NODE (S (PRO er) (VBD kam))\n  (ID a.1))", "a.1"),
        ("( (VERSION (FORMAT dash)))\n( (S (PRO er) (VBD kam)) (ID a.1))", "%% FORMAT dash"),
        ("( (CODE Kapitel_1))\n( (S (PRO er) (VBD kam)) (ID a.1))", "%% CODE Kapitel_1"),
        ("( (S (CODING-S a:b:_) (PRO er) (VBD kam)) (ID a.1))", "CODING-S a:b:_"),
        ("( (S (PRO er) (VBD kam) (CODE ((unclear)))) (ID a.1))", "CODE ((unclear))"),
        ("( (S (META (INDEX 1)) (PRO er) (VBD kam)) (ID a.1))", "INDEX 1"),
        ("( (META (ID a.1) (YEAR 1350)) (S (PRO (ORTHO er)) (VBD (ORTHO kam))))", "YEAR 1350"),
    ],
)
def test_no_note_of_corpus_search_is_a_word(read, converted, messages, text, note):
    [sentence] = read(text)
    assert (sentence.id, str(sentence)) == ("a.1", "--:(S --:er/PRO --:kam/VBD)")
    assert note in converted(text, "export")
    assert not messages


def test_a_deep_word_keeps_its_lemma_and_features(read):
    [sentence] = read("( (NP (PRO (META (CASE nom) (LEMMA er)) (ORTHO he))) (ID a.1))")
    assert str(sentence) == "--:(NP --:he/PRO)"
    assert (sentence.tokens[0].lemma, sentence.tokens[0].attributes) == ("er", {"CASE": "nom"})


def test_in_other_treebanks_meta_is_a_phrase_of_words(read):
    assert words(read("( (S (META (UH well)) (VB go)))")[0]) == ["well", "go"]


@pytest.mark.parametrize("by_way_of", ["export", "tigerxml"])
def test_a_named_sentence_gets_a_number_in_an_export_file(read, converted, by_way_of):
    text = converted(converted(f"( {TREE} (ID a.1))\n( {TREE} (ID a.2))", by_way_of), "export")
    assert [line.split()[1] for line in text.splitlines() if "#BOS" in line] == ["1", "2"]
    assert [sentence.id for sentence in read(text)] == ["a.1", "a.2"]


def test_a_doubled_bracket_makes_no_sentence_of_a_part(read, messages):
    text = "(ROOT (S (NN 0=Käse) (( 1=will) (NE 2=Jörg)) ($. 3=.))\n(ROOT (NN 0=Schluß))\n"
    assert [[token.word for token in tree.tokens] for tree in read(text)] == [["Schluß"]]
    assert len(messages) == 1
