import pytest

import transfer
from tests.support.exports import term
from tests.support.trees import assert_well_formed, words
from transfer import limits

TREE = "--:(S SB:(NP NK:Der/ART NK:Bär/NN) HD:schläft/VVFIN) --:./$."


@pytest.fixture
def parse(write, tmp_path, messages):
    def parse(content, name="in.txt", **options):
        output = tmp_path / "out.xml"
        transfer.parse(
            write(name, content), output, report=lambda it: messages.append(str(it)), **options
        )
        return list(transfer.trees(output)) if output.exists() else []

    return parse


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "latin-1"])
def test_running_text_as_people_save_it(parse, encoding):
    found = parse("Winter\r\n\r\nDer Bär\r\nschläft. Der Bär schläft.".encode(encoding))
    assert list(map(str, found)) == ["--:Winter/NN", TREE, TREE]
    assert [(it.id, it.comment) for it in found] == [(it, "statistical") for it in "123"]


@pytest.mark.parametrize(
    "text",
    [
        "Der/ART Bär/NE schläft/VVFIN ./$.\n",
        "Der\tART\nBär\tNE\nschläft\tVVFIN\n.\t$.\n\n",
        "Der ART\nBär NE\nschläft VVFIN\n. $.\n",
    ],
)
def test_tagged_text_keeps_its_tags(parse, text):
    assert list(map(str, parse(text))) == [TREE.replace("/NN", "/NE")]


def test_tagged_columns_without_blank_lines_are_cut_at_final_marks(parse):
    found = parse("Es\tPPER\tes\nregnet\tVVFIN\tregnen\n.\t$.\t.\n" * 60)
    assert (len(found), found[-1].tokens[1].lemma) == (60, "regnen")


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        (None, ["Ja , gut .", "Nein", "Doch"]),
        ("lines", ["Ja , gut . Nein", "Doch"]),
        ("tokens", ["Ja, gut. Nein", "Doch"]),
    ],
)
def test_the_forms_of_text(parse, form, expected):
    assert [" ".join(words(it)) for it in parse("Ja, gut. Nein\nDoch", form=form)] == expected


def test_columns_that_are_not_clear_are_refused(parse, messages):
    found = parse("Ja\tADV\n" * 9 + "\nDer Rat lobt den Plan\n\nNew York NE\n")
    assert (len(found), [it.partition("in.txt")[2][:10] for it in messages]) == (
        1,
        [":11: error", ":13: error"],
    )


@pytest.mark.parametrize(
    ("text", "form", "expected"),
    [
        ("s1\t2020-01-01\tEs regnet sehr\n", None, [["s1", "2020-01-01", "Es", "regnet", "sehr"]]),
        ("Die art\nStadt nn\n", "tagged", [["Die", "Stadt"]]),
        ("<s>\nJa\tADV\n</s>\n<s id='2'>\nNun\tADV\n", None, [["Ja"], ["Nun"]]),
        ("Ja ADV\n. $.\nNun ADV\n", None, [["Ja", "."], ["Nun"]]),
    ],
)
def test_what_counts_as_columns(parse, text, form, expected):
    assert list(map(words, parse(text, form=form))) == expected


def test_an_export_without_a_sentence_fails(parse, messages):
    assert [it.id for it in parse(term("") + term("Ja"), "in.pl")] == ["2"]
    assert "has no sentence" in messages[0]


def test_numbered_lines_are_sentences(parse):
    found = parse("tiger_7: Ja. Gut\ntiger_9: Nein\nDoch")[:2]
    assert [(it.id, words(it)) for it in found] == [("7", ["Ja", ".", "Gut"]), ("9", ["Nein"])]


def test_a_treebank_gives_its_words_and_on_request_its_tags(parse, treebank):
    source = treebank(
        "t.export", "(X A:Der/ART A:Bär/NE A:schläft/VVFIN) ./$.", first=8
    ).read_text()
    assert [(it.id, str(it)) for it in parse(source)] == [("8", TREE)]
    assert str(parse(source, keep_tags=True)[0]) == TREE.replace("/NN", "/NE")


