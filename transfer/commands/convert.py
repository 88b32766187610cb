"""The jobs that convert: `convert` to a file, and `trees` to the caller."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

from transfer.batch.destination import Destination
from transfer.batch.fingerprints import digest_of, file_digest, shipped_digest
from transfer.batch.formats import TEXT_FORMS, TREE_FORMATS, choose_format, refuse_for_trees
from transfer.batch.job import Job
from transfer.batch.journal import kept_journal
from transfer.batch.numbering import Batch, Summary
from transfer.batch.results import Result
from transfer.batch.schedule import Event, Schedule
from transfer.batch.units import (
    Element,
    Unit,
    elements_of,
    sentences_in,
    with_gold,
    with_lines,
)
from transfer.commands.arguments import Inputs, Rules, paths_of, rule_set_of, scheme_of
from transfer.conversion.choosing import Wishes
from transfer.conversion.export import Settings
from transfer.conversion.fallback import Fallback
from transfer.conversion.gold.treebank import GoldTreebank
from transfer.conversion.models import ModelName
from transfer.errors import Reporter, UsageError, print_message, raise_errors
from transfer.lfg.export import Export
from transfer.lfg.sections import Section
from transfer.sources.listing import Files, existing, is_pipe, list_files
from transfer.sources.source import Gauge, pieces_of
from transfer.system.collector import rare_collections
from transfer.system.files import STANDARD_STREAM, PathName, is_replaceable, remove_drafts
from transfer.system.output import Target, refuse_overwriting, target_path
from transfer.treebank.sentence import Sentence

TIME_LIMIT = 60.0
# So many elements at the start of the input are searched for a sign of its language.
_FIRST_ELEMENTS = 30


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
    reading: int | str | None = None,
    decisions: PathName | None = None,
    ranking: PathName | None = None,
    ignore_select: bool = False,
    gold: Inputs | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = TIME_LIMIT,
    resume: bool = False,
    report_file: Target = None,
    progress: Callable[[int, float], None] | None = None,
    report: Reporter = print_message,
) -> Summary:
    """Convert XLE exports and treebanks to a file or stream.

    The arguments are those of ``tiger-transfer convert``; `output` is standard output by default.
    `report` gets each warning, and the error of each sentence that fails while the rest go on.
    `progress` gets the number of sentences done, and the share of the input that has been read.
    """
    format_name = choose_format(to, target_path(output))
    if before_rules and format_name in TREE_FORMATS:
        raise UsageError("there is no tree before the rules; choose the format facts or prolog")
    if (jobs is not None and jobs < 1) or not (time_limit or 0) >= 0 or scheduler == "":
        raise UsageError(
            "jobs takes a positive number, time_limit no negative one, and scheduler an address"
        )
    rule_set = None if rules is None else rule_set_of(rules, report)
    files = list_files(paths_of(inputs), report)
    destination = Destination(output, format_name, scheme_of(scheme), report_file)
    applies_rules = not before_rules and format_name not in TEXT_FORMS
    settings = Settings(rule_set, keep_unary, applies_rules, format_name in TREE_FORMATS)
    backup = Fallback(fallback, model, rule_set)
    wishes = Wishes.of(reading, decisions, ranking, ignore_select)
    if wishes.wants_all and not settings.builds_tree:
        raise UsageError("all readings can be written only as trees")
    gold_files = list_files(paths_of(gold), report)
    helpers = [*paths_of(text), *paths_of(scheme), *(rule_set.files if rule_set else ())]
    helpers += [*map(Path, files.lists), *([backup.model.path] if backup.model else [])]
    helpers += [*wishes.files, *map(Path, gold_files + gold_files.lists)]
    _check_targets(destination, files, helpers)
    job = Job(settings, format_name, backup if settings.builds_tree else None, time_limit, wishes)
    gauge = Gauge(files) if progress else None

    with ExitStack() as stack:
        stack.enter_context(rare_collections())
        journal = pool = None
        if (
            target := _resumable(output, [*files, *gold_files, *map(str, paths_of(text))], resume)
        ) is not None:
            journal = stack.enter_context(
                kept_journal(target, _fingerprint(job, text, gold_files), files, resume, report)
            )
            if earlier_report := target_path(report_file):
                remove_drafts(earlier_report)
        elements = _elements(files, text, _gold(gold_files, report), job, gauge)
        if scheduler:
            from transfer.batch.cluster import ClusterPool

            pool = stack.enter_context(closing(ClusterPool(job, scheduler, report)))
        events = stack.enter_context(closing(Schedule(job, jobs, journal, pool).events(elements)))
        tick = (lambda done: progress(done, gauge.share())) if progress and gauge else None
        return destination.write(_with_unmet(events, wishes), report, tick)


def trees(
    inputs: Inputs,
    *,
    rules: Rules | None = None,
    text: PathName | None = None,
    keep_unary: bool = False,
    model: ModelName | None = None,
    fallback: bool = True,
    reading: int | str | None = None,
    decisions: PathName | None = None,
    ranking: PathName | None = None,
    ignore_select: bool = False,
    gold: Inputs | None = None,
    report: Reporter = raise_errors,
) -> Iterator[Sentence]:
    """Yield the tree of each XLE export, and each tree of a treebank.

    A sentence that fails raises `InputError`, unless `report` is given and takes the error.
    """
    settings = Settings(None if rules is None else rule_set_of(rules, report), keep_unary)
    wishes = Wishes.of(reading, decisions, ranking, ignore_select)
    job = Job(settings, fallback=Fallback(fallback, model, settings.rules), wishes=wishes)
    treebank = _gold(list_files(paths_of(gold), report), report)
    events = Schedule(job).events(
        _elements(list_files(paths_of(inputs), report), text, treebank, job)
    )
    results = (it for _, it in Batch(report).run(_with_unmet(events, wishes)))
    return (tree for it in results if it.tree for tree in (it.tree, *it.others))


def _with_unmet(events: Iterable[Event], wishes: Wishes) -> Iterator[Event]:
    met: set[int | str] = set()
    for event in events:
        met.update(event.met if isinstance(event, Result) else ())
        yield event
    yield from wishes.unmet(met)


def _gold(files: Files, report: Reporter) -> GoldTreebank | None:
    return GoldTreebank(files, report) if files else None


def _check_targets(destination: Destination, files: Files, helpers: list[Path]) -> None:
    output, report_file = destination.output, destination.report_file
    for target in (output, report_file):
        refuse_overwriting(target, chain(files, map(str, helpers)))
    first, second = target_path(output), target_path(report_file)
    are_standard = report_file == STANDARD_STREAM and output in (None, STANDARD_STREAM)
    if are_standard or (
        first and second and is_replaceable(first) and first.resolve() == second.resolve()
    ):
        raise UsageError("the report and the output cannot go to the same place")


def _resumable(output: Target, sources: list[str], resume: bool) -> Path | None:
    """The output's path, if the run can keep a journal."""
    target = target_path(output)
    if not target or not is_replaceable(target):
        obstacle = "--resume needs an output file, named by -o"
    elif any(map(is_pipe, sources)):
        obstacle = "--resume needs files as inputs; a pipe cannot be read again"
    else:
        return target
    if resume:
        raise UsageError(obstacle)
    return None


