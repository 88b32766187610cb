"""An annotation scheme: its labels and its head rules, from a file."""

import re
from dataclasses import dataclass, field, fields, replace
from functools import cache
from os import PathLike, fspath
from pathlib import Path
from typing import TypeAlias

from transfer.errors import UsageError
from transfer.system.shipped_files import SCHEMES
from transfer.system.toml_file import TomlFile
from transfer.treebank.sentence import Sentence

_Patterns: TypeAlias = dict[str, tuple[re.Pattern[str], ...]]

FORMAT_VERSION = 1
ANY = "*"

_SHIPPED = ("tueba", "negra", "tiger")
_SECTIONS = ("labels", "patterns", "foreign", "once", "heads", "fields", "chunks", "help", "upos")
# The kinds of label: their keys in a scheme's file, and their names in a `Header`.
_KINDS = {
    "pos": "pos",
    "morph": "morph",
    "cat": "cat",
    "edge": "edgelabel",
    "secedge": "secedgelabel",
}
_UNIVERSAL_TAGS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM"),
    *("PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X"),
)
_STEP = re.compile(
    r"\s*(?P<guess>guess\s+)?(?P<side>first|last)\s+(?P<edges>[^/\s][^/]*)(?:/(?P<labels>.+))?"
)


@dataclass(frozen=True, slots=True)
class HeadStep:
    """One step of a head rule, such as ``last NK / NN NE``: a search among the children."""

    from_the_right: bool
    edges: frozenset[str]
    labels: frozenset[str]
    excluded_labels: frozenset[str]
    # In a partial parse the true head may be among the loose parts, so no guess is made.
    is_guess: bool = False


@dataclass(frozen=True, slots=True)
class FieldRoles:
    """The labels of a scheme with topological fields, by the part that they play."""

    clauses: tuple[str, ...] = ()
    fields: tuple[str, ...] = ()
    utterances: tuple[str, ...] = ()
    finite: tuple[str, ...] = ()
    verb_fields: tuple[str, ...] = ()
    conjunct_fields: tuple[str, ...] = ()
    particle_fields: tuple[str, ...] = ()
    resumed_fields: tuple[str, ...] = ()
    initial_fields: tuple[str, ...] = ()
    prepositional: tuple[str, ...] = ()
    adpositions: tuple[str, ...] = ()
    conjunctions: tuple[str, ...] = ()
    links: tuple[str, ...] = ()
    markers: tuple[str, ...] = ()
    attributes: tuple[str, ...] = ()
    nameless_edges: tuple[str, ...] = ()
    predicate_edges: tuple[str, ...] = ()
    head_edges: tuple[str, ...] = ()
    conjunct_edges: tuple[str, ...] = ()
    apposition_edges: tuple[str, ...] = ()
    modifier_edges: tuple[str, ...] = ()
    modifier_suffixes: tuple[str, ...] = ()
    split_suffixes: tuple[str, ...] = ()
    shortened_suffixes: tuple[str, ...] = ()
    name_classes: tuple[str, ...] = ()

    def unsplit(self, edge: str) -> str:
        """The function of a split conjunct: OA for OAK."""
        return _without_suffix(edge, self.split_suffixes)

    def modified(self, edge: str) -> str | None:
        """The function that a distant modifier refers to: OA for OA-MOD."""
        unsplit = self.unsplit(edge)
        if unsplit in self.modifier_edges:
            return None
        if unsplit.endswith(self.modifier_suffixes):
            return _without_suffix(unsplit, self.modifier_suffixes)
        if edge.endswith(self.shortened_suffixes):
            return _without_suffix(edge, self.shortened_suffixes)
        return None


def _without_suffix(edge: str, suffixes: tuple[str, ...]) -> str:
    """The edge label less the first of these suffixes that it has."""
    for suffix in suffixes:
        if edge.endswith(suffix):
            return edge.removesuffix(suffix)
    return edge


