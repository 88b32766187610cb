"""The LFG parser beside NLTK's feature chart parser, and its growth with the sentence.

NLTK only fills its chart, with agreement as the one feature. We also build f-structures, check
completeness and coherence, and count the solutions.
"""

from pathlib import Path

import pytest

from tests.support import agreement_grammar
from transfer.errors import raise_errors
from transfer.grammar.exporting.writer import write_parse
from transfer.grammar.loading import load_parser
from transfer.grammar.parsing.search import Memory

SENTENCES = [agreement_grammar.sentence(phrases) for phrases in range(15)]
GERMAN = [
    "Der Rat der Stadt hat gestern nach einer langen Debatte den Plan für die neue "
    "Schule am Fluss mit großer Mehrheit gebilligt.",
    "Die Eltern wollen der Verwaltung eine Liste geben, die alle Mängel der alten "
    "Turnhalle und des Hofes genau beschreibt.",
    "Wenn die Firma ihre Preise nicht bald senkt, müssen viele Kunden in der Region "
    "die Verträge mit dem Anbieter kündigen.",
    "Die Polizei hat die Straße am Morgen gesperrt, weil ein schwerer Lastwagen mit "
    "Holz auf der Brücke eine Panne hatte.",
    "Den Bürgern können die Parteien die hohen Kosten der Reform kaum erklären, und "
    "die Regierung will die Steuern nicht erhöhen.",
]


@pytest.fixture(scope="module")
def parser(tmp_path_factory):
    path = tmp_path_factory.mktemp("grammar") / "attachment.lfg"
    path.write_text(agreement_grammar.lfg_text())
    return load_parser(path, raise_errors)


@pytest.fixture(scope="module")
def peer():
    nltk = pytest.importorskip("nltk")
    return nltk.FeatureChartParser(
        nltk.grammar.FeatureGrammar.fromstring(agreement_grammar.nltk_text())
    )


def parse_afresh(parser, sentence):
    parser.memory = Memory(parser.grammar)
    return parser.parse(sentence)


def bench_nltk(measure, parser, peer):
    for sentence in [*SENTENCES[:6], "these man sees the dog", "the man see the dog"]:
        assert len(list(peer.parse(sentence.split()))) == parser.parse(sentence).optimal

    def work():
        for sentence in SENTENCES:
            peer.chart_parse(sentence.split())

    measure("LFG, NLTK", work, len(SENTENCES), rounds=5)


def bench_a_corpus(measure, parser):
    def work():
        parser.memory = Memory(parser.grammar)
        for sentence in SENTENCES:
            parser.parse(sentence)

    measure("LFG, a corpus", work, len(SENTENCES))


def bench_each_sentence_afresh(measure, parser):
    def work():
        for sentence in SENTENCES:
            parse_afresh(parser, sentence)

    measure("LFG, each afresh", work, len(SENTENCES))


@pytest.mark.parametrize("phrases", [7, 14, 28])
def bench_growth(measure, parser, phrases):
    sentence = agreement_grammar.sentence(phrases)
    assert parser.parse(sentence).optimal == agreement_grammar.readings(phrases)
    measure(f"{phrases} phrases", lambda: write_parse(parse_afresh(parser, sentence)), rounds=5)


def bench_free_word_order(measure):
    german = load_parser(Path(__file__).with_name("free_order.lfg"), raise_errors)
    assert all(german.parse(sentence).optimal for sentence in GERMAN)

    def work():
        for sentence in GERMAN:
            write_parse(parse_afresh(german, sentence))

    measure("free word order", work, len(GERMAN), rounds=5)