def _fingerprint(job: Job, text: PathName | None, gold: Files) -> dict[str, Any]:
    """What the results depend on besides the inputs, by the names that a refusal uses."""
    settings, fallback = job.settings, job.fallback
    texts = settings.rules.record.texts.values() if settings.rules else ()
    return {
        "rules": digest_of([it.encode(errors="replace") for it in (settings.rules.name, *texts)])
        if settings.rules
        else None,
        "shipped rules or model": shipped_digest(),
        "model": fallback and fallback.model and file_digest(fallback.model.path),
        "text of --text": None if text is None else file_digest(Path(text)),
        "choice of readings": digest_of([ascii(job.wishes).encode()]),
        "gold treebank": list(map(file_digest, gold)),
        "output format": job.format_name,
        "option --keep-unary": settings.keep_unary,
        "option --before-rules": settings.applies_rules,
        "option --no-fallback": fallback and fallback.is_on,
    }


def _elements(
    files: Files,
    text: PathName | None,
    gold: GoldTreebank | None,
    job: Job,
    gauge: Gauge | None = None,
) -> Iterator[Element]:
    """Also shows the first exports to the job's fallback."""
    elements: Iterator[Element] = elements_of(partial(pieces_of, files, gauge=gauge))
    if text is not None or gold:
        # To match them with lines and gold trees, the exports are read once beforehand.
        preview: Iterable[Element] = elements_of(partial(pieces_of, files))
        if any(map(is_pipe, files)):
            preview = list(elements)
            elements = iter(preview)
        sentences = sentences_in(preview)
        elements = with_gold(elements, sentences, gold) if gold else elements
    first = list(islice(elements, _FIRST_ELEMENTS))
    if job.fallback:
        job.fallback.foresee(_exports_in(first))
    elements = chain(first, elements)
    if text is not None:
        elements = with_lines(elements, sentences, existing(Path(text)))
    return map(partial(_fitting, job.format_name), elements)


def _exports_in(elements: list[Element]) -> Iterator[Export]:
    for element in elements:
        if isinstance(element, Unit) and isinstance(element.piece, Section):
            yield from (it for it in element.items(lambda _: None) if isinstance(it, Export))


def _fitting(format_name: str, element: Element) -> Element:
    if isinstance(element, Unit) and isinstance(element.piece, Sentence):
        refuse_for_trees(format_name)
    return element