@dataclass(slots=True)
class Scheme:
    name: str
    # By kind of label.
    labels: dict[str, frozenset[str]] = field(default_factory=dict)
    # By category, or `ANY`.
    heads: dict[str, list[HeadStep]] = field(default_factory=dict)
    roles: FieldRoles | None = None
    # For an edge label, the categories in which it may stand only once.
    once: dict[str, tuple[str, ...]] = field(default_factory=dict)
    # By kind of label: what its labels mean.
    descriptions: dict[str, dict[str, str]] = field(default_factory=dict)
    # For the partial parser.
    chunks: dict[str, tuple[str, ...]] = field(default_factory=dict)
    # For a tag, its part of speech in Universal Dependencies.
    upos: dict[str, str] = field(default_factory=dict)
    # By kind of label: further labels, and those that speak against a file's being of this scheme.
    patterns: _Patterns = field(default_factory=dict)
    foreign: _Patterns = field(default_factory=dict)

    def allows(self, kind: str, label: str) -> bool:
        """A scheme that says nothing of a kind of label allows them all."""
        if kind == "secedgelabel" and kind not in self.labels and kind not in self.patterns:
            kind = "edgelabel"
        if kind not in self.labels and kind not in self.patterns:
            return True
        known = self.labels.get(kind, frozenset())
        if label in known or _matches_any(self.patterns, kind, label):
            return True
        if kind == "morph":
            return known.issuperset(label.split("."))
        if kind == "cat":
            return plain_category(label) in known and self._allows_name_class(label)
        if kind == "edgelabel" and self.roles:
            function = self.roles.modified(label) or self.roles.unsplit(label)
            takes_suffixes = function not in self.roles.head_edges + self.roles.conjunct_edges
            return takes_suffixes and function in known
        return False

    def is_foreign(self, kind: str, label: str) -> bool:
        """Whether the label speaks against a file's being of this scheme."""
        return not self.allows(kind, label) or _matches_any(self.foreign, kind, label)

    def _allows_name_class(self, category: str) -> bool:
        if not self.roles or not self.roles.name_classes:
            return True
        return set(category.split("=")[1:]).issubset(self.roles.name_classes)


def _matches_any(patterns: _Patterns, kind: str, label: str) -> bool:
    return any(pattern.fullmatch(label) for pattern in patterns.get(kind, ()))


def plain_category(category: str) -> str:
    """The category without the class of a named entity: NX for NX=PER."""
    return category.partition("=")[0] or category


def fitting_scheme(*sentences: Sentence) -> Scheme:
    """The shipped scheme with topological fields if it has most of the categories, else TIGER's."""
    tueba = _shipped("tueba")
    categories: list[str] = []
    for sentence in sentences:
        categories += [plain_category(phrase.category) for phrase in sentence.phrases]
    in_tueba = [category for category in categories if category in tueba.labels["cat"]]
    if 2 * len(in_tueba) > len(categories):
        return tueba
    return _shipped("tiger")


def shipped_schemes() -> list[Scheme]:
    return [_shipped(name) for name in _SHIPPED]


def load_scheme(name: str | PathLike[str]) -> Scheme:
    """A shipped scheme, or a file. Raises `RuleError` for a mistake in it."""
    if name in _SHIPPED:
        return _shipped(name)
    if not Path(name).is_file():
        known = ", ".join(sorted(_SHIPPED))
        raise UsageError(f"the scheme {fspath(name)} is neither a file nor one of {known}")
    return _SchemeFile(Path(name)).scheme()


@cache
def _shipped(name: str) -> Scheme:
    return _SchemeFile(SCHEMES / f"{name}.toml").scheme()


