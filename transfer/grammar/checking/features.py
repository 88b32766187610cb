"""Attributes and values that are misspelt, undeclared, or at odds with the predicates."""

from collections.abc import Iterator

from transfer.errors import Notice, Place
from transfer.grammar.checking.declarations import Range
from transfer.grammar.checking.inventory import MOST_LISTED, Inventory
from transfer.grammar.checking.vocabulary import Feature, Vocabulary, is_defining, last_attributes
from transfer.grammar.compiling.constraints import PREDICATE, Constraint
from transfer.grammar.misspelling import did_you_mean, is_slip

# So many uses make a name the one that was meant.
_FREQUENT = 3
# An attribute with more values names words, which often differ by a letter.
_MOST_VALUES = 8


class FeatureCheck:
    """Each name gets at most one finding."""

    def __init__(
        self, inventory: Inventory, vocabulary: Vocabulary, declared: dict[str, Range | None]
    ) -> None:
        self._inventory = inventory
        self._vocabulary = vocabulary
        self._declared = declared
        usage = inventory.grammar.usage
        self._governable = usage.governable
        nested = [name for each in declared.values() if each for name in each.attributes]
        # What the writer has named outside the schemata, and so means.
        self._announced = {PREDICATE, *declared, *nested, *usage.governable, *usage.semantic}
        self._announced |= usage.nondistributive | usage.external

    def findings(self) -> Iterator[Notice]:
        for attribute, uses in self._vocabulary.attributes.items():
            if cause := self._attribute_fault(attribute, uses):
                yield Notice(cause, self._place(attribute, uses))
        for feature, uses in self._vocabulary.features.items():
            if cause := self._value_fault(feature, uses):
                yield Notice(cause, self._place(feature.value, uses))
        yield from self._illegal_nestings()
        yield from self._ungovernable_arguments()
        yield from self._ungoverned_functions()

    def _place(self, name: str, uses: list[Constraint]) -> Place:
        return self._inventory.place_of(name, uses[0].origin)

    def _attribute_fault(self, attribute: str, uses: list[Constraint]) -> str:
        vocabulary = self._vocabulary
        if self._declared and attribute not in self._announced:
            advice = did_you_mean(attribute, self._announced)
            return f"the attribute {attribute} is not declared in FEATURES{advice}"
        if attribute not in vocabulary.defined_attributes:
            advice = did_you_mean(attribute, vocabulary.defined_attributes)
            # To forbid what nothing defines does no harm, unless another was meant.
            is_doubtful = bool(advice) and attribute not in self._announced
            if is_doubtful or any(use.is_positive for use in uses):
                return f"the attribute {attribute} is tested but never defined{advice}"
        elif attribute not in self._announced:
            counts = {name: len(each) for name, each in vocabulary.attributes.items()}
            if meant := self._meant(attribute, counts):
                return f"the attribute {attribute} is used only once; did you mean {meant}?"
        return ""

    def _value_fault(self, feature: Feature, uses: list[Constraint]) -> str:
        vocabulary = self._vocabulary
        attribute, value = feature
        allowed = self._declared.get(attribute)
        if allowed and value not in allowed.values:
            advice = did_you_mean(value, allowed.values)
            return f"FEATURES does not allow {value} as a value of {attribute}{advice}"
        if attribute not in vocabulary.defined_attributes or vocabulary.is_open(attribute):
            return ""
        values = vocabulary.values_of(attribute)
        if value not in values:
            advice = did_you_mean(value, values)
            if (advice and not allowed) or any(use.is_positive for use in uses):
                return f"{attribute} is tested for {value}, which it is never given{advice}"
        elif not allowed and len(values) <= _MOST_VALUES and all(map(is_defining, uses)):
            counts = {
                each: len(vocabulary.features.get(Feature(attribute, each), ())) for each in values
            }
            if meant := self._meant(value, counts):
                return f"the value {value} of {attribute} is used only once; did you mean {meant}?"
        return ""

    def _meant(self, name: str, counts: dict[str, int]) -> str | None:
        """For a name that is written once, the frequent one that is a slip away."""
        spellings = self._inventory.spellings
        if len(spellings.get(name, ())) != 1:
            return None
        for other in sorted(counts, key=lambda other: (-counts[other], other)):
            is_frequent = counts[other] >= _FREQUENT or len(spellings.get(other, ())) > 1
            if other != name and is_frequent and is_slip(name, other):
                return other
        return None

    def _illegal_nestings(self) -> Iterator[Notice]:
        for (outer, inner), uses in self._vocabulary.nestings.items():
            allowed = self._declared.get(outer)
            if allowed and inner in self._announced and inner not in allowed.attributes:
                cause = f"FEATURES does not allow {inner} within {outer}"
                yield Notice(cause, self._place(inner, uses))

    def _ungovernable_arguments(self) -> Iterator[Notice]:
        arguments = self._vocabulary.arguments
        functions = [function for function in arguments if function not in self._governable]
        unlike_any = [each for each in functions if not did_you_mean(each, self._governable)]
        if len(unlike_any) > MOST_LISTED:
            cause = "GOVERNABLERELATIONS lacks these arguments of predicates: "
            place = self._inventory.source.configuration.place_of("GOVERNABLERELATIONS")
            yield Notice(cause + " ".join(unlike_any), place)
            functions = [function for function in functions if function not in unlike_any]
        for function in functions:
            cause = f"{function} is an argument of a predicate, but not in GOVERNABLERELATIONS"
            advice = did_you_mean(function, self._governable)
            yield Notice(cause + advice, self._place(function, arguments[function]))

    def _ungoverned_functions(self) -> Iterator[Notice]:
        ungoverned = set(self._governable - self._vocabulary.governed)
        for constraint in filter(is_defining, self._inventory.rule_constraints):
            assigned = {name for each in constraint.operands for name in last_attributes(each)}
            for function in sorted(assigned & ungoverned):
                ungoverned.remove(function)
                cause = f"{function} is assigned here, but no predicate governs it"
                advice = did_you_mean(function, self._vocabulary.governed - self._announced)
                yield Notice(cause + advice, self._place(function, [constraint]))
