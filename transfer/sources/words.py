"""The words of any source, as sentences without phrases, or for a grammar to parse."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from transfer import limits
from transfer.errors import InputError, Place, Warn
from transfer.lfg.export import Export
from transfer.sources.detection import Utterance, Words
from transfer.sources.gauge import Gauge
from transfer.sources.source import Sources
from transfer.sources.texts import sentence_of_line
from transfer.treebank.formats.columns.sentence import without_dependencies
from transfer.treebank.sentence import Sentence, Token

if TYPE_CHECKING:
    from transfer.stats.tokenizer import Tokenizer


def bare_sentences(
    sources: Sources, tokenizer: "Tokenizer", warn: Warn, *, keep_tags: bool
) -> Iterator[Sentence | InputError]:
    """Tagged text keeps its tags in any case, and a treebank with `keep_tags`."""
    for item in sources.items(warn):
        if isinstance(item, Words):
            yield _within_limit(without_dependencies(item.sentence))
        elif isinstance(item, Export):
            yield _sentence_of_export(item, tokenizer)
        elif isinstance(item, Sentence):
            yield _without_tree(without_dependencies(item), keep_tags)
        elif isinstance(item, InputError):
            # A plain error: the sentence of a broken export may be cut short too.
            yield InputError(item.cause, item.place, item.notes)


def utterances(
    sources: Sources, warn: Warn, gauge: Gauge | None = None
) -> Iterator[Utterance | InputError]:
    """Raw text stays a string. The tokens of any other source stay tokens."""
    for item in sources.read(lambda source: source.items(warn), warn, gauge):
        if isinstance(item, Words) and item.written:
            place = item.place or Place("")
            yield Utterance(item.written, place, spans_lines=item.spans_lines)
        elif isinstance(item, Words):
            yield _utterance_of_tokens(item.sentence)
        elif isinstance(item, Sentence):
            yield _utterance_of_tokens(item)
        elif isinstance(item, Export) and item.sentence.strip():
            yield Utterance(item.sentence, item.span.place, item.given_tokens, item.given_id)
        elif isinstance(item, Export):
            yield InputError("this export has no sentence", item.span.place)
        elif isinstance(item, InputError):
            yield InputError(item.cause, item.place, item.notes)


def _utterance_of_tokens(sentence: Sentence) -> Utterance:
    words = tuple(token.word for token in sentence.tokens)
    return Utterance(" ".join(words), sentence.place or Place(""), words, sentence.id)


def _within_limit(sentence: Sentence) -> Sentence | InputError:
    """No treebank could hold a longer one."""
    if len(sentence.tokens) <= limits.TREE_NODES:
        return sentence
    limit = f"the limit of {limits.TREE_NODES:,}"
    cause = f"the sentence has {len(sentence.tokens):,} words, more than {limit}"
    return InputError(cause, sentence.place)


def _sentence_of_export(export: Export, tokenizer: "Tokenizer") -> Sentence | InputError:
    sentence = sentence_of_line(export.sentence, export.span.place, tokenizer)
    if not sentence.tokens:
        return InputError("this export has no sentence", export.span.place)
    return _within_limit(sentence)


def _without_tree(sentence: Sentence, keep_tags: bool) -> Sentence:
    bare_tokens = []
    for token in sentence.tokens:
        bare = Token(token.word, attributes=token.attributes, line=token.line)
        if keep_tags:
            bare.tag, bare.morph, bare.lemma = token.tag, token.morph, token.lemma
        bare_tokens.append(bare)
    return replace(sentence, tokens=bare_tokens, phrases=[], comment="")
