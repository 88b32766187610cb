"""`write_trees`: a program's own sentences as a treebank."""

from collections.abc import Iterable
from dataclasses import replace

from transfer.batch.destination import Destination
from transfer.batch.run import write_treebank
from transfer.batch.summary import Summary
from transfer.batch.writers import choose_format
from transfer.commands.arguments import optional_scheme
from transfer.errors import InputError, Reporter, raise_errors
from transfer.system.files import PathName
from transfer.system.output import Target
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
    destination = Destination(output, choose_format(to, output), optional_scheme(scheme))
    if isinstance(sentences, Sentence):
        sentences = [sentences]
    return write_treebank(map(_ready_to_write, sentences), destination, report)


def _ready_to_write(sentence: Sentence) -> Sentence | InputError:
    """A program may give plain pairs as secondary edges, and a number as the id."""
    try:
        check_tree(sentence)
    except InputError as error:
        return error
    for node in sentence.nodes():
        node.secondary = [SecondaryEdge(*edge) for edge in node.secondary]
    return replace(sentence, id=str(sentence.id))
