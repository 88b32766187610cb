"""Telling what a file holds, by its name and by its beginning."""

import os
import re
from pathlib import PurePath

from transfer.lfg.text_form.reader import SIGN as TEXT_FORM_SIGN
from transfer.system import compression as unpacking
from transfer.system.decoding import TextFile
from transfer.treebank.formats.detection import (
    SUFFIXES,
    Loader,
    loader_by_content,
    loader_by_suffix,
)

_EXPORT_SUFFIXES = (".pl", ".pro", ".prolog", ".analysis")
_ARCHIVE_SUFFIXES = (".zip", ".tar", ".tgz", ".tbz2", ".txz")
_EXPORT_SIGN = re.compile(r"fstructure\s*\(\s*'")
_PLAIN_EXPORT = re.compile(r"(?:\s|%[^\n]*+)*+fstructure\('")
_OTHER_XML = re.compile(r"<(?!corpus\b)[a-zA-Z]")


def suffix_of(name: str | PurePath) -> str:
    """
    >>> suffix_of("a/S1.PL.gz"), suffix_of("a.b/c")
    ('.pl', '')
    """
    stem, suffix = os.path.splitext(str(name).lower())  # noqa: PTH122
    return os.path.splitext(stem)[1] if suffix in unpacking.SUFFIXES else suffix  # noqa: PTH122


def is_input_by_name(name: str, with_text: bool = False) -> bool:
    """Such a file is an input even if it is damaged, and so gives an error and is not skipped."""
    suffix = suffix_of(name)
    is_text = with_text and suffix == ".txt"
    return is_text or suffix in SUFFIXES or suffix in _EXPORT_SUFFIXES or is_archive_name(name)


def is_archive_name(name: str) -> bool:
    return suffix_of(name) in _ARCHIVE_SUFFIXES


def is_input_by_content(file: TextFile, suffix: str) -> bool:
    beginning = file.beginning
    if TEXT_FORM_SIGN.match(beginning) or _EXPORT_SIGN.search(beginning):
        return True
    if loader_by_content(file):
        # The file of an external subcorpus is read through its corpus.
        return "<corpus" in beginning or "<subcorpus" not in beginning
    if suffix == ".xml" and ("<corpus" in beginning or not _OTHER_XML.search(beginning)):
        return True
    return any(map(_EXPORT_SIGN.search, file.blocks()))


def is_text_form(file: TextFile, suffix: str) -> bool:
    return bool(TEXT_FORM_SIGN.match(file.beginning)) or suffix == ".analysis"


def treebank_loader(file: TextFile, suffix: str) -> Loader | None:
    if _PLAIN_EXPORT.match(file.beginning):
        return None
    if load := loader_by_content(file):
        return load
    return None if _EXPORT_SIGN.search(file.beginning) else loader_by_suffix(suffix)


def is_plain_text(file: TextFile, suffix: str) -> bool:
    if is_text_form(file, suffix) or treebank_loader(file, suffix):
        return False
    return suffix not in _EXPORT_SUFFIXES and not _EXPORT_SIGN.search(file.beginning)
