"""Solves every tree with every choice of disjuncts alone, and ranks the solutions."""

from collections import Counter
from itertools import count, pairwise, product
from math import prod

from tests.support.naive_lfg.canonical import Structure, canonical_form
from tests.support.naive_lfg.model import (
    Outcome,
    UndecidedError,
    is_local_name,
    kind_of,
    parts_of,
    substituted,
)
from tests.support.naive_lfg.solving.checking import Checker
from tests.support.naive_lfg.solving.defining import structures_of
from tests.support.naive_lfg.solving.trees import Forest
from tests.support.naive_lfg.solving.wellformed import Conditions, argument

MOST_WAYS = 50


def solve(case, sentence, most_candidates=20_000):
    """Raises `UndecidedError`, though never for one of the case's own sentences."""
    grammar = case.grammar
    forest = Forest(grammar, sentence.split())
    ranks, bans = _optimality_order(grammar.config.get("OPTIMALITYORDER", []))
    for key, passes in (("ROOTCAT", bans), ("REPARSECAT", bans[-1:])):
        if key not in grammar.config:
            continue
        trees = forest.trees(grammar.config[key][0], 0, len(forest.words))
        if sum(tree.choices for tree in trees) > most_candidates:
            raise UndecidedError("too many choices of disjuncts")
        solutions = list(_solutions(grammar, trees))
        for banned in passes:
            allowed = [(form, marks) for form, marks in solutions if not banned & set(marks)]
            if allowed:
                return _ranked(allowed, ranks, is_fragments=key == "REPARSECAT")
    return Outcome([], 0, is_fragments=False)


def _optimality_order(order):
    """The groups of equally ranked marks, and the marks that each pass bans."""
    ranks, bans, seen = [], [set()], set()
    is_in_group = False
    for word in order:
        if word == "NOGOOD":
            bans = [set(seen)]
        elif word == "STOPPOINT":
            bans.insert(0, set(seen))
        elif word == "(":
            ranks.append([])
            is_in_group = True
        elif word == ")":
            is_in_group = False
        else:
            if not is_in_group:
                ranks.append([])
            ranks[-1].append(word)
            seen.add(word.lstrip("+"))
    return ranks, bans


def _ranked(solutions, ranks, is_fragments):
    def cost(marks):
        return [
            sum(-marks[name[1:]] if name[0] == "+" else marks[name] for name in rank)
            for rank in ranks
        ]

    best = min(cost(marks) for _, marks in solutions)
    optimal = sorted(form for form, marks in solutions if cost(marks) == best)
    return Outcome(optimal, len(solutions) - len(optimal), is_fragments)


def _solutions(grammar, trees):
    """The canonical form and the marks of each."""
    conditions = Conditions(grammar)
    for tree in trees:
        description = _Description(tree)
        for choice in product(*description.annotations):
            literals = [literal for disjunct in choice for literal in disjunct]
            marks = Counter(literal[1] for literal in literals if literal[0] == "mark")
            literals = [literal for literal in literals if literal[0] != "mark"]
            for built in structures_of(literals, grammar.config.get("NONDISTRIBUTIVES", [])):
                ways = prod(map(Checker(built.store, description.labels).ways, built.tests))
                if ways > MOST_WAYS:
                    raise UndecidedError("too many paths")
                if ways and conditions.are_met(built.store, built.equations):
                    yield from [(_canonical(tree, built.store), marks)] * ways


class _Description:
    """The disjuncts of each annotation in a tree, with numbers for the variables. The root is 0."""

    def __init__(self, tree):
        self.annotations = []
        self.labels = {}
        self.relatives = {"MOTHER": {}, "LEFT_SISTER": {}, "RIGHT_SISTER": {}}
        self.numbers = count(1)
        self.visit(tree, 0)

    def visit(self, tree, number):
        self.labels[number] = tree.label
        for disjuncts in tree.own:
            self.add(disjuncts, number, None, tree.position)
        daughters = [next(self.numbers) for _ in tree.daughters]
        self.relatives["MOTHER"].update(dict.fromkeys(daughters, number))
        self.relatives["LEFT_SISTER"].update(zip(daughters[1:], daughters, strict=False))
        self.relatives["RIGHT_SISTER"].update(pairwise(daughters))
        for place, daughter in enumerate(daughters):
            self.add(tree.annotations[place], number, daughter, None)
            self.visit(tree.daughters[place], daughter)

    def add(self, disjuncts, mother, daughter, position):
        values = {"^": mother, "!": daughter}
        for part in parts_of(tuple(disjuncts)):
            if is_local_name(part):
                values[part] = next(self.numbers)
        kept = []
        for disjunct in disjuncts:
            on_tree = [literal for literal in disjunct if kind_of(literal[-1]) == "tree"]
            if all(self.has_relative(daughter, path[1:]) == wanted for _, wanted, path in on_tree):
                others = [literal for literal in disjunct if literal not in on_tree]
                kept.append([self.instance(literal, values, position) for literal in others])
        self.annotations.append(kept)

    def has_relative(self, number, steps):
        for step in steps:
            number = self.relatives[step].get(number)
        return number is not None

    def instance(self, literal, values, position):
        literal = substituted(literal, values)
        match literal:
            case ("=", path, ("form", *_) as form):
                return ("=", path, (*form, next(self.numbers), position))
            case ("=", path, str(atom)) if atom.endswith("_"):
                return ("=", path, ("instance", atom, next(self.numbers)))
        return literal


def _canonical(tree, store):
    def value_of(node):
        if node.form:
            _, name, thematic, others, *_ = node.form
            return (name, tuple(map(filler, thematic)), tuple(map(filler, others)))
        return node.atom or node

    def filler(path):
        return path if path == "NULL" else value_of(argument(store, path))

    def structure_of(node):
        attributes = {name: value_of(value) for name, value in store.visible(node).items()}
        return Structure(attributes, [value_of(member) for member in node.members])

    return canonical_form(str(tree), value_of(store.node(0)), structure_of)
