"""The treebank formats. A row here is all that the commands need to read and write a new one."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TextIO

from transfer.errors import Warn
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Item
from transfer.treebank.formats.brackets import reader as bracket_reader
from transfer.treebank.formats.brackets.evidence import is_made_of_trees
from transfer.treebank.formats.brackets.syntax import SIGN as BRACKET_SIGN
from transfer.treebank.formats.brackets.writer import DiscBracketWriter, DiscPennWriter, PennWriter
from transfer.treebank.formats.columns import reader as columns_reader
from transfer.treebank.formats.columns.layouts import is_conll
from transfer.treebank.formats.columns.writer import ConlluWriter, PlusWriter
from transfer.treebank.formats.export import reader as export_reader
from transfer.treebank.formats.export.writer import ExportWriter
from transfer.treebank.formats.writer import Writer
from transfer.treebank.scheme import Scheme

_MARKUP = re.compile(r"\s*<[?!a-zA-Z]")


@dataclass(frozen=True, slots=True, kw_only=True)
class InputFormat:
    """A format that is read."""

    name: str
    # A file with one of these is taken for an input, and for an output in this format.
    suffixes: tuple[str, ...]
    # Other things have these too, so only the content makes such a file an input.
    shared_suffixes: tuple[str, ...] = ()
    # Found in the beginning of a file of this format. The first format with its sign wins.
    sign: re.Pattern[str] | Callable[[str], bool]
    # If a text may have the sign too: whether the beginning is surely of this format.
    is_no_text: Callable[[str], bool] | None = None
    is_markup: bool = False
    load: Callable[[TextFile, Warn], Iterator[Item]]

    def shows_in(self, beginning: str) -> bool:
        """Whether a file that begins so is of this format."""
        is_markup = bool(_MARKUP.match(beginning))
        finds_sign = self.sign.search if isinstance(self.sign, re.Pattern) else self.sign
        return is_markup == self.is_markup and bool(finds_sign(beginning))


@dataclass(frozen=True, slots=True, kw_only=True)
class TreebankFormat(InputFormat):
    """A format that is written too. `--to` takes its name."""

    writer: Callable[[TextIO, Callable[[str], None], Scheme | None], Writer]


def _load_tigerxml(file: TextFile, warn: Warn) -> Iterator[Item]:
    # Here and below, lxml is imported late, so that a run without XML starts sooner.
    from transfer.treebank.formats.tigerxml.reader import load

    return load(file, warn)


def _tigerxml_writer(stream: TextIO, warn: Callable[[str], None], _scheme: Scheme | None) -> Writer:
    from transfer.treebank.formats.tigerxml.writer import TigerXmlWriter

    return TigerXmlWriter(stream, warn)


def _load_exportxml(file: TextFile, warn: Warn) -> Iterator[Item]:
    from transfer.treebank.formats.exportxml.reader import load

    return load(file, warn)


_EXPORT_SIGN = re.compile(r"^[ \t]*#(?:BOS|BOT|FORMAT)[ \t]", re.MULTILINE)

_FORMATS = (
    TreebankFormat(
        name="export",
        suffixes=(".export",),
        sign=_EXPORT_SIGN,
        load=export_reader.load,
        writer=lambda stream, warn, _scheme: ExportWriter(stream, warn, 4),
    ),
    # Its reader is that of `export`, which tells the two apart.
    TreebankFormat(
        name="export3",
        suffixes=(".export3",),
        sign=_EXPORT_SIGN,
        load=export_reader.load,
        writer=lambda stream, warn, _scheme: ExportWriter(stream, warn, 3),
    ),
    TreebankFormat(
        name="tigerxml",
        suffixes=(".tigerxml",),
        shared_suffixes=(".xml",),
        sign=re.compile(r"<(?:corpus|subcorpus|s)[\s>]|<!DOCTYPE\s+corpus|<!ENTITY"),
        is_markup=True,
        load=_load_tigerxml,
        writer=_tigerxml_writer,
    ),
    TreebankFormat(
        name="discbrackets",
        suffixes=(".discbrackets", ".discbracket"),
        sign=BRACKET_SIGN,
        is_no_text=is_made_of_trees,
        load=bracket_reader.load,
        writer=lambda stream, warn, _scheme: DiscBracketWriter(stream, warn),
    ),
    # All brackets have one reader.
    TreebankFormat(
        name="discpenn",
        suffixes=(".discpenn",),
        sign=BRACKET_SIGN,
        is_no_text=is_made_of_trees,
        load=bracket_reader.load,
        writer=lambda stream, warn, _scheme: DiscPennWriter(stream, warn),
    ),
    TreebankFormat(
        name="penn",
        suffixes=(".mrg", ".ptb", ".penn", ".psd"),
        sign=BRACKET_SIGN,
        is_no_text=is_made_of_trees,
        load=bracket_reader.load,
        writer=PennWriter,
    ),
    TreebankFormat(
        name="conllu",
        suffixes=(".conllu", ".conll"),
        sign=is_conll,
        load=columns_reader.load,
        writer=ConlluWriter,
    ),
    # Its reader is that of `conllu`, which tells all column formats apart.
    TreebankFormat(
        name="conllup",
        suffixes=(".conllup",),
        sign=is_conll,
        load=columns_reader.load,
        writer=PlusWriter,
    ),
)
TREEBANK_FORMATS = {treebank_format.name: treebank_format for treebank_format in _FORMATS}

# Their signs are tried before those above.
READ_ONLY_FORMATS = {
    "exportxml": InputFormat(
        name="exportxml",
        suffixes=(".exml",),
        # The root, after any comments and declarations.
        sign=re.compile(r"\A(?:[^<]++|<!--.*?(?:-->|\Z)|<[?!])*+<exml-doc[\s>/]", re.DOTALL),
        is_markup=True,
        load=_load_exportxml,
    ),
}
