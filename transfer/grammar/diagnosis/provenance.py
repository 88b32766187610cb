"""Steps run again so that every name in their f-structures knows the schema that it came from."""

from dataclasses import replace
from typing import Any

from transfer.grammar.compiling.constraints import (
    Alternatives,
    Constraint,
    Instance,
    Operand,
    Path,
    SemanticForm,
    Stem,
)
from transfer.grammar.parsing.forest import Analysis, Forest, Way
from transfer.grammar.solving.solver import Replay, Solver
from transfer.grammar.solving.steps import DaughterStep, EndStep, MergeStep, Step, WordStep
from transfer.grammar.solving.summary import Shape


class Traced(str):
    """Equal to the plain name, so the solver treats it alike, and carries it along."""

    constraint: Constraint
    # The token whose entry has the schema, or the category whose annotation does.
    owner: str


def traced_replay(solver: Solver, analysis: Analysis, way: Way) -> Replay:
    """Of one way to build an analysis, over the first ways of all below it."""

    def one_way(each: Analysis) -> list[Way]:
        return [way] if each is analysis else each.ways[:1]

    shapes: dict[Analysis, Shape] = {}
    for each, ((outcome, *parts),) in Forest(analysis, one_way).ways.items():
        inputs = [shapes[part] for part in parts]
        if not outcome.step:
            shapes[each] = inputs[0]
            continue
        leaf = each.item.leaf
        step = _traced_step(outcome.step, inputs, leaf.token.text if leaf else each.item.category)
        replay = solver.replay(step, outcome.choices)
        shapes[each] = replay.shape
    return replay


def _traced_step(step: Step, inputs: list[Shape], owner: str) -> Step:
    if isinstance(step, WordStep):
        return replace(step, alternatives=_traced(step.alternatives, owner, step.stem))
    if isinstance(step, DaughterStep):
        return replace(step, daughter=inputs[0], alternatives=_traced(step.alternatives, owner))
    if isinstance(step, MergeStep):
        return MergeStep(*inputs)
    if isinstance(step, EndStep):
        annotations = tuple(_traced(each, owner) for each in step.annotations)
        return replace(step, phrase=inputs[0], annotations=annotations)
    return replace(step, phrase=inputs[0])


def _traced(alternatives: Alternatives, owner: str, stem: str = "") -> Alternatives:
    return tuple(
        tuple(_Tracer(each, owner, stem).constraint for each in row) for row in alternatives
    )


class _Tracer:
    def __init__(self, original: Constraint, owner: str, stem: str) -> None:
        self._owner = owner
        self._stem = stem
        self._names: list[Traced] = []
        operands = tuple(map(self._operand, original.operands))
        self.constraint = replace(original, kind=self._name(original.kind), operands=operands)
        for name in self._names:
            name.constraint = self.constraint

    def _name(self, text: str) -> Traced:
        name = Traced(text)
        name.owner = self._owner
        self._names.append(name)
        return name

    def _operand(self, operand: Operand) -> Any:
        if isinstance(operand, Path):
            return replace(operand, attributes=tuple(map(self._name, operand.attributes)))
        if isinstance(operand, SemanticForm):
            thematic = tuple(map(self._operand, operand.thematic))
            others = tuple(map(self._operand, operand.non_thematic))
            name = self._operand(operand.name)
            return SemanticForm(name, thematic, others, self._name(operand.instance))
        if isinstance(operand, Stem) and operand.is_instantiated:
            operand = Instance(self._stem + "_")
        if isinstance(operand, Instance):
            return Instance(self._name(operand.name))
        return self._name(self._stem if isinstance(operand, Stem) else operand)
