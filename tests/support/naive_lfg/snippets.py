"""Builds the model from definitions in the part of XLE's notation that the generator writes."""

import re

from tests.support.naive_lfg.model import NOTHING, OPERATORS, Grammar, is_local_name

_NAME = r"%?\w+(?:-\w+)*"
_TOKEN = re.compile(
    rf"-->|->|<-|<<|>>|[<>]h\b|[=$]c\b|~[=$]|#\d#\d|\w::|-token|'[^']*'|{_NAME}\[|{_NAME}|\+_|\S"
)
_CLOSERS = {"|", "}", "]", ")", ";", ",", "/", None}
_BASES = {"^", "!", "->", "<-"}


def grammar_of(config, rules, templates, lexicon):
    """Each argument is the text of a section."""
    grammar = Grammar()
    for entry in _entries(config):
        key, *values = re.findall(r"[()]|[^\s()]+", entry)
        grammar.config[key] = values
    for entry in _entries(rules):
        _Reader(entry).rule(grammar)
    for entry in _entries(templates):
        _Reader(entry).template(grammar)
    for entry in _entries(lexicon):
        _Reader(entry).lexical_entry(grammar)
    return grammar


def _entries(section):
    return [entry for entry in section.split(".") if entry.strip()]


class _Reader:
    def __init__(self, text):
        self.text = text
        self.tokens = _TOKEN.findall(text)[::-1]

    @property
    def next(self):
        return self.tokens[-1] if self.tokens else None

    def take(self):
        return self.tokens.pop()

    def skip(self, token):
        if self.next != token:
            return False
        self.take()
        return True

    def expect(self, token):
        assert self.next == token, f"expected {token}, found {self.next}, in {self.text}"
        del self.tokens[-1:]

    def until(self, closer, read):
        parts = []
        while not self.skip(closer):
            parts.append(read())
            self.skip(",")
        return tuple(parts)

    def alternatives(self, read):
        parts = [read()]
        while self.skip("|"):
            parts.append(read())
        self.expect("}")
        return parts

    def closed(self, part, closer):
        self.expect(closer)
        return part

    def rule(self, grammar):
        name = self.take()
        ranges = self.until("]", self.parameter_range) if name.endswith("[") else ()
        if self.skip("-->"):
            grammar.rules[name.rstrip("[")] = (ranges, self.right_side())
        else:
            grammar.macros[name] = (self.parameters(), self.right_side())
        self.expect(None)

    def parameter_range(self):
        name = self.take()
        self.expect("$")
        return (name, self.designator()[1:])

    def parameters(self):
        return self.closed(self.until(")", self.take) if self.skip("(") else (), "=")

    def template(self, grammar):
        name = self.take()
        grammar.templates[name] = (self.parameters(), self.schemata())
        self.expect(None)

    def lexical_entry(self, grammar):
        entries = grammar.lexicon.setdefault(self.take(), [])
        while self.next:
            category = self.closed(self.category(), "*")
            entries.append((category, self.schemata()))
            self.skip(";")

    def right_side(self):
        side = self.sequence()
        while self.next in (",", "/"):
            kind = "shuffle" if self.take() == "," else "ignore"
            side = (kind, side, self.sequence())
        return side

    def sequence(self):
        parts = []
        while self.next not in _CLOSERS:
            parts.append(self.item())
        return parts[0] if len(parts) == 1 else ("seq", *parts)

    def item(self):
        if self.skip("{"):
            return self.repeated(("or", *self.alternatives(self.right_side)))
        if self.skip("("):
            return ("option", self.closed(self.right_side(), ")"))
        if self.skip("["):
            return self.repeated(self.closed(self.right_side(), "]"))
        if self.skip("@"):
            return ("macro", *self.call(self.category))
        category = self.category()
        bounds = self.bounds()
        schemata = self.schemata() if self.skip(":") else NOTHING
        self.skip(";")
        daughter = ("daughter", category, schemata)
        return ("repeat", daughter, *bounds) if bounds else daughter

    def call(self, read_argument):
        if self.skip("("):
            return (self.take(), *self.until(")", read_argument))
        return (self.take(),)

    def category(self):
        name = self.take()
        if name.endswith("["):
            return ("complex", name[:-1], *self.until("]", self.take))
        return name

    def bounds(self):
        if self.skip("*"):
            return (0, None)
        if self.skip("+"):
            return (1, None)
        if self.next and self.next.startswith("#"):
            return tuple(map(int, self.take().split("#")[1:]))
        return None

    def repeated(self, part):
        bounds = self.bounds()
        return ("repeat", part, *bounds) if bounds else part

    def schemata(self):
        parts = []
        while self.next not in _CLOSERS:
            parts.append(self.schema())
        return ("all", *parts)

    def schema(self):
        if self.skip("~"):
            return ("not", self.schema())
        if self.skip("["):
            return self.closed(self.schemata(), "]")
        if self.skip("@"):
            return ("call", *self.call(self.argument))
        if self.skip("{"):
            parts = self.alternatives(self.schemata)
            return ("any" if len(parts) > 1 else "maybe", *parts)
        left = self.restricted()
        if self.next not in OPERATORS:
            return left
        operator = self.take()
        if self.skip("o::"):
            return self.closed(("mark", left), "*")
        return (operator, left, self.restricted())

    def argument(self):
        is_set_of_atoms = self.next == "{" and self.tokens[-2].isalnum()
        return self.designator() if is_set_of_atoms else self.schema()

    def restricted(self):
        designator = self.designator()
        attributes = []
        while self.skip("\\"):
            attributes.append(self.take())
        return ("without", designator, *attributes) if attributes else designator

    def designator(self):
        token = self.take()
        if token == "(":
            return self.path()
        if token == "{":
            return ("atoms", *self.until("}", self.take))
        if token.startswith("'"):
            return _form(token[1:-1])
        if token.endswith("::"):
            _, base, steps = self.designator()
            return ("path", base, (*steps, token))
        return ("path", token, ()) if _is_base(token) else token

    def path(self):
        if self.skip("*"):
            return ("tree", *self.until(")", self.take))
        if _is_base(self.next) or self.next == "(" or re.fullmatch(r"_\w+|\w::", self.next):
            start = self.designator()
            base, steps = start[1:] if type(start) is tuple else (start, ())
            return ("path", base, steps + self.until(")", self.step))
        steps = []
        while not _is_base(self.next):
            steps.append(self.step())
        return self.closed(("path", ("out", tuple(steps), self.take()), ()), ")")

    def steps(self):
        parts = []
        while self.next not in _CLOSERS:
            parts.append(self.step())
        return parts[0] if len(parts) == 1 else ("seq", *parts)

    def step(self):
        if self.skip("{"):
            return self.repeated(("or", *self.alternatives(self.steps)))
        if self.skip("("):
            return ("option", self.closed(self.steps(), ")"))
        step = self.take()
        bounds = self.bounds()
        if self.skip(":"):
            step = ("off", step, self.schemata())
            self.skip(";")
        return ("repeat", step, *bounds) if bounds else step


def _is_base(token):
    return token in _BASES or is_local_name(token)


def _form(text):
    name, *places = re.fullmatch(r"([^<]*)(?:<(.*)>)?(.*)", text).groups("")
    return ("form", name, *(_arguments(_Reader(place)) for place in places))


def _arguments(reader):
    arguments = []
    while reader.next:
        arguments.append(reader.designator())
    return tuple(arguments)
