"""Builds the f-structures that one choice of disjuncts defines: one for each choice of paths."""

from collections import Counter
from dataclasses import dataclass, replace

from tests.support.naive_lfg.model import UndecidedError, kind_of
from tests.support.naive_lfg.regular import is_finite, moves
from tests.support.naive_lfg.solving.checking import off_path_literals
from tests.support.naive_lfg.solving.structures import (
    ClashError,
    Node,
    Store,
    attribute_of,
    check_depth,
)

MOST_CHOICES_OF_PATHS = 40
MOST_ROUNDS = 20


def structures_of(literals, nondistributives):
    """Each finished `Builder`. Every choice of paths is built from nothing."""
    untried = [[]]
    for _ in range(MOST_CHOICES_OF_PATHS):
        if not untried:
            return
        builder = Builder(Store(nondistributives), untried.pop(), untried)
        if builder.build(literals):
            yield builder
    raise UndecidedError("too many paths")


@dataclass(eq=False)
class _Walk:
    """An uncertain path under way, which is the part `side` of `literal`.

    It has `options` for its next move, or has chosen `move`, or has yet to `climb` to its start.
    """

    literal: tuple
    side: int
    node: Node | None = None
    options: list | None = None
    move: tuple | None = None
    climb: tuple | None = None
    depth: int = 0


