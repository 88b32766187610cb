import random

import pytest

from transfer.errors import InputError
from transfer.morphology.lattice import as_lattice
from transfer.morphology.multiwords import Multiwords
from transfer.morphology.tokens import Token

NONE = Multiwords([])
COPY = ['0, 0, "?"', '0, 0, "@":" "']


def spelt(tokens, finals=None, vertex=0):
    """The texts along each path, joined by bars."""
    finals = finals or {max(token.target for token in tokens)}
    paths = [""] if vertex in finals else []
    for token in tokens:
        if token.source == vertex:
            paths += [f"{token.text}|{rest}" for rest in spelt(tokens, finals, token.target)]
    return sorted(path.rstrip("|") for path in paths)


@pytest.fixture
def tokenizer(load):
    def tokenizer(arcs, rest=""):
        clauses = ["network(n).", *(f"arc(n, {arc})." for arc in arcs), "final(n, 0)."]
        return load(f"TOKENIZE:\ntok.pl\n{rest}", {"tok.pl": "\n".join(clauses)})

    return tokenizer


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (" Au-delà\tdu  pont!", "Au-delà|du|pont|!"),
        ("a,b;c?! d.", "a|,|b|;|c|?|!|d|."),
        ("3.5, 1,000 10:30: 7.", "3.5|,|1,000|10:30|:|7|."),
        ("„Ja“ (z.B. so)...", "„|Ja|“|(|z.B|.|so|)|..."),
        ("'don't' a@b.de 5%", "'|don't|'|a@b.de|5%"),
        ("cafe\u0301 好。", "cafe\u0301|好|。"),
    ],
)
def test_the_default_tokenizer(load, sentence, expected):
    assert spelt(load().tokens(sentence, NONE)) == [expected]


def test_the_default_tokenizer_loses_nothing(load):
    chance = random.Random(1)
    for _ in range(300):
        sentence = "".join(chance.choices("a1.,:'’ \n\u00a0-(…\\]^", k=chance.randrange(12)))
        tokens = load().tokens(sentence, NONE)
        assert "".join(token.text for token in tokens) == "".join(sentence.split())
        assert all(sentence[token.start : token.end] == token.text for token in tokens)


def test_given_tokens_stay_as_they_are(tokenizer):
    tokens = tokenizer(COPY).tokens(["l'a.", "New", "York"], Multiwords(["New York", "l'"]))
    assert tokens == [
        Token("l'a.", 0, 1, 0, 4),
        Token("New", 1, 2, 5, 8),
        Token("New York", 1, 3, 5, 13),
        Token("York", 2, 3, 9, 13),
    ]


@pytest.mark.parametrize(
    ("sentence", "headwords", "expected"),
    [
        ("a  b c", ["a b", "b c", "a b c d"], ["a b|c", "a|b c", "a|b|c"]),
        ("z. B.", ["z. B."], ["z. B.", "z|.|B|."]),
        ("Mr. X", ["Mr."], ["Mr.|X", "Mr|.|X"]),
        ("Mr . X", ["Mr."], ["Mr|.|X"]),
        ("l'eau", ["l'"], ["l'eau", "l'|eau"]),
        ("Jo's", ["'s"], ["Jo's", "Jo|'s"]),
        ("près d'ici", ["d'", "près d'"], ["près d'|ici", "près|d'ici", "près|d'|ici"]),
    ],
)
def test_headwords_add_tokens(load, sentence, headwords, expected):
    assert spelt(load().tokens(sentence, Multiwords(headwords))) == expected


def test_a_tokenizer_gets_the_lexicons_multiwords_only_on_request(tokenizer):
    multiwords = Multiwords(["a b"])
    assert spelt(tokenizer(COPY).tokens("a b", multiwords)) == ["a|b"]
    # This one also gives the multiword itself, which must not count twice.
    both = tokenizer([*COPY, '0, 0, " "'], "BuildMultiwordsFromLexicon:")
    assert spelt(both.tokens("a b", multiwords)) == ["a b", "a|b"]


