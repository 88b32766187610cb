"""Categories that are undefined, out of reach, or without a string."""

from collections import defaultdict
from collections.abc import Iterator

from transfer.errors import Notice, Place
from transfer.grammar.checking.inventory import Inventory
from transfer.grammar.compiling.constraints import HAS_CATEGORY
from transfer.grammar.compiling.grammar import Grammar, category_of
from transfer.grammar.compiling.rules import SUBLEXICAL_SUFFIX, CompiledRule, sublexical
from transfer.grammar.misspelling import did_you_mean
from transfer.grammar.reading.syntax import split_category


def undefined_categories(inventory: Inventory) -> Iterator[Notice]:
    grammar, configuration = inventory.grammar, inventory.source.configuration
    lexical = grammar.lexical_categories()
    defined = lexical | grammar.rules.keys()
    uses = {grammar.root: configuration.place_of("ROOTCAT"), **inventory.category_uses}
    if grammar.reparse:
        uses.setdefault(grammar.reparse, configuration.place_of("REPARSECAT"))
    # CAT can name a complex category without its parameters.
    bare_names = {split_category(category)[0] for category in defined}
    for constraint in inventory.constraints:
        if constraint.kind == HAS_CATEGORY:
            for category in sorted(set(constraint.details) - bare_names):
                uses.setdefault(category, inventory.place_of(category, constraint.origin))
    for category, place in uses.items():
        if category not in defined:
            advice = _morphcode_advice(category, lexical) or did_you_mean(category, defined)
            yield Notice(f"the category {category} has neither a rule nor an entry{advice}", place)


def _morphcode_advice(category: str, lexical: set[str]) -> str:
    if sublexical(category) in lexical and SUBLEXICAL_SUFFIX in category:
        return f"; write its entries without {SUBLEXICAL_SUFFIX}, which the morphcode XLE adds"
    if sublexical(category) in lexical:
        return f"; its entries with XLE build {sublexical(category)}, which needs a sublexical rule"
    whole = category.replace(SUBLEXICAL_SUFFIX, "")
    if whole in lexical:
        return f"; the entries of {whole} have the morphcode *, not XLE"
    return ""


def unreachable_categories(inventory: Inventory) -> Iterator[Notice]:
    grammar = inventory.grammar
    roots = [grammar.root, *filter(None, [grammar.reparse])]
    if grammar.root not in grammar.rules:
        # That is the one finding; all else would follow from it.
        return
    reached = _reached(grammar, roots)
    from_roots = f"cannot be reached from {' or '.join(roots)}"
    rules_reached = {
        (split_category(category)[0], rule.place)
        for category, rule in grammar.rules.items()
        if category in reached
    }
    for name, rules in inventory.source.rules.items():
        for rule in {rule.parameters: rule for rule in rules}.values():
            if (name, rule.place) not in rules_reached and not inventory.is_called(rule):
                yield Notice(f"the rule for {name} {from_roots}", rule.place)
    places: dict[str, list[Place]] = defaultdict(list)
    for subentry in inventory.subentries:
        places[category_of(subentry)].append(subentry.place)
    for category, (first, *others) in places.items():
        if category not in reached:
            further = f" (here and in {len(others)} more)" if others else ""
            advice = did_you_mean(category, reached) if not others else ""
            yield Notice(f"the lexical category {category}{further} {from_roots}{advice}", first)


def _reached(grammar: Grammar, roots: list[str]) -> set[str]:
    reached = set(roots)
    waiting = list(roots)
    while waiting:
        if rule := grammar.rules.get(waiting.pop()):
            new = _daughters(rule) - reached
            reached |= new
            waiting += new
    return reached


def _daughters(rule: CompiledRule) -> set[str]:
    return {daughter.category for state in rule.daughters for daughter in state}


def barren_categories(inventory: Inventory) -> Iterator[Notice]:
    """Not those that fail only for another's fault."""
    grammar = inventory.grammar
    barren = grammar.rules.keys() - grammar.lexical_categories()
    while fertile := {each for each in barren if _has_string(grammar.rules[each], barren)}:
        barren -= fertile
    below = {category: _reached_among(grammar, category, barren) for category in barren}
    for category in sorted(barren):
        rule = grammar.rules[category]
        if not all(category in below[other] for other in below[category]):
            continue
        if below[category]:
            needed = " or ".join(sorted(_daughters(rule) & barren))
            reason = f"each way through its rule needs {needed}"
        else:
            reason = "its rule admits no daughter, and a node covers at least one word"
        yield Notice(f"{category} can derive no string: {reason}", rule.place)


def _reached_among(grammar: Grammar, start: str, among: set[str]) -> set[str]:
    reached: set[str] = set()
    new = {start}
    while new:
        new = {each for mother in new for each in _daughters(grammar.rules[mother])} & among
        new -= reached
        reached |= new
    return reached


def _has_string(rule: CompiledRule, barren: set[str]) -> bool:
    """Whether it can end after at least one daughter, and none of these."""
    reached: set[int] = set()
    new = {0}
    while new:
        daughters = [daughter for state in new for daughter in rule.daughters[state]]
        new = {each.target for each in daughters if each.category not in barren} - reached
        reached |= new
    return any(rule.endings[state] for state in reached)


def empty_categories(inventory: Inventory) -> Iterator[Notice]:
    """A rule may well match nothing; that misleads only where a mother cannot do without it."""
    rules = inventory.grammar.rules
    needed_by: dict[str, str] = {}
    for mother, rule in rules.items():
        for category in _needed_daughters(rule):
            needed_by.setdefault(category, mother)
    for category, mother in needed_by.items():
        if category in rules and rules[category].endings[0] and rules[category].daughters[0]:
            cause = f"{category} can derive the empty string, but a node covers at least one word"
            advice = f"if {mother} can do without it, write ({category})"
            yield Notice(f"{cause}; {advice}", rules[category].place)


def _needed_daughters(rule: CompiledRule) -> list[str]:
    """Those that are nowhere optional in the rule."""
    following = [{daughter.category for daughter in state} for state in rule.daughters]
    optional = set()
    for state, daughters in enumerate(rule.daughters):
        for category, _, target in daughters:
            can_end_alike = bool(rule.endings[state]) or not rule.endings[target]
            if can_end_alike and following[target] <= following[state]:
                optional.add(category)
    return sorted(_daughters(rule) - optional)
