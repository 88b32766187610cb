"""What a treebank holds beside its sentences."""

from dataclasses import dataclass, field
from typing import TypeAlias

from transfer.errors import InputError, Place
from transfer.treebank.sentence import Sentence

# The kinds of label that both the export format and TIGER-XML declare, by their names in XML.
LABEL_KINDS = ("pos", "morph", "cat", "edgelabel", "secedgelabel")


@dataclass(slots=True)
class Header:
    """The head of a TIGER-XML file, or the tables of an export file."""

    attributes: dict[str, str] = field(default_factory=dict)
    meta: dict[str, str] = field(default_factory=dict)
    # For each kind of label and each other feature: its values, with their descriptions.
    labels: dict[str, dict[str, str]] = field(default_factory=dict)
    # For each feature that is neither a column nor a kind of label: its domain, T, NT or FREC.
    domains: dict[str, str] = field(default_factory=dict)
    # The lines of the export tables, which say more than `labels` does.
    tables: dict[str, list[str]] = field(default_factory=dict)
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Remark:
    """A comment outside the sentences."""

    text: str
    place: Place | None = field(default=None, compare=False)


# What a reader yields. An error stands in the place of a sentence that cannot be read.
Item: TypeAlias = Sentence | Header | Remark | InputError


def labels_in(sentence: Sentence) -> set[tuple[str, str]]:
    """The labels that the sentence uses, as pairs of a kind in `LABEL_KINDS` and a label."""
    nodes = sentence.nodes()
    return {
        *[("pos", token.tag) for token in sentence.tokens],
        *[("morph", token.morph) for token in sentence.tokens],
        *[("cat", phrase.category) for phrase in sentence.phrases],
        *[("edgelabel", node.edge) for node in nodes],
        *[("secedgelabel", edge.label) for node in nodes for edge in node.secondary],
    }