def test_multiwords_from_analysers(load):
    files = {"words.txt": "ad hoc : /ad hoc/ +Adv\netc. : /etc./ +Adv"}
    assert spelt(load("ANALYZE:\nwords.txt", files).tokens("ad hoc", NONE)) == ["ad|hoc"]
    assert spelt(load("ANALYZE:\nwords.txt").tokens("etc.", NONE)) == ["etc.", "etc|."]
    assert spelt(load("MULTIWORD:\nwords.txt").tokens("ad hoc", NONE)) == ["ad hoc", "ad|hoc"]
    tagged = load("ANALYZE:\nwords.txt\nBuildMultiwordsFromMorphology:\nTag = +MWE")
    assert spelt(tagged.tokens("ad hoc", NONE)) == ["ad hoc", "ad|hoc"]
    assert tagged.analyses("ad hoc") == (("ad hoc", "+Adv", "+MWE"),)


def test_a_guesser_joins_nothing(load):
    files = {"guess.pl": 'arc(n, 0, 0, "?").\narc(n, 0, 1, "+N":"0").\nfinal(n, 1).'}
    morphology = load("ANALYZE:\nguess.pl\nBuildMultiwordsFromMorphology:", files)
    assert spelt(morphology.tokens("a b.", NONE)) == ["a|b|."]


def test_ambiguity_stays_packed(tokenizer):
    morphology = tokenizer([*COPY, '0, 0, "A"', '0, 0, "a":"A"', '0, 0, "0":"0"'])
    assert spelt(morphology.tokens("Ax  A", NONE)) == ["Ax|A", "Ax|a", "ax|A", "ax|a"]
    assert len(morphology.tokens("Ax " * 500, NONE)) == 1000
    with pytest.raises(InputError, match="limit"):
        morphology.tokens("A" * 40, NONE)


def test_an_output_may_end_where_another_goes_on(load):
    arcs = "0\t1\ta\ta\n1\t2\tb\t@0@\n2\t3\t@\t@0@\n1\n3\n"
    assert spelt(load("TOKENIZE:\nt.att", {"t.att": arcs}).tokens("a", NONE)) == ["a", "ab"]


def test_the_halves_of_a_contraction_share_its_place(tokenizer):
    arcs = ['0, 1, "i"', '1, 2, "n":"m"', '2, 3, "@":"0"', '3, 0, "d":"0"']
    tokens = tokenizer(COPY + arcs).tokens("x im y", NONE)
    places = [(token.text, token.start, token.end) for token in tokens]
    assert places == [("x", 0, 1), ("in", 2, 4), ("d", 2, 4), ("y", 5, 6)]


def test_an_at_sign_in_the_sentence_is_no_boundary(tokenizer):
    assert spelt(tokenizer([*COPY, '0, 0, "@"']).tokens("a@b @", NONE)) == ["a@b|@"]


@pytest.mark.parametrize("arc", ['0, 0, "0":","', '0, 1, ","'])
@pytest.mark.parametrize("sentence", ["a, b", "a , b", "a ,b"])
def test_what_a_tokenizer_drops_or_rejects_goes_to_the_default(tokenizer, arc, sentence):
    assert spelt(tokenizer([*COPY, arc]).tokens(sentence, NONE)) == ["a|,|b"]


def test_endless_tokenizations_are_an_error(tokenizer):
    with pytest.raises(InputError, match="endlessly many results for 'a'"):
        tokenizer([*COPY, '0, 0, ",":"0"']).tokens("a", NONE)


def test_a_lattice_spells_each_path_of_any_graph_once():
    chance = random.Random(2)
    for _ in range(300):
        ends = [sorted(chance.sample(range(6), 2)) for _ in range(10)]
        graph = [Token(chance.choice("ab"), source, target, 0, 0) for source, target in ends]
        lattice = as_lattice(graph, {3, 5})
        expected = sorted(set(spelt(graph, {3, 5})))
        assert (spelt(lattice) if lattice else []) == expected
        if lattice:
            last = max(token.target for token in lattice)
            assert all(token.source < token.target for token in lattice)
            assert {token.source for token in lattice} == set(range(last))
            assert {token.target for token in lattice} == set(range(1, last + 1))