def test_unknown_tags_stay_and_are_named_once(parse, messages):
    found = parse("Der/DET Bär/NOUN schläft/VVFIN ./$.\n" * 2)
    assert str(found[1]) == TREE.replace("ART", "DET").replace("/NN", "/NOUN")
    assert len(messages) == 1
    assert "in.txt:1: warning: the model does not know the tags DET NOUN" in messages[0]


def test_what_is_not_sure_is_marked(parse):
    [clear, odd] = parse("Die Stadt baut eine Schule.\n\nWrz blubb ohne ohne das das qx.")
    assert not any("unreliable" in it.comment for it in clear.nodes())
    assert any("unreliable: " in it.comment for it in odd.nodes())


WRAPPED = """\
Die Bundesregierung hat am Mittwoch einen Gesetz-
entwurf beschlos-
sen, der die Rechte von Mieter:innen stär-
ken soll. Jede*r Helfer*in muss noch zu\u00adstimmen. Wir brauchen eine:n Gärtner(in).
"""
PLAIN = """Die Bundesregierung hat am Mittwoch einen Gesetzentwurf beschlossen, der die Rechte von
Mieterinnen stärken soll. Jeder Helferin muss noch zustimmen. Wir brauchen einen Gärtnerin."""


def test_hyphens_and_gender_marks_stay_and_do_not_change_the_tree(parse):
    marked, plain = parse(WRAPPED), parse(PLAIN)
    tokens = [token for sentence in marked for token in sentence.tokens]
    assert "".join(token.word for token in tokens) == "".join(WRAPPED.split())
    assert (tokens[6].word, tokens[6].attributes) == (
        "Gesetz-entwurf",
        {"unhyphenated": "Gesetzentwurf"},
    )
    assert [token.tag for token in tokens[-3:]] == ["ART", "NN", "$."]
    plain_words = [word for sentence in plain for word in words(sentence)]
    for token, word in zip(tokens, plain_words, strict=True):
        token.word = word
    assert list(map(str, marked)) == list(map(str, plain))


def test_where_a_long_paragraph_is_cut_no_headline_comes_of_it(parse, monkeypatch):
    text = "Der Rat der Stadt hat am Freitag lange über das Geld geredet. Max\nBerg kam spät.\n"
    monkeypatch.setattr(limits, "SENTENCE_CHARACTERS", 150)
    assert [len(sentence.tokens) for sentence in parse(text * 9)] == [13, 5] * 9


def test_long_text_without_paragraphs_loses_nothing(parse, monkeypatch):
    monkeypatch.setattr(limits, "SENTENCE_CHARACTERS", 100)
    assert list(map(str, parse("Der Bär\nschläft. " * 40))) == [TREE] * 40
    assert sum(len(it.tokens) for it in parse("Haus\n" * 90)) == 90


def test_a_sentence_of_200_tokens_gets_one_tree(parse):
    text = "die Stadt baut eine Schule , und der Rat lobt den Plan , weil er gut ist , " * 11
    [found] = parse(text, form="tokens")
    assert_well_formed(found, text)
    assert len([it for it in found.phrases if not it.parent]) == 1


def test_past_the_limit_a_sentence_is_only_tagged(parse, monkeypatch, messages):
    monkeypatch.setattr(limits, "PARSED_TOKENS", 2)
    assert str(parse("das alte Haus", form="lines")[0]) == "--:das/ART --:alte/ADJA --:Haus/NN"
    assert "gets no phrases" in messages[0]


def test_wrong_calls_and_bad_files(run, write):
    text = write("in.txt", "Ja.")
    assert (
        run("parse", text, "--method", "x").status
        == run("parse", text, "--to", "facts").status
        == 2
    )
    assert "overwrite" in run("parse", text, "-o", text).err
    result = run("parse", write("empty.txt", " \n"), write("b.txt", b"a\0b"), text)
    assert (result.status, result.err.count("error:"), result.out.count("#BOS")) == (1, 2, 1)


