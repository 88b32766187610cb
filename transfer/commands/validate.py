"""The jobs that look at one treebank: `validate`, `show` and `dependencies`."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import chain

from transfer.commands.arguments import Inputs, Rules, paths_of, rule_set_of, scheme_of
from transfer.commands.convert import trees
from transfer.errors import InputError, Notice, Place, Reporter, UsageError, print_message
from transfer.lfg.export import Export
from transfer.sources.listing import list_files
from transfer.sources.source import items_of
from transfer.system.files import PathName
from transfer.system.output import Target, open_target, refuse_overwriting, target_path
from transfer.treebank.corpus import Header
from transfer.treebank.dependencies import dependencies_of
from transfer.treebank.dependencies.dependency import Dependency
from transfer.treebank.drawing.svg import draw_svg
from transfer.treebank.drawing.terminal import draw_text
from transfer.treebank.formats.tigerxml.text import from_xml_id
from transfer.treebank.scheme import Scheme, fitting_scheme
from transfer.treebank.seen import SeenIds
from transfer.treebank.sentence import Sentence
from transfer.treebank.structure import check_tree, fault
from transfer.treebank.validation import label_faults, oddities, unknown_sources

_OTHER_PICTURES = (".png", ".pdf", ".jpg", ".jpeg", ".gif", ".eps")


@dataclass(slots=True, kw_only=True)
class Findings:
    """How many sentences could be read, and how many errors and warnings there were."""

    sentences: int = 0
    errors: int = 0
    warnings: int = 0


def validate(
    inputs: Inputs, *, scheme: PathName | None = None, report: Reporter = print_message
) -> Findings:
    """Check the structure and the labels of treebanks. `report` gets each finding."""
    findings, chosen = Findings(), scheme_of(scheme)

    def count(message: Notice | InputError) -> None:
        findings.errors += isinstance(message, InputError)
        findings.warnings += isinstance(message, Notice)
        report(message)

    ids = SeenIds()
    for path in list_files(paths_of(inputs), count):
        findings.sentences += _validate_file(path, chosen, ids, count)
    return findings


def _validate_file(path: str, scheme: Scheme | None, all_ids: SeenIds, report: Reporter) -> int:
    """Returns the number of sentences that could be read."""
    header, own_ids, sentences, has_shared_ids = Header(), SeenIds(), 0, False
    for item in items_of([path], report):
        if isinstance(item, Export):
            report(InputError("this is an XLE export; convert it first", item.span.place))
            break
        if isinstance(item, InputError):
            report(item)
        elif isinstance(item, Header):
            header = item
        elif isinstance(item, Sentence):
            sentences += 1
            if not item.id:
                item.id = str(sentences)
            elif not own_ids.claim(item.id):
                report(fault(item, "an earlier sentence has the same id"))
            elif not all_ids.claim(item.id) and not has_shared_ids:
                # Files may each count from 1, so this is a warning, and one for each file.
                has_shared_ids = True
                report(Notice(f"an earlier file has the id {item.id} too", item.place))
            for error in label_faults(item, header, scheme):
                report(error)
            for notice in chain(unknown_sources(item, header), oddities(item, scheme)):
                report(notice)
    return sentences


def show(
    inputs: Inputs,
    output: Target = None,
    *,
    sentences: str | int | Collection[str | int] = (),
    rules: Rules | None = None,
    svg: bool = False,
    width: int | None = None,
    report: Reporter = print_message,
) -> None:
    """Draw the sentences with these ids, or all, as text; as SVG if asked, or by the suffix."""
    path = target_path(output)
    suffix = path.suffix.lower() if path else ""
    if suffix in _OTHER_PICTURES:
        raise UsageError("pictures are written as .svg", Place(str(path)))
    files = list_files(paths_of(inputs), report)
    rule_set = None if rules is None else rule_set_of(rules, lambda _: None)
    refuse_overwriting(output, [*files, *(rule_set.files if rule_set else ())])
    chosen = _chosen(
        trees(files, rules=rule_set, report=report),
        [sentences] if isinstance(sentences, str | int) else sentences,
    )
    # With nothing to draw, an earlier picture stays.
    if not (first := next(chosen, None)):
        return
    with open_target(output) as stream:
        if svg or suffix == ".svg":
            stream.write(draw_svg(chain([first], chosen)))
        else:
            stream.write(draw_text(first, width))
            stream.writelines("\n" + draw_text(sentence, width) for sentence in chosen)


def _chosen(sentences: Iterator[Sentence], ids: Collection[str | int]) -> Iterator[Sentence]:
    """Reading stops at the last one wanted."""
    if not ids:
        yield from sentences
        return
    wanted, first = {from_xml_id(str(it)) for it in ids}, None
    for sentence in sentences:
        first = first or sentence.id
        if (key := from_xml_id(sentence.id)) in wanted:
            wanted.remove(key)
            yield sentence
            if not wanted:
                return
    hint = f"; the first has the id {first}" if first else ""
    raise UsageError(f"there is no sentence {', '.join(sorted(wanted))}{hint}")


def dependencies(sentence: Sentence, *, scheme: PathName | None = None) -> list[Dependency]:
    """The sentence's dependencies, in the order of the dependent words."""
    check_tree(sentence)
    return dependencies_of(sentence, scheme_of(scheme) or fitting_scheme(sentence))
