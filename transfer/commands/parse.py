"""`parse`: statistical trees for text, or for the words of treebanks and exports."""

from collections.abc import Collection

from transfer.batch.destination import Destination
from transfer.batch.job import Job
from transfer.batch.schedule import Schedule
from transfer.batch.summary import Summary
from transfer.batch.units import Unit
from transfer.batch.writers import choose_format
from transfer.conversion.fallback import Fallback
from transfer.conversion.language_check import is_german_model, with_language_check
from transfer.conversion.models import ModelName, load_model
from transfer.errors import Reporter, UsageError, print_message
from transfer.sources.detection import Words
from transfer.sources.source import Inputs, resolve
from transfer.sources.texts import FORMS, text_kind
from transfer.sources.words import bare_sentences
from transfer.system.input_options import InputOptions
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
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> Summary:
    """Annotate text, or the words of a treebank. The arguments are those of the command."""
    options = InputOptions(encoding, functions=functions)
    format_name = choose_format(to, output)
    _check_option("format", format_name, TREEBANK_FORMATS)
    _check_option("form", form, FORMS)
    _check_option("method", method, METHODS)
    loaded_model = load_model(model)
    tokenizer = loaded_model.parts.tokenizer
    sources = resolve(inputs, report, also=text_kind(tokenizer, form), options=options)
    refuse_overwriting(output, [*sources.files_read, loaded_model.path])

    sentences = bare_sentences(sources, tokenizer, report, keep_tags=keep_tags)
    if is_german_model(loaded_model):
        sentences = with_language_check(sentences, "model", report)
    pieces = (Words(item) if isinstance(item, Sentence) else item for item in sentences)
    fallback = Fallback(is_on=True, model=loaded_model, rules=None, method=method)
    events = Schedule(Job(format_name=format_name, fallback=fallback)).events(map(Unit, pieces))
    return Destination(output, format_name, keeps_repeated_ids=False).write(events, report)


def _check_option(option: str, value: str | None, known: Collection[str]) -> None:
    if value is not None and value not in known:
        raise UsageError(f"parse has no {option} {value}; the {option}s: {', '.join(known)}")