class Builder:
    def __init__(self, store, script, untried):
        self.store = store
        self.equations, self.tests, self.walks = [], [], []
        # The choices to make first, those made so far, and where to leave scripts for the others.
        self.script, self.choices, self.untried = script, [], untried
        # What a choice was based on: a function that lists nodes, and what it gave then.
        self.premises = []

    def build(self, literals):
        try:
            for literal in literals:
                self.add(literal)
            self.settle()
            while self.walks:
                self.advance()
                self.settle()
        except ClashError:
            if not any(walk.move or walk.climb for walk in self.walks):
                self.check_premises()
            return False
        self.check_premises()
        return True

    def add(self, literal):
        if literal[0] == "test":
            self.tests.append(literal)
            return
        for side in (1, 2):
            if kind_of(literal[side]) == "path" and not _is_plain(literal[side]):
                self.start_walk(literal, side)
                return
        self.equations.append(literal)

    def settle(self):
        """Apply all equations until nothing changes."""
        for _ in range(MOST_ROUNDS):
            self.store.has_changed = False
            for equation in self.equations:
                self.apply(equation)
            if not self.store.has_changed:
                return
        raise UndecidedError("a structure grows without end")

    def apply(self, equation):
        store = self.store
        match equation:
            case ("=", ("path", _, _) as left, ("path", _, _) as right):
                first, *others = store.ends(left) + store.ends(right)
                for other in others:
                    store.unify(first, other)
            case ("=", ("without", left, *left_out), ("without", right, *right_out)):
                self.share(*store.ends(left), *store.ends(right), left_out + right_out)
            case ("=", left, value):
                for end in store.ends(left):
                    store.assign(end, value)
                if kind_of(value) == "form":
                    for argument in value[2] + value[3]:
                        if argument != "NULL":
                            store.ends(argument)
            case ("$", member, holder):
                [member] = [Node(member)] if type(member) is str else store.ends(member)
                for end in store.ends(holder):
                    store.add_member(end, member)
            case ("<<", general, specific):
                for source in store.ends(general):
                    for target in store.ends(specific):
                        self.flow(source, target, [])
            case _:
                raise ValueError(equation)

    def share(self, left, right, excepted):
        if left.listed or right.listed or left.value or right.value:
            raise UndecidedError("a restriction of a set or an atom")
        for attribute in [*left.attributes, *right.attributes]:
            if attribute not in excepted:
                values = [self.store.created(node, attribute) for node in (left, right)]
                self.store.unify(*values)

    def flow(self, source, target, passed):
        source, target = source.find(), target.find()
        if source is target:
            return
        if source.listed or target.listed or type(source.value) is tuple or source in passed:
            raise UndecidedError("subsumption of a set, an instance or a shared structure")
        if source.value:
            self.store.assign(target, source.value)
            return
        passed += [source, target]
        for attribute, value in list(source.attributes.items()):
            self.flow(value, self.store.created(target, attribute), passed)

    def choose(self, options):
        place = len(self.choices)
        if place < len(self.script):
            self.choices.append(self.script[place])
        else:
            self.untried += [[*self.choices, other] for other in range(1, len(options))]
            self.choices.append(0)
        return options[self.choices[-1]]

    def rely_on(self, list_nodes):
        self.premises.append((list_nodes, list_nodes()))
        return self.premises[-1][1]

    def check_premises(self):
        for list_nodes, listed in self.premises:
            if Counter(list_nodes()) != Counter(node.find() for node in listed):
                raise UndecidedError("the candidates of an uncertainty depend on an uncertainty")

    def start_walk(self, literal, side):
        _, base, steps = literal[side]
        walk = _Walk(literal, side)
        if kind_of(literal[3 - side]) == "path":
            self.store.ends(literal[3 - side])
        if kind_of(base) == "out":
            walk.climb, walk.move = base[1:], ("out", ("seq", *steps) if steps else None)
            self.walks.append(walk)
        else:
            self.go_on(walk, self.store.node(base), ("seq", *steps))

    def go_on(self, walk, node, rest):
        """From this node. A rest without a choice makes an ordinary equation."""
        check_depth(walk.depth)
        steps = _only_steps(rest)
        if steps is None:
            self.walks.append(
                _Walk(walk.literal, walk.side, node, moves(rest), depth=walk.depth + 1)
            )
            return
        literal = list(walk.literal)
        literal[walk.side] = ("path", node, steps)
        self.equations.append(tuple(literal))

    def advance(self):
        """Move one walk. Those that pick among existing structures wait for all others."""
        for walk in self.walks:
            if walk.options:
                return self.choose_move(walk)
            if walk.move[0] not in ("$", "out") and self.may_step(walk):
                return self.step(walk)
        pickers = [walk for walk in self.walks if walk.move[0] in ("$", "out")]
        candidates = [self.rely_on(lambda walk=walk: self.candidates(walk)) for walk in pickers]
        for walk, nodes in zip(pickers, candidates, strict=True):
            if nodes:
                self.walks.remove(walk)
                return self.go_on(walk, self.choose(nodes), walk.move[1])
        self.check_premises()
        raise ClashError

    def candidates(self, walk):
        if walk.climb:
            return [way[-1][1] for way in self.store.climbs(*walk.climb)]
        return walk.node.members

    def choose_move(self, walk):
        self.walks.remove(walk)
        options = walk.options
        for_members = [move for move in options if self.store.distributes(move[0])]
        members = self.rely_on(lambda: walk.node.members) if for_members else []
        if members:
            walk.node.leaves()  # refuses a set that holds itself
            options = [move for move in options if move not in for_members] + ["members"]
        move = self.choose(options)
        if move == "members":
            self.walks += [replace(walk, node=member, options=for_members) for member in members]
        else:
            self.walks.append(replace(walk, options=None, move=move))

    def may_step(self, walk):
        step, rest = walk.move
        return rest is None or is_finite(rest) or walk.node.get(attribute_of(step))

    def step(self, walk):
        self.walks.remove(walk)
        step, rest = walk.move
        value = self.store.created(walk.node, attribute_of(step))
        for literal in off_path_literals(step, walk.node, value):
            self.add(literal)
        self.go_on(walk, value, rest)


def _is_plain(path):
    _, base, steps = path
    return kind_of(base) != "out" and all(type(step) is str and step != "$" for step in steps)


def _only_steps(rest):
    """The attributes of a path that has no choice, else None."""
    steps = []
    while rest:
        (step, rest), *others = moves(rest)
        if others or step == "$" or type(step) is not str:
            return None
        steps.append(step)
    return tuple(steps)
