"""The figures of docs/reference/figures.md. With ``-s``, the tests print them."""

import textwrap

import pytest

from tests.support.boundaries import as_typed, scores, sentence_ends, token_ends
from tests.support.trees import words


def measure(name, text, gold, tokenizer):
    """F for tokens and for sentences."""
    found = [
        ["".join(text[start:end].split()) for start, end in spans]
        for spans in tokenizer.sentences(text)
    ]
    assert max(token_ends(found)) == max(token_ends(gold))
    for_tokens = scores(token_ends(gold), token_ends(found))
    for_sentences = scores(sentence_ends(gold), sentence_ends(found))
    print(f"\n{name}: tokens {for_tokens}, sentences {for_sentences}")
    return for_tokens[-1], for_sentences[-1]


@pytest.mark.parametrize(("name", "least"), [("wikipedia", 89.5), ("novelette", 99.0)])
def test_texts_with_gold_tokens(data, german, name, least):
    blocks = (data / "ortmann" / f"{name}.conll").read_text("utf-8").strip().split("\n\n")
    gold = [[row.split("\t")[1] for row in block.splitlines()] for block in blocks]
    text = (data / "ortmann" / f"{name}.txt").read_text("utf-8")
    tokens, sentences = measure(name, text, gold, german.parts.tokenizer)
    assert tokens >= 99.9
    assert sentences >= least


@pytest.mark.parametrize(("width", "least"), [(None, 95.0), (72, 99.0)])
def test_text_that_is_rebuilt_from_newspaper_sentences(pcc, german, width, least):
    gold = [words(sentence) for sentence in pcc]
    text = wrapped(gold, width) if width else " ".join(map(as_typed, gold))
    tokens, sentences = measure(f"pcc-dev, width {width}", text, gold, german.parts.tokenizer)
    assert tokens >= 99.9
    assert sentences >= least


def wrapped(sentences, width):
    """Without blank lines. A sentence that has no final mark gets lines of its own."""
    paragraphs = [""]
    for sentence in sentences:
        if set(sentence[-2:]) & set(".!?"):
            paragraphs[-1] += f"{as_typed(sentence)} "
        else:
            paragraphs += [as_typed(sentence), ""]
    lines = []
    for paragraph in paragraphs:
        lines += textwrap.wrap(paragraph, width, break_on_hyphens=False)
    return "\n".join(lines)
