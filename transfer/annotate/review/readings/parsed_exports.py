"""A sentence's export by the grammar, for its words as they are now."""

from functools import partial

from transfer.annotate.review.readings.background import Background
from transfer.annotate.review.readings.kept_parses import KeepingParser
from transfer.batch.job import Job
from transfer.errors import Place
from transfer.lfg.sections import Section
from transfer.sources.detection import Utterance
from transfer.treebank.sentence import Sentence

_FILE_NAME = "the grammar's analysis"


class ParsedExports:
    def __init__(self, parser: KeepingParser, time_limit: float | None) -> None:
        self._kept = parser.kept
        self._time_limit = time_limit
        self._parsing = Background(parser, Job(time_limit=time_limit, parser=parser).deadline)

    def section_for(self, sentence: Sentence) -> Section | None:
        """None while it is being parsed. Raises `TransferError`."""
        words = _words_of(sentence)
        text = self._kept.export_of(words)
        if text is None:
            parse = self._parsing.ask(words, partial(_export_text, words, self._time_limit))
            if not parse.done():
                return None
            text = parse.result()
        return Section(_FILE_NAME, 1, text)

    def keep(self, sentence: Sentence, section: Section) -> None:
        """For a reading that has cut the same text into other words."""
        self._kept.keep(_words_of(sentence), section.text)

    def warm_up(self) -> None:
        self._parsing.start(_prepare)

    def close(self) -> None:
        self._parsing.close()


def _words_of(sentence: Sentence) -> tuple[str, ...]:
    return tuple(token.word for token in sentence.tokens)


def _utterance(words: tuple[str, ...]) -> Utterance:
    return Utterance(" ".join(words), Place(_FILE_NAME), words)


def _export_text(words: tuple[str, ...], seconds: float | None, parser: KeepingParser) -> str:
    return parser.exported(_utterance(words), seconds).export_text


def _prepare(parser: KeepingParser) -> None:
    """The first search loads what all share."""
    parser.glimpse(_utterance(("a",)))
