"""Small grammars for the parser's tests, and their solutions in a form that can be typed."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from tests.support.naive_lfg import canonical_readings
from transfer.errors import RuleError
from transfer.grammar.diagnosis.report import why_not
from transfer.grammar.exporting.writer import write_parse
from transfer.grammar.loading import load_parser

CONFIG = (
    "ROOTCAT S. RULES (all all). TEMPLATES (all all). LEXENTRIES (all all). MORPHOLOGY (all all). "
    "GOVERNABLERELATIONS SUBJ OBJ OBJ-?+ OBL COMP XCOMP. SEMANTICFUNCTIONS ADJUNCT. "
    "NONDISTRIBUTIVES NUM CONJ."
)
LETTERS = "a A *. b B *. c C *."


def grammar_text(rules="S --> A.", lexicon=LETTERS, templates="", config=""):
    """With a line for each: the rules are on line 5, the templates on 8, the lexicon on 11."""
    sections = {"CONFIG": f"{CONFIG} {config}", "RULES": rules, "TEMPLATES": templates}
    sections["LEXICON"] = lexicon
    return "".join(f"TOY TEST {kind} (1.0)\n{body}\n----\n" for kind, body in sections.items())


class Toy:
    """A loaded grammar. Its messages name it g.lfg."""

    def __init__(self, *parts, text=None, files=None, morphology=None, **named_parts):
        files = {"g.lfg": text or grammar_text(*parts, **named_parts), **(files or {})}
        if morphology:
            files["g.lfg"] += "TOY TEST MORPHOLOGY (1.0)\nANALYZE:\nwords.txt\n----\n"
            files["words.txt"] = morphology
        self.notices = []
        with TemporaryDirectory() as folder:
            self._prefix = str(Path(folder, "g.lfg")).removesuffix("g.lfg")
            for name, content in files.items():
                path = Path(folder, name)
                path.parent.mkdir(exist_ok=True)
                path.write_bytes(content if isinstance(content, bytes) else content.encode())
            self.parser = load_parser(Path(folder, "g.lfg"), self.notices.append)

    @property
    def warnings(self):
        return [_brief(notice) for notice in self.notices]

    def count(self, sentence, **options):
        return self.parser.parse(sentence, **options).count

    def accepted(self, sentences):
        """Of sentences between commas: each as often as it has solutions."""
        parses = map(self.parser.parse, sentences.split(", "))
        return ", ".join(parse.sentence for parse in parses for _ in range(parse.optimal))

    def export(self, sentence, **options):
        return write_parse(self.parser.parse(sentence, **options)).replace(self._prefix, "")

    def _readings(self, sentence, options):
        parse = self.parser.parse(sentence, **options)
        readings = canonical_readings(write_parse(parse)) if parse.optimal else []
        assert len(readings) == parse.optimal
        return [reading.splitlines() for reading in readings]

    def trees(self, sentence, **options):
        return sorted(lines[0] for lines in self._readings(sentence, options))

    def structures(self, sentence, **options):
        """What is shared is written in each place. An argument is shown by its PRED, else as _."""
        return sorted(_nested(lines[1:]) for lines in self._readings(sentence, options))

    def why_not(self, sentence, **options):
        lines = why_not(self.parser, self.parser.parse(sentence, **options))
        return [line.replace(self._prefix, "") for line in lines]


def word(schemata, templates="", config=""):
    """The f-structures of one word with these schemata, which must give no warning."""
    toy = Toy("S --> A.", f"a A * {schemata}.", templates, config)
    assert toy.warnings == []
    return toy.structures("a")


def refusal(*parts, **named_parts):
    """The error that a grammar gives."""
    with pytest.raises(RuleError) as caught:
        Toy(*parts, **named_parts)
    return _brief(caught.value)


def _brief(message):
    return f"{Path(message.place.file).name}:{message.place.line}: {message.cause}"


def _nested(lines):
    structures = dict(line.split(" ", 1) for line in lines)

    def predicate(number):
        found = re.search(r"PRED='([^<]*)", structures[number[0]])
        return found[1] if found else "_"

    def form(found):
        return re.sub(r"#\d+", predicate, found[0]).replace("<>'", "'")

    def nested(number, around):
        if number in around:
            return "..."
        text = re.sub(r"'[^ ]*<[^ ]*'", form, structures[number])
        return re.sub(r"#\d+", lambda found: nested(found[0], (*around, number)), text)

    return nested("#0", ()) if structures else ""
