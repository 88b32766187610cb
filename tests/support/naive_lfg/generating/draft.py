"""The definitions of a grammar in the making, and the parts that both families share."""

from collections import defaultdict

from tests.support.naive_lfg.snippets import grammar_of

_SECTIONS = ("RULES", "TEMPLATES", "LEXENTRIES")
MARKS = ("Rare", "Odd", "Nice", "Late")
_ORDERS = (
    "Rare +Nice Odd Late",
    "+Nice (Rare Odd) Late",
    "(+Nice +Odd) Rare",
    "Late NOGOOD Rare +Nice",
    "Late STOPPOINT (Odd Rare) +Nice",
    "Late NOGOOD Odd STOPPOINT Rare STOPPOINT +Nice",
    "Odd Late STOPPOINT +Nice",
)
_PUSHUP = """PUSHUP = { (* MOTHER LEFT_SISTER)
    | (* MOTHER RIGHT_SISTER) ~(* MOTHER LEFT_SISTER) | ~(* MOTHER MOTHER) }"""


class Draft:
    def __init__(self, random):
        self.random = random
        self.config = {"ROOTCAT": "S", **dict.fromkeys(_SECTIONS, "(RANDOM TEST)"), "EPSILON": "e"}
        self.rules, self.templates = [], []
        self.lexicon = defaultdict(list)
        # If there are any, most sentences have one of these words, and some of those a solution.
        self.key_words = set()
        self.has_marks = self.chance(0.4)
        if self.has_marks:
            self.config["OPTIMALITYORDER"] = self.pick(*_ORDERS)

    def chance(self, probability):
        return self.random.random() < probability

    def pick(self, *options):
        return self.random.choice(options)

    def maybe(self, probability, *options):
        return self.pick(*options) if self.chance(probability) else ""

    def mark(self, probability=0.5):
        return f"{self.pick(*MARKS)} $ o::*" if self.has_marks and self.chance(probability) else ""

    def word(self, word, category, schemata=""):
        self.lexicon[word].append(f"{category} * {schemata}")

    def pushup(self):
        if _PUSHUP not in self.templates:
            self.templates.append(_PUSHUP)
        return "@PUSHUP"

    def add_fragments(self, *categories):
        pieces = [f"{category}: (^ FIRST)=! Piece $ o::*" for category in categories]
        pieces.append("TOKEN: (^ FIRST)=! Piece $ o::* Skipped $ o::*")
        self.rules.append(f"FRAGMENTS --> {{ {' | '.join(pieces)} }} (FRAGMENTS: (^ REST)=!)")
        self.word("-token", "TOKEN", "(^ TOKEN)=%stem")
        self.config["REPARSECAT"] = "FRAGMENTS"
        order = self.config.get("OPTIMALITYORDER", "")
        self.config["OPTIMALITYORDER"] = f"{order} {self.pick('Skipped Piece', 'Piece Skipped')}"

    def grammar(self):
        config = [f"{key} {value}" for key, value in self.config.items()]
        lexicon = [f"{word} {'; '.join(entries)}" for word, entries in self.lexicon.items()]
        sections = (config, self.rules, self.templates, lexicon)
        return grammar_of(*(".\n".join(entries) for entries in sections))
