"""`parse`: statistical trees for text, or for the words of treebanks and exports."""

from collections.abc import Collection, Iterable, Iterator

from transfer.batch.destination import Destination
from transfer.batch.formats import choose_format
from transfer.batch.run import write_treebank
from transfer.batch.summary import Summary
from transfer.conversion.export import STATISTICAL
from transfer.conversion.models import Annotator, ModelName, load_model
from transfer.errors import InputError, Reporter, UsageError, print_message
from transfer.sources.source import Inputs, resolve
from transfer.sources.texts import FORMS, text_kind
from transfer.sources.words import bare_sentences
from transfer.system.output import Target, refuse_overwriting
from transfer.treebank.formats.catalog import TREEBANK_FORMATS
from transfer.treebank.sentence import Sentence

METHODS = ("network", "cascade", "chunks")


def parse(
    inputs: Inputs,
    output: Target = None,
    *,
    model: ModelName | None = None,
    to: str | None = None,
    keep_tags: bool = False,
    form: str | None = None,
    method: str = "network",
    report: Reporter = print_message,
) -> Summary:
    """Annotate text, or the words of a treebank. The arguments are those of the command."""
    format_name = choose_format(to, output)
    _check_option("format", format_name, TREEBANK_FORMATS)
    _check_option("form", form, FORMS)
    _check_option("method", method, METHODS)
    loaded_model = load_model(model)
    tokenizer = loaded_model.parts.tokenizer
    sources = resolve(inputs, report, also=text_kind(tokenizer, form))
    refuse_overwriting(output, [*sources.files_read, loaded_model.path])

    sentences = bare_sentences(sources, tokenizer, keep_tags, report)
    parsed = _annotated(sentences, Annotator(loaded_model, report), method)
    summary = write_treebank(parsed, Destination(output, format_name), report)
    summary.statistical = summary.converted
    return summary


def _check_option(option: str, value: str | None, known: Collection[str]) -> None:
    if value is not None and value not in known:
        raise UsageError(f"parse has no {option} {value}; the {option}s: {', '.join(known)}")


def _annotated(
    sentences: Iterable[Sentence | InputError], annotator: Annotator, method: str
) -> Iterator[Sentence | InputError]:
    for sentence in sentences:
        if isinstance(sentence, Sentence):
            annotator.complete(sentence, method)
            sentence.comment = STATISTICAL
        yield sentence
