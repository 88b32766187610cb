"""`analyse`: packed exports for text, or for the words of treebanks, by an LFG grammar."""

from collections.abc import Callable
from functools import partial

from transfer import limits
from transfer.batch.analyses.destination import AnalysesDestination, Explainer, ParseSummary
from transfer.batch.feed import Feed
from transfer.batch.job import Job
from transfer.batch.run import Execution, run_batch
from transfer.commands.arguments import sources_and_parser
from transfer.conversion.parse_record import COUNTS, EXPORTS
from transfer.errors import Reporter, UsageError, print_message
from transfer.sources.source import Inputs, resolve
from transfer.system import clock
from transfer.system.files import PathName
from transfer.system.input_options import InputOptions
from transfer.system.output import Target

DEFAULT_GRAMMAR = "german"
DEFAULT_WHY = 10


def analyse(
    inputs: Inputs,
    output: Target = None,
    *,
    grammar: PathName = DEFAULT_GRAMMAR,
    root: str | None = None,
    form: str | None = None,
    as_json: bool = False,
    why: int | str = DEFAULT_WHY,
    jobs: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = limits.SECONDS,
    resume: bool = False,
    progress: Callable[[int, float], None] | None = None,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> ParseSummary:
    """Parse each sentence, and write the packed export of its optimal solutions.

    The arguments are those of ``tiger-transfer analyse``; `output` is standard output by default.
    """
    options = InputOptions(encoding, functions=functions)
    execution = Execution(jobs, scheduler, resume, progress)
    clock.check_limit(time_limit)
    most_explained = _most_explained(why)
    sources, parser = sources_and_parser(inputs, grammar, root, form, report, options)
    if not parser:
        raise UsageError("analyse needs a grammar")
    explainer = Explainer(partial(parser.reasons, seconds=time_limit), most_explained)
    destination = AnalysesDestination(output, as_json, explainer)
    destination.check_against([*sources.files_read, *parser.files])

    format_name = EXPORTS if destination.takes_exports else COUNTS
    job = Job(format_name=format_name, time_limit=time_limit, parser=parser)
    feed = Feed(sources, text=None, gold=resolve(None, report), form=form)
    return run_batch(feed, job, destination, execution, report)


def _most_explained(why: int | str) -> int | None:
    if why == "all":
        return None
    if not str(why).isdecimal():
        raise UsageError("--why takes a number of sentences, or all")
    return int(why)
