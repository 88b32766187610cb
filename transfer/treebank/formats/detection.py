"""Telling a treebank's format from its content."""

import re
from collections.abc import Callable, Iterator
from typing import TypeAlias

from transfer.errors import Notice
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Item
from transfer.treebank.formats import conllu, discbrackets
from transfer.treebank.formats.export import reader as export_reader
from transfer.treebank.formats.tigerxml import reader as tigerxml_reader

Loader: TypeAlias = Callable[[TextFile, Callable[[Notice], None]], Iterator[Item]]

_XML = re.compile(r"\s*<[?!a-zA-Z]")
_TIGER_XML = re.compile(r"<(?:corpus|subcorpus|s)[\s>]|<!DOCTYPE\s+corpus|<!ENTITY")
_SIGNS: dict[re.Pattern[str], Loader] = {
    re.compile(r"^[ \t]*#(?:BOS|BOT|FORMAT)[ \t]", re.MULTILINE): export_reader.load,
    re.compile(r"\A\s*\([^\s()]*\s*\(|\A\s*\([^\s()]+ [0-9]+[=)]"): discbrackets.load,
    re.compile(
        r"^1(?:-[0-9]+)?(?:(?:\t[^\t\n]+){9}|(?: +[^ \t\n]+){9})", re.MULTILINE
    ): conllu.load,
}
_SUFFIXES: dict[str, Loader] = {
    ".export": export_reader.load,
    ".export3": export_reader.load,
    ".tigerxml": tigerxml_reader.load,
    ".discbrackets": discbrackets.load,
    ".discbracket": discbrackets.load,
    ".conllu": conllu.load,
}
SUFFIXES = frozenset(_SUFFIXES)


def loader_by_content(file: TextFile) -> Loader | None:
    text = file.beginning
    if _XML.match(text):
        return tigerxml_reader.load if _TIGER_XML.search(text) else None
    return next((loader for sign, loader in _SIGNS.items() if sign.search(text)), None)


def loader_by_suffix(suffix: str) -> Loader | None:
    """For a file whose content tells nothing, so that its error speaks of the right format."""
    return tigerxml_reader.load if suffix == ".xml" else _SUFFIXES.get(suffix)
