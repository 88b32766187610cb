"""The NEGRA export format, versions 3 and 4."""

import re
from collections.abc import Callable
from typing import TextIO

from transfer.errors import InputError
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Sentence

MOST_PHRASES = 500

# What a reader would take for a phrase, a keyword or a comment; and that, already escaped.
_LOOKS_LIKE_MARKUP = re.compile(r"\\*(?:#[0-9]{3,}$|#(?:[BE]O[ST]|FORMAT)|%%)")


class ExportWriter:
    def __init__(self, stream: TextIO, warn: Callable[[str], None], version: int = 4) -> None:
        self._stream = stream
        self._warn = warn
        self._version = version
        self._header = f"#FORMAT {version}\n"

    def write(self, sentence: Sentence) -> None:
        layout = Layout(sentence)
        if len(layout.numbers) > MOST_PHRASES:
            raise InputError(
                f"the tree has {len(layout.numbers)} phrases, and the export format has a limit "
                f"of {MOST_PHRASES}; write TIGER-XML instead"
            )
        lines = [f"#BOS {sentence.id} 0 0 0{_comment(sentence.comment, ' ')}"]
        for token in sentence.tokens:
            columns = [self._word(token.word), *map(_field, (token.lemma, token.tag, token.morph))]
            lines.append(self._line(columns, token, layout))
        for phrase, number in layout.numbers.items():
            lines.append(
                self._line([f"#{number}", EMPTY, _field(phrase.category), EMPTY], phrase, layout)
            )
        lines.append(f"#EOS {sentence.id}\n")
        self._stream.write(self._header + "\n".join(lines))
        self._header = ""

    def finish(self) -> None:
        self._stream.write(self._header)

    def _line(self, columns: list[str], node: Node, layout: Layout) -> str:
        if self._version == 3:
            del columns[1]
        columns += [_field(node.edge), str(layout.numbers[node.parent] if node.parent else 0)]
        for number, label in sorted((layout.numbers[it.parent], it.label) for it in node.secondary):
            columns += [_field(label), str(number)]
        return "\t".join(columns) + _comment(node.comment, "\t")

    def _word(self, word: str) -> str:
        if word.split() != [word]:
            raise InputError(
                f"the export format cannot hold the word {word!r}; write TIGER-XML instead"
            )
        written = _field(word)
        if written != word:
            self._warn(f"the word {word} would be read as markup, and is written {written}")
        return written


def _field(value: str) -> str:
    value = "_".join(value.split()) or EMPTY
    return "\\" + value if value[0] in "#%\\" and _LOOKS_LIKE_MARKUP.match(value) else value


def _comment(text: str, gap: str) -> str:
    return f"{gap}%% {' '.join(text.split())}" if text else ""