class _SchemeFile(TomlFile):
    """Each section adds to, or overrides, that of the scheme which the file extends."""

    def scheme(self) -> Scheme:
        self.check_keys(self.data, "format_version", "extends", *_SECTIONS)
        self.check_version(FORMAT_VERSION)
        base = self._base()
        scheme = Scheme(
            self.path.stem,
            labels=self._labels(base),
            patterns=self._patterns("patterns", base.patterns),
            foreign=self._patterns("foreign", base.foreign),
            roles=self._roles(base),
            once=base.once | self._word_lists("once", *self.section("once")),
            heads=base.heads | self._head_rules(),
            chunks=base.chunks | self._word_lists("chunks", "categories", "nominal", "focus"),
            descriptions=self._descriptions(base),
            upos=base.upos | self._universal_tags(),
        )
        if not scheme.heads and not scheme.roles:
            scheme.heads = _shipped("tiger").heads
        if not scheme.upos:
            scheme.upos = _shipped("tiger").upos
        return scheme

    def _base(self) -> Scheme:
        """The scheme that the file extends, or an empty one."""
        if "extends" not in self.data:
            return Scheme("")
        if self.data["extends"] not in _SHIPPED:
            raise self.error(f"extends takes one of {', '.join(sorted(_SHIPPED))}", "extends")
        return _shipped(self.data["extends"])

    def _labels(self, base: Scheme) -> dict[str, frozenset[str]]:
        labels = dict(base.labels)
        for key, words in self._word_lists("labels", *_KINDS).items():
            kind = _KINDS[key]
            labels[kind] = labels.get(kind, frozenset()) | frozenset(words)
        return labels

    def _patterns(self, section_name: str, inherited: _Patterns) -> _Patterns:
        patterns = dict(inherited)
        for key, texts in self._word_lists(section_name, *_KINDS).items():
            kind = _KINDS[key]
            patterns[kind] = (*patterns.get(kind, ()), *map(self._pattern, texts))
        return patterns

    def _pattern(self, text: str) -> re.Pattern[str]:
        try:
            return re.compile(text)
        except (re.error, OverflowError, RecursionError) as error:
            raise self.error(f"{text!r} is no regular expression: {error}", text) from None

    def _roles(self, base: Scheme) -> FieldRoles | None:
        role_names = [role.name for role in fields(FieldRoles)]
        changed = self._word_lists("fields", *role_names)
        if not changed:
            return base.roles
        return replace(base.roles or FieldRoles(), **changed)

    def _descriptions(self, base: Scheme) -> dict[str, dict[str, str]]:
        """From entries such as ``SB subject; OA accusative object``."""
        descriptions = dict(base.descriptions)
        for key, words in self._word_lists("help", *_KINDS).items():
            kind = _KINDS[key]
            descriptions[kind] = dict(descriptions.get(kind, {}))
            for entry in " ".join(words).split(";"):
                label, _, meaning = entry.strip().partition(" ")
                descriptions[kind][label] = meaning
        return descriptions

    def _universal_tags(self) -> dict[str, str]:
        tags_by_upos = self._word_lists("upos", *_UNIVERSAL_TAGS)
        return {tag: upos for upos, tags in tags_by_upos.items() for tag in tags}

    def _head_rules(self) -> dict[str, list[HeadStep]]:
        rules: dict[str, list[HeadStep]] = {}
        for categories, steps in self.section("heads").items():
            if not isinstance(steps, list):
                raise self.error('a head rule is a list, such as ["first HD"]', categories)
            for category in categories.split():
                rules[category] = [self._head_step(str(step)) for step in steps]
        return rules

    def _head_step(self, text: str) -> HeadStep:
        step = _STEP.fullmatch(text)
        if not step:
            raise self.error(f"{text!r} is no step; write one like 'last NK / NN NE'", text)
        labels = (step["labels"] or "").split()
        return HeadStep(
            from_the_right=step["side"] == "last",
            edges=frozenset(step["edges"].split()),
            labels=frozenset(label for label in labels if not label.startswith("!")),
            excluded_labels=frozenset(label[1:] for label in labels if label.startswith("!")),
            is_guess=bool(step["guess"]),
        )

    def _word_lists(self, section_name: str, *known_keys: str) -> dict[str, tuple[str, ...]]:
        """The words under each key of a section."""
        section = self.section(section_name)
        self.check_keys(section, *known_keys)
        return {key: self.words(value, key) for key, value in section.items()}
