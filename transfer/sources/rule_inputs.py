"""What rules can run on, one at a time: an export, a tree, or bare facts."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias, TypeVar

from transfer.errors import InputError, Place, UsageError
from transfer.lfg.export import BrokenExportError, Export
from transfer.sources.detection import BareFacts, Utterance
from transfer.sources.source import ParsedPiece
from transfer.tiger.numbering import split_prefix
from transfer.treebank.formats.tigerxml.text import from_xml_id
from transfer.treebank.sentence import Sentence

RuleInput: TypeAlias = Export | Sentence | BareFacts

_Picked = TypeVar("_Picked", bound=RuleInput | Utterance)


def rule_inputs_among(items: Iterable[ParsedPiece]) -> Iterator[RuleInput | InputError]:
    return (item for item in items if isinstance(item, RuleInput | InputError))


def text_of(rule_input: RuleInput | Utterance | InputError) -> str:
    """The sentence, even of a broken export. Empty where none is known."""
    if isinstance(rule_input, Sentence):
        return " ".join(token.word for token in rule_input.tokens)
    if isinstance(rule_input, Export | BrokenExportError | Utterance):
        return rule_input.sentence
    return ""


def place_of(rule_input: RuleInput) -> Place | None:
    return rule_input.span.place if isinstance(rule_input, Export) else rule_input.place


def pick_sentence(rule_inputs: Iterable[_Picked | InputError], wanted: str | None) -> _Picked:
    """The one with that id, as `convert` numbers them, or those words; by default the first."""
    for position, rule_input in enumerate(rule_inputs, 1):
        if wanted is None or _is_wanted(rule_input, position, wanted):
            if isinstance(rule_input, InputError):
                raise rule_input
            return rule_input
    raise UsageError(f"there is no sentence {wanted}" if wanted else "the input has no sentence")


def _is_wanted(rule_input: RuleInput | Utterance | InputError, position: int, wanted: str) -> bool:
    # By its words, a broken export must not hide a sound one of the same sentence.
    text = "" if isinstance(rule_input, InputError) else text_of(rule_input)
    if " " in wanted and "".join(wanted.split()) in "".join(text.split()):
        return True
    return from_xml_id(wanted) == from_xml_id(id_of(rule_input, position))


def id_of(rule_input: RuleInput | Utterance | InputError, position: int) -> str:
    """Its id, else the number before its sentence, else its position."""
    if isinstance(rule_input, Utterance):
        return rule_input.id_at(position)
    if isinstance(rule_input, Export) and rule_input.given_id:
        return rule_input.given_id
    if isinstance(rule_input, Sentence) and rule_input.id:
        return rule_input.id
    number = split_prefix(rule_input.sentence)[0] if isinstance(rule_input, Export) else None
    return str(position if number is None else number)
