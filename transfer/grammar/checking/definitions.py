"""Templates, macros, sections and marks that are undefined, unused or overridden."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator

from transfer.errors import Notice, Place, RuleError, ignore_message
from transfer.grammar.checking.inventory import MOST_LISTED, Inventory
from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.misspelling import did_you_mean
from transfer.grammar.reading import entries, sections, syntax
from transfer.grammar.reading.configuration import SECTION_ENTRIES
from transfer.grammar.reading.sections import Passage, Section
from transfer.system.shipped_files import short_place
from transfer.system.wording import first_few

_BUILT_IN = (kinds.HAS_CATEGORY, kinds.CONCATENATION, kinds.IS_COMPLETE, kinds.IS_COHERENT)
_NAMES_SHOWN = 6


def undefined_in_unused(inventory: Inventory) -> Iterator[Notice]:
    """The loader tells of the calls that it expands; these are the others."""
    source = inventory.source
    known = {*source.templates, *source.macros, *source.malformed_templates, *_BUILT_IN}
    for definition in (*source.templates.values(), *source.macros.values()):
        if inventory.is_called(definition):
            continue
        for call in syntax.parts_of(definition.body):
            if not isinstance(call, syntax.Call) or not isinstance(call.name, syntax.Symbol):
                continue
            name, _ = syntax.split_category(call.name.name)
            if not (name in known or name in source.rules or name in definition.parameters):
                cause = f"the template {name} is not defined{did_you_mean(name, known)}"
                yield Notice(cause, call.place)


def unused_definitions(inventory: Inventory) -> Iterator[Notice]:
    """A library, such as ParGram's shared templates, gets one line."""
    source = inventory.source
    for noun, definitions in (("template", source.templates), ("macro", source.macros)):
        by_file = defaultdict(list)
        for definition in definitions.values():
            if not inventory.is_called(definition):
                by_file[definition.place.file].append(definition)
        for unused in by_file.values():
            if len(unused) > MOST_LISTED:
                names = first_few([each.name for each in unused], _NAMES_SHOWN)
                cause = f"{len(unused)} {noun}s of this file are never used: {names}"
                yield Notice(cause, unused[0].place)
            else:
                for each in unused:
                    yield Notice(f"the {noun} {each.name} is never used", each.place)


def unmatched_marks(inventory: Inventory) -> Iterator[Notice]:
    configuration = inventory.source.configuration
    ranked = inventory.grammar.ranking.listed
    for_generation = re.findall(r"[^\s()+*]+", configuration.text("GENOPTIMALITYORDER"))
    used: dict[str, Place] = {}
    for constraint in inventory.constraints:
        if constraint.kind == kinds.MARK and constraint.details[0] not in used:
            mark = constraint.details[0]
            used[mark] = inventory.place_of(mark, constraint.origin)
    for mark, place in used.items():
        if mark not in ranked and mark not in for_generation:
            cause = f"the mark {mark} is not in OPTIMALITYORDER, and has no effect"
            yield Notice(cause + did_you_mean(mark, ranked), place)
    if unused := [mark for mark in dict.fromkeys(ranked) if mark not in used]:
        cause = f"OPTIMALITYORDER ranks what no schema uses: {' '.join(unused)}"
        yield Notice(cause, configuration.place_of("OPTIMALITYORDER"))


def inactive_sections(available: list[Section], active: list[Section]) -> Iterator[Notice]:
    for section in available:
        if section.kind in SECTION_ENTRIES and section not in active and section.body.text.strip():
            names, keyword = " ".join(section.names), SECTION_ENTRIES[section.kind]
            cause = f"the section {names} {section.kind} is not active: {keyword} lacks ({names})"
            yield Notice(cause, section.body.place)


def overridden_entries(active: list[Section]) -> Iterator[Notice]:
    """To override another section is a means of the notation; within one it is an oversight."""
    by_files = defaultdict(list)
    for what, place, earlier in _replacements(active):
        by_files[place.file, earlier.file].append((what, place, earlier))
    for replacements in by_files.values():
        for what, place, earlier in replacements:
            cause = f"this {what} replaces the one at {short_place(earlier)}, in the same section"
            if len(replacements) > MOST_LISTED:
                yield Notice(f"{cause}; {len(replacements) - 1} more here do likewise", place)
                break
            yield Notice(cause, place)


def _replacements(active: list[Section]) -> Iterator[tuple[str, Place, Place]]:
    """What is defined again, where, and where it was before."""
    earlier: dict[Hashable, Place] = {}
    for section in active:
        if section.kind not in (sections.RULES, sections.TEMPLATES, sections.LEXICON):
            continue
        for passage in section.entries(ignore_message):
            what = _replacing(passage, section.kind)
            key = section.names, section.kind, what
            if what and key in earlier:
                yield what, passage.place, earlier[key]
            earlier[key] = passage.place


def _replacing(passage: Passage, kind: str) -> str:
    """What the entry defines anew; nothing if it only edits, or is malformed."""
    try:
        if kind == sections.LEXICON:
            entry = entries.parse_lexical_entry(passage)
            return "" if entry.ending else f"entry for {entry.headword}"
        if kind == sections.TEMPLATES:
            return f"template {entries.parse_template(passage).name}"
        rule = entries.parse_rule_or_macro(passage)
    except RuleError:
        return ""
    if not isinstance(rule, syntax.Rule):
        return f"macro {rule.name}"
    parameters = tuple(" ".join(each.values or [each.name]) for each in rule.parameters)
    return f"rule for {syntax.join_category(rule.name, parameters)}"
