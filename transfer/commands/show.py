"""`show`: sentences drawn as text or SVG."""

from collections.abc import Collection, Iterator
from itertools import chain

from transfer import limits
from transfer.commands.arguments import Rules, as_list, optional_rule_set, rule_files
from transfer.commands.trees import trees
from transfer.errors import Place, Reporter, UsageError, ignore_message, print_message
from transfer.sources.source import Inputs, resolve
from transfer.system.input_options import InputOptions
from transfer.system.output import (
    Target,
    open_target,
    refuse_overwriting,
    target_path,
    target_suffix,
)
from transfer.treebank.drawing.svg import draw_svg
from transfer.treebank.drawing.terminal import draw_text
from transfer.treebank.formats.tigerxml.text import from_xml_id
from transfer.treebank.sentence import Sentence

_OTHER_PICTURES = (".png", ".pdf", ".jpg", ".jpeg", ".gif", ".eps")


def show(
    inputs: Inputs,
    output: Target = None,
    *,
    sentences: str | int | Collection[str | int] = (),
    rules: Rules | None = None,
    svg: bool = False,
    width: int | None = None,
    time_limit: float | None = limits.SECONDS,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> None:
    """Draw the sentences with these ids, or all, as text; as SVG if asked, or by the suffix."""
    options = InputOptions(encoding, functions=functions)
    suffix = target_suffix(output)
    if suffix in _OTHER_PICTURES:
        raise UsageError("pictures are written as .svg", Place(str(target_path(output))))
    sources = resolve(inputs, report, options=options)
    # `trees` reports the rules' warnings.
    rule_set = optional_rule_set(rules, ignore_message, encoding)
    refuse_overwriting(output, [*sources.files_read, *rule_files(rule_set)])
    chosen = trees(sources, rules=rule_set, time_limit=time_limit, report=report)
    if wanted_ids := {from_xml_id(str(name)) for name in as_list(sentences)}:
        chosen = _with_ids(chosen, wanted_ids)

    first = next(chosen, None)
    if not first:
        # With nothing to draw, an earlier picture stays.
        return
    with open_target(output) as stream:
        if svg or suffix == ".svg":
            stream.write(draw_svg(chain([first], chosen)))
        else:
            stream.write(draw_text(first, width))
            stream.writelines("\n" + draw_text(sentence, width) for sentence in chosen)


def _with_ids(sentences: Iterator[Sentence], wanted_ids: set[str]) -> Iterator[Sentence]:
    """Reading stops at the last one wanted. Raises `UsageError` if one is missing."""
    missing_ids = set(wanted_ids)
    first_id = None
    for sentence in sentences:
        first_id = first_id or sentence.id
        plain_id = from_xml_id(sentence.id)
        if plain_id in missing_ids:
            missing_ids.remove(plain_id)
            yield sentence
            if not missing_ids:
                return
    hint = f"; the first has the id {first_id}" if first_id else ""
    raise UsageError(f"there is no sentence {', '.join(sorted(missing_ids))}{hint}")
