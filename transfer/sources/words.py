"""The words of any source, as sentences without phrases."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from transfer.errors import InputError, Warn
from transfer.lfg.export import Export
from transfer.sources.detection import Content
from transfer.sources.source import Source, Sources
from transfer.sources.texts import sentence_of_line
from transfer.treebank.sentence import Sentence, Token

if TYPE_CHECKING:
    from transfer.stats.tokenizer import Tokenizer


def bare_sentences(
    sources: Sources, tokenizer: "Tokenizer", keep_tags: bool, warn: Warn
) -> Iterator[Sentence | InputError]:
    """Tagged text keeps its tags in any case, and a treebank with `keep_tags`."""

    def sentences_in(source: Source) -> Iterator[Sentence | InputError]:
        is_text = source.kind.content is Content.TEXT
        for item in source.items(warn):
            if isinstance(item, Export):
                yield _sentence_of_export(item, tokenizer)
            elif isinstance(item, Sentence):
                yield item if is_text else _without_tree(item, keep_tags)
            elif isinstance(item, InputError):
                yield item

    return sources.read(sentences_in, warn)


def _sentence_of_export(export: Export, tokenizer: "Tokenizer") -> Sentence | InputError:
    sentence = sentence_of_line(export.sentence, export.span.place, tokenizer)
    if not sentence.tokens:
        return InputError("this export has no sentence", export.span.place)
    return sentence


def _without_tree(sentence: Sentence, keep_tags: bool) -> Sentence:
    bare_tokens = []
    for token in sentence.tokens:
        bare = Token(token.word, attributes=token.attributes, line=token.line)
        if keep_tags:
            bare.tag, bare.morph, bare.lemma = token.tag, token.morph, token.lemma
        bare_tokens.append(bare)
    return replace(sentence, tokens=bare_tokens, phrases=[], comment="")
