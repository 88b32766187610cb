"""One word's dependence on another."""

from typing import NamedTuple

from transfer.treebank.sentence import Token


class Dependency(NamedTuple):
    dependent: Token
    label: str
    head: Token
