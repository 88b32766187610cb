"""The jobs that take a program's own data: `write_trees` and `rewrite_facts`."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from transfer.batch.destination import Destination
from transfer.batch.formats import choose_format
from transfer.batch.numbering import Summary
from transfer.commands.arguments import Rules, rule_set_of, scheme_of
from transfer.errors import InputError, Reporter, print_message, raise_errors
from transfer.prolog.facts import read_facts
from transfer.prolog.writer import write_facts
from transfer.system.files import PathName
from transfer.system.output import Target, target_path
from transfer.treebank.sentence import SecondaryEdge, Sentence
from transfer.treebank.structure import check_tree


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
    sentences = [sentences] if isinstance(sentences, Sentence) else sentences
    return Destination(output, format_name, scheme_of(scheme)).write_trees(
        map(_checked, sentences), report
    )


def _checked(sentence: Sentence) -> Sentence | InputError:
    try:
        check_tree(sentence)
    except InputError as error:
        return error
    for node in sentence.nodes():
        node.secondary = [SecondaryEdge(*edge) for edge in node.secondary]
    return replace(sentence, id=str(sentence.id))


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
