"""Random grammars over a few symbols, whose f-structures are unified in unexpected ways.

F, G and H hold structures, ADJ a set of them, and K, L, M and NUM atoms.
"""

_PHRASES = ("S", "X", "Y")
_WORD_CATEGORIES = ("A", "B", "C")
_WORDS = ("ba", "di", "fo", "gu", "ke")
# Each is a method of `_Wild` that writes a schema.
_COMMON = ("feature", "feature", "feature", "test", "test", "disjunction", "demand", "supply")
_OFTEN_FAILING = ("test", "uncertain_test", "inside_out", "category_test", "instance", "negation")
_SPECIAL = (
    "sharing",
    "negation",
    "instance",
    "local_name",
    "uncertain_feature",
    "uncertain_test",
    "inside_out",
    "subsumption",
    "category_test",
    "precedence",
    "projection",
    "atom_set",
    "null_pronoun",
    "template_call",
)
# Each is a method that writes how a daughter is tied to its mother.
_LINKS = ("membership", "coordination", "uncertain_link", "restriction", "reversal", "tree_test")


def write_wild(draft):
    _Wild(draft).write()


class _Wild:
    def __init__(self, draft):
        self.draft = draft
        self.chance, self.maybe, self.pick = draft.chance, draft.maybe, draft.pick
        self.special = draft.random.sample(_SPECIAL, self.pick(1, 2, 3, 4))
        self.links = draft.random.sample(_LINKS, self.pick(0, 1, 2, 2))
        self.functions = self.pick(("F", "G"), ("F", "F", "G", "H"))
        self.phrases = _PHRASES[: self.pick(2, 3)]
        self.wanted = self.functions_of_length(0, 0, 1)
        self.metacategories = ()
        self.pred_rate = 0.8 if "precedence" in self.special else self.pick(0, 0.3, 0.5, 0.7)

    def write(self):
        draft = self.draft
        draft.config["GOVERNABLERELATIONS"] = self.pick("F G", "F", "G", "SUBJ", "SUBJ")
        draft.config["SEMANTICFUNCTIONS"] = self.pick("ADJ", "ADJ H", "TOPIC", "TOPIC")
        draft.config["NONDISTRIBUTIVES"] = self.pick("NUM", "NUM", "NUM H")
        if "template_call" in self.special:
            body = f"%t=(_X {self.function()}) (%t _A)=_V {self.maybe(0.5, '{ (_X _A)=c _V }')}"
            draft.templates.append(f"SET(_X _A _V) = {body}")
        if self.chance(0.2):
            draft.rules.append(f"META = {{ {self.category()} | {self.pick(*_WORD_CATEGORIES)} }}")
            self.metacategories = ("META",)
        for place, phrase in enumerate(self.phrases):
            sides = [self.right_side(self.phrases) for _ in range(self.pick(1, 1, 2))]
            # Every phrase is reachable, and each but the root can consist of words alone.
            for lower in self.phrases[place + 1 : place + 2]:
                sides[0] = self.pair_with(lower)
            if place:
                sides.append(self.right_side(()))
            draft.rules.append(f"{phrase} --> {{ {' | '.join(sides)} }}")
        for place, word in enumerate(_WORDS):
            draft.word(word, _WORD_CATEGORIES[place % 3], self.entry(word))
            if self.chance(0.5):
                draft.word(word, self.pick(*_WORD_CATEGORIES), self.entry(word))
        if self.chance(0.7):
            self.add_key_word()
        if self.chance(0.1):
            draft.add_fragments("X")

    def add_key_word(self):
        """A word that needs something from outside: chance alone would seldom let it parse."""
        self.draft.key_words.add("zu")
        holder = f"({self.pick('F', 'G', '{F|G}', '{F|G}+', 'F* G', '{F|G} ($)')} ^)"
        path = f"(^ {self.wanted} M)"
        need = self.pick(
            path,
            f"{path}=c a",
            f"{path}=c a",
            "(^ {F|G}* M)=c a",
            self.pick(holder, self.feature(holder), f"({holder} {{F|G}}* M)"),
            self.pick(holder, self.feature(holder), f"({holder} {{F|G}}* M)"),
        )
        for category in self.draft.random.sample(_WORD_CATEGORIES, 2):
            self.draft.word("zu", category, need)

    def category(self, phrases=None):
        phrases = self.phrases if phrases is None else phrases
        if phrases and self.chance(0.55):
            return self.pick(*phrases, *self.metacategories)
        return self.pick(*_WORD_CATEGORIES)

    def right_side(self, phrases):
        length = self.pick(1, 2, 2, 2, 3) if phrases else self.pick(1, 1, 2)
        items = [self.item(phrases) for _ in range(length)]
        if self.chance(0.12):
            items.insert(self.pick(0, 1), f"{{ e: {self.schema('^')} | {self.daughter(())} }}")
        side = self.pick(*[" "] * 7, " , ").join(items)
        if self.chance(0.04):
            return f"[ {side} ] / {self.daughter(())}"
        return side

    def pair_with(self, phrase):
        daughters = [self.annotated(phrase), self.item(self.phrases)]
        return " ".join(self.draft.random.sample(daughters, 2))

    def item(self, phrases):
        shape = self.pick(*["{}"] * 16, "({})", "({})", "({})", "[ {} ]*", "[ {} ]+", "[ {} ]#1#2")
        return shape.format(self.daughter(phrases))

    def daughter(self, phrases):
        return self.annotated(self.category(phrases))

    def annotated(self, category):
        if self.links and self.chance(0.35):
            link = getattr(self, self.pick(*self.links))()
        else:
            link = self.pick("", "", "", *[f"(^ {self.function()})=!"] * 3, f"{self.path('^')}=!")
        others = [self.schema(self.pick("^", "!")) for _ in range(self.pick(0, 0, 0, 1))]
        if self.chance(0.12):
            others.append(self.supply(self.pick("!", "!", "^")))
        if not link and "!" in "".join(others) and self.chance(0.9):
            link = "^=!"
        annotation = " ".join([link, *others, self.draft.mark(0.2)]).strip()
        return f"{category}: {annotation};" if annotation else category

    def entry(self, word):
        frames = ("", "", "", "", "<(^ F)>", "<(^ G)>", "<(^ F)(^ G)>", "<>(^ F)", "<(^ F G)>")
        pred = self.maybe(self.pred_rate, f"(^ PRED)='{word}{self.pick(*frames)}'")
        if pred and self.chance(0.2):
            pred = f"{{ {pred} }}"
        others = [self.schema("^") for _ in range(self.pick(1, 1, 1, 2))]
        if word in _WORDS[:2]:
            others[0] = self.demand("^") if word == _WORDS[0] else self.supply("^")
        return " ".join([pred, *others, self.draft.mark(0.25)])

    def function(self):
        return self.pick(*self.functions)

    def functions_of_length(self, *lengths):
        return " ".join(self.function() for _ in range(self.pick(*lengths)))

    def path(self, base):
        return f"({base} {self.functions_of_length(1, 1, 1, 2, 2, 3)})"

    def atom_path(self, base):
        return f"({base} {self.functions_of_length(0, 0, 0, 1, 1, 2)} {self.attribute()})"

    def attribute(self):
        return self.pick("K", "K", "K", "L", "NUM")

    def atom(self):
        return self.pick("a", "a", "b")

    def uncertain_steps(self):
        off_path = self.pick("~(-> L)", "(<- K)=c a", "(-> K)~=b", "~(<- G)")
        return self.pick(
            "F* G",
            "F* G",
            "{F|G}",
            "{F|G}* H",
            "F+",
            "(F) G",
            "G F* H",
            "F* {G|G H}",
            f"F*: {off_path}; G",
            f"{{F: {off_path} | G}}",
            *(["ADJ $ G", "{F|ADJ $}* G"] if "membership" in self.links else []),
            *(["F ($) G"] if "coordination" in self.links else []),
        )

    def schema(self, base):
        name = self.pick(*(self.special if self.chance(0.4) else _COMMON))
        schema = getattr(self, name)(base)
        # Where a schema is optional, its failure changes the count and spares the sentence.
        return f"{{ {schema} }}" if name in _OFTEN_FAILING and self.chance(0.45) else schema

    def demand(self, base):
        """A test of M, which only `supply` gives, and mostly from another place."""
        path = f"({base} {self.wanted} M)"
        test = self.pick(f"{path}=c a", f"{path}=c a", path)
        return self.pick(test, f"{{ {test} }}", f"{{ {test} | {self.feature(base)} }}")

    def supply(self, base):
        above = self.functions_of_length(*((0, 0, 1) if base == "!" else (0, 1, 1, 1, 2)))
        return f"({base} {above} {self.wanted} M)={self.pick('a', 'a', 'a', 'b')}"

    def feature(self, base):
        return f"{self.atom_path(base)}={self.atom()}"

    def test(self, base):
        path, atom = self.atom_path(base), self.atom()
        structure = self.path(base)
        return self.pick(
            f"{path}=c {atom}",
            f"{path}=c {atom}",
            f"{path}~={atom}",
            f"~{path}",
            path,
            self.pick(structure, f"~{structure}", f"~{structure[:-1]} PRED)", f"({base} PRED)"),
            f"{structure} {self.pick('=c', '~=', '~=')} {self.path('^')}",
        )

    def disjunction(self, base):
        second = self.pick(f"| {self.schema(base)}", f"| {self.feature(base)}", "")
        return f"{{ {self.schema(base)} {self.draft.mark(0.3)} {second} }}"

    def sharing(self, base):
        path = self.pick(self.path, self.path, self.atom_path)
        return f"{path(base)}={path('^')}"

    def negation(self, base):
        first, second = self.feature(base), self.pick(self.feature, self.test)(base)
        return self.pick(f"~[ {first} {second} ]", f"~{{ {first} | {second} }}", f"~~{first}")

    def instance(self, base):
        path = f"({base} {self.functions_of_length(0, 0, 1)} ONCE)"
        return path + self.pick("=yes_", "=yes_", "=c yes_")

    def local_name(self, base):
        path = self.pick(self.path(base), f"({base} {{F|G}})")
        return f"%x={path} {self.feature('%x')} {self.maybe(0.5, self.test('%x'))}"

    def uncertain_feature(self, base):
        return f"({base} {self.uncertain_steps()} {self.attribute()})={self.atom()}"

    def uncertain_test(self, base):
        steps = self.pick(self.uncertain_steps(), "F*", "{F|G}*")
        path = f"({base} {steps} {self.attribute()})"
        return self.pick(path, f"~{path}", f"{path}=c {self.atom()}", f"{path}~={self.atom()}")

    def inside_out(self, base):
        in_set = ["ADJ $"] * 3 if "membership" in self.links else []
        holder = f"({self.pick('F', 'F', 'G', 'F G', '{F|G}', 'F+', 'F* G', *in_set)} {base})"
        return self.pick(holder, f"~{holder}", self.feature(holder), self.test_of_holder(holder))

    def test_of_holder(self, holder):
        return self.atom_path(holder) + self.pick("", "=c a", "~=a")

    def subsumption(self, base):
        return self.pick(
            f"({base} AGR) << (^ {self.function()} AGR) (^ AGR K)={self.atom()}",
            f"({base} AGR) >> (^ {self.function()} AGR)",
            f"({base} AGR {self.attribute()}){self.pick('=', '=', '=c ')}{self.atom()}",
        )

    def category_test(self, base):
        path = self.pick(base, f"({base} {self.function()})")
        categories = " ".join(self.draft.random.sample([*self.phrases, *_WORD_CATEGORIES], 2))
        return f"{self.maybe(0.3, '~')}@(CAT {path} {{{categories}}})"

    def precedence(self, base):
        other = self.pick("^", "^", "(^ G)")
        return f"{{ ({base} F) {self.pick('<h', '>h')} {other} }}"

    def projection(self, base):
        return self.pick(
            f"(s::{base} K){self.pick('=', '=', '=c ')}{self.atom()}",
            f"(s::{base} OF)=s::(^ {self.function()})",
        )

    def atom_set(self, base):
        return f"{self.atom()} {self.pick('$', '$', '$', '$c', '~$')} ({base} FLAGS)"

    def null_pronoun(self, base):
        return f"{{ {self.path(base)[:-1]} PRED)='pro' }}"

    def template_call(self, base):
        return f"@(SET {self.pick(base, self.path(base))} {self.attribute()} {self.atom()})"

    def membership(self):
        return f"! $ (^ {self.pick('', '', self.function(), '{F|G}')} ADJ)"

    def coordination(self):
        return self.pick("! $ ^", "! $ ^", f"! $ (^ {self.function()})")

    def uncertain_link(self):
        return f"(^ {self.uncertain_steps()})=!"

    def restriction(self):
        left_out = self.pick(r"\K", r"\PRED", r"\F", r"\PRED\F", r"\G\K")
        return f"^{left_out} = !{left_out} {self.maybe(0.3, '(^ G)=(! F)')}"

    def reversal(self):
        return self.pick(f"^={self.path('!')}", f"{self.path('^')}={self.path('!')}")

    def tree_test(self):
        tests = ("~(* LEFT_SISTER)", "(* RIGHT_SISTER)", "(* MOTHER LEFT_SISTER)")
        return self.pick(self.draft.pushup(), *tests)
