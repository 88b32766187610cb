"""The jobs that make trees and facts: `convert`, `trees`, `write_trees` and `rewrite_facts`."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from transfer.errors import InputError, UsageError
from transfer.lfg.export import BrokenExportError, Export
from transfer.pipeline.arguments import (
    Inputs,
    PathName,
    Rules,
    paths_of,
    print_message,
    raise_errors,
    rule_set_of,
    scheme_of,
)
from transfer.pipeline.batch import Batch, Reporter, Summary
from transfer.pipeline.conversion import Settings
from transfer.pipeline.fallback import Fallback
from transfer.pipeline.formats import TEXT_FORMS, TREE_FORMATS, choose_format, open_output
from transfer.pipeline.inputs import existing, items_of, list_files
from transfer.pipeline.models import ModelName
from transfer.pipeline.originals import Originals
from transfer.pipeline.targets import Target, open_target, refuse_overwriting, target_path
from transfer.prolog.facts import read_facts
from transfer.prolog.writer import write_facts
from transfer.treebank.corpus import Header, Item, Remark
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import SecondaryEdge, Sentence
from transfer.treebank.structure import check_tree


class _NothingToWriteError(Exception):
    """Leaves an earlier output file as it was."""


def convert(
    inputs: Inputs,
    output: Target = None,
    *,
    rules: Rules | None = None,
    to: str | None = None,
    text: PathName | None = None,
    keep_unary: bool = False,
    before_rules: bool = False,
    scheme: PathName | None = None,
    model: ModelName | None = None,
    fallback: bool = True,
    report: Reporter = print_message,
) -> Summary:
    """Convert XLE exports and treebanks, given as files or folders, to a file or stream.

    The arguments are those of ``tiger-transfer convert``; `output` is standard output by default.
    `report` gets each warning, and the error of each sentence that fails while the rest go on.
    Raises `UsageError` or `RuleError` before anything is written.
    """
    format_name = choose_format(to, target_path(output))
    if before_rules and format_name in TREE_FORMATS:
        raise UsageError("there is no tree before the rules; choose the format facts or prolog")
    rule_set = None if rules is None else rule_set_of(rules, report)
    files = list_files(paths_of(inputs), report)
    backup = Fallback(fallback, model, rule_set, report)
    helpers = [*paths_of(text), *paths_of(scheme), *(rule_set.files if rule_set else ())]
    helpers += [backup.model.path] if backup.model else []
    refuse_overwriting(output, [*files, *helpers])
    applies_rules = not before_rules and format_name not in TEXT_FORMS
    settings = Settings(rule_set, keep_unary, applies_rules, format_name in TREE_FORMATS)
    originals, items = _with_originals(files, text, backup, report)
    batch = Batch(settings, originals, report, backup if settings.builds_tree else None)
    return write_batch(batch, items, output, format_name, scheme_of(scheme))


def write_trees(
    sentences: Sentence | Iterable[Sentence],
    output: Target = None,
    *,
    to: str | None = None,
    scheme: PathName | None = None,
    report: Reporter = raise_errors,
) -> Summary:
    """Write sentences as a treebank.

    One that is no tree raises `InputError`, unless `report` is given and takes the error.
    """
    format_name = choose_format(to, target_path(output))
    batch = Batch(Settings(builds_tree=format_name in TREE_FORMATS), None, report)
    sentences = [sentences] if isinstance(sentences, Sentence) else sentences
    return write_batch(batch, map(_checked, sentences), output, format_name, scheme_of(scheme))


def _checked(sentence: Sentence) -> Sentence | InputError:
    try:
        check_tree(sentence)
    except InputError as error:
        return error
    for node in sentence.nodes():
        node.secondary = [SecondaryEdge(*edge) for edge in node.secondary]
    return replace(sentence, id=str(sentence.id))


def write_batch(
    batch: Batch,
    items: Iterable[Export | Item],
    output: Target,
    format_name: str,
    scheme: Scheme | None,
) -> Summary:
    with suppress(_NothingToWriteError), open_target(output) as stream:
        writer = open_output(format_name, stream, batch.warn, scheme)
        for _ in batch.run(items, writer):
            pass
        writer.finish()
        if batch.summary.failed and not batch.summary.converted:
            raise _NothingToWriteError
    return batch.summary


def trees(
    inputs: Inputs,
    *,
    rules: Rules | None = None,
    text: PathName | None = None,
    keep_unary: bool = False,
    model: ModelName | None = None,
    fallback: bool = True,
    report: Reporter = raise_errors,
) -> Iterator[Sentence]:
    """Yield the tree of each XLE export, and each tree of a treebank.

    A sentence that fails raises `InputError`, unless `report` is given and takes the error.
    """
    settings = Settings(None if rules is None else rule_set_of(rules, report), keep_unary)
    backup = Fallback(fallback, model, settings.rules, report)
    originals, items = _with_originals(list_files(paths_of(inputs), report), text, backup, report)
    conversions = Batch(settings, originals, report, backup).run(items)
    return (conversion.tree for conversion in conversions if conversion.tree)


def rewrite_facts(
    rules: Rules, facts: str, *, name: str = "<facts>", report: Reporter = print_message
) -> Iterator[list[str]]:
    """Run rules over facts in Prolog text, and yield each outcome lazily as sorted lines.

    `name` stands for the text in errors. `report` gets each conflict once.
    """
    reported = set()
    for outcome in rule_set_of(rules, report).outcomes(read_facts(facts, name)):
        for conflict in outcome.conflicts:
            if conflict.origin not in reported:
                reported.add(conflict.origin)
                report(conflict.notice())
        yield write_facts(outcome.facts)


def _with_originals(
    files: list[Path], text: PathName | None, fallback: Fallback, report: Reporter
) -> tuple[Originals | None, Iterable[Export | Item]]:
    """To tell which lines of the text have no export, the input is read once beforehand."""
    items: Iterable[Export | Item] = items_of(files, report)
    if text is None:
        return None, items
    path = existing(Path(text))
    preview: Iterable[Export | Item] = items_of(files, lambda _: None)
    if not all(it.is_file() for it in files):
        # A pipe cannot be read twice.
        preview = items = list(items)
    sentences = []
    for item in preview:
        if isinstance(item, Export):
            fallback.foresee(item)
        if not isinstance(item, Header | Remark):
            sentences.append(item.sentence if isinstance(item, Export | BrokenExportError) else "")
    return Originals(path, sentences), items