WITH_EMPTY_WORD = """<corpus><body><s id="s1"><graph root="p"><terminals>
<t id="a" word="Der" pos="ART"/><t id="b" word="" pos="ADJA"/><t id="c" word="Bär" pos="NN"/>
</terminals><nonterminals><nt id="p" cat="NP">
<edge label="NK" idref="a"/><edge label="NK" idref="b"/><edge label="NK" idref="c"/>
</nt></nonterminals></graph></s></body></corpus>"""


@pytest.mark.parametrize("method", ["network", "cascade", "chunks"])
def test_an_empty_word_is_parsed_and_kept(parse, method):
    [sentence] = parse(WITH_EMPTY_WORD, "in.xml", method=method)
    assert [token.word for token in sentence.tokens] == ["Der", "", "Bär"]


def test_an_empty_word_is_trained_on(write, tmp_path):
    treebank = write("in.xml", WITH_EMPTY_WORD)
    model = transfer.train(treebank, tmp_path / "model", epochs=1, report=lambda _: None)
    assert (model.about["tokens"], model.tag(["Bär"])[0].label) == (3, "NN")


def test_a_broken_export_fails(parse, messages):
    assert parse(term("Der Bär schläft.")[:-10], "in.pl") == []
    assert "error: the text ends" in messages[0]


@pytest.mark.parametrize("to", ["export", "tigerxml", "conllu"])
def test_no_id_is_repeated(write, treebank, tmp_path, messages, to):
    text = write("a.txt", "Der Rat tagt.\n\n1: Er tagt.\n1: Sie tagt.\n4: Es tagt.\nWir tagen.\n")
    inputs = [text, treebank("b.export", "Rat/NN"), treebank("c.xml", "Tat/NN"), text]
    transfer.parse(inputs, tmp_path / "out", to=to, report=messages.append)
    ids = [sentence.id for sentence in transfer.trees(tmp_path / "out")]
    assert len(set(ids)) == len(ids) == 12
    assert "the sentence number 1 is taken, so this sentence is 100000001" in str(messages)


@pytest.mark.parametrize(
    ("form", "word"), [("lines", "Rat "), ("tokens", "Rat "), ("tagged", "Rat/NN ")]
)
def test_an_overlong_line_fails_alone(write, run, form, word):
    path = write("in.txt", f"{word}\n{word * 20_001}\n{word}\n")
    result = run("parse", path, "--from", form)
    assert (result.status, result.out.count("#BOS")) == (1, 2)
    assert "in.txt:2: error: the sentence has 20,001 words, more than the limit" in result.err


def test_the_models_methods_refuse_an_overlong_sentence():
    model = transfer.load_model()
    tokens = [transfer.Token("Rat", tag="NN") for _ in range(20_001)]
    sentence = transfer.Sentence("1", tokens)
    with pytest.raises(transfer.UsageError, match="20,000"):
        model.tag([token.word for token in tokens])
    with pytest.raises(transfer.InputError, match="20,000"):
        model.label(sentence, tokens[:2])
    with pytest.raises(transfer.InputError, match="20,000"):
        model.structure(sentence, 0, 2)
    with pytest.raises(transfer.UsageError, match="at most 1,000 nodes"):
        model.structure(transfer.Sentence("1", tokens[:1001]), 0, 1001)


def test_ids_that_are_written_alike_count_as_repeated(write, run):
    row = "1\tRat\t_\tNOUN\tNN\t_\t0\troot\t_\t_\n\n"
    result = run("parse", write("in.conllu", f"# sent_id = s1\n{row}# sent_id = 1\n{row}"))
    numbers = [line.split()[1] for line in result.out.splitlines() if line.startswith("#BOS")]
    assert numbers == ["1", "100000001"]
