"""An annotation scheme: its labels and its head rules, from a file. See docs/dependencies.md."""

import re
from dataclasses import dataclass, field, fields
from functools import cache
from os import PathLike, fspath
from pathlib import Path

from transfer.errors import UsageError
from transfer.system.shipped_files import SCHEMES
from transfer.system.toml_file import TomlFile
from transfer.treebank.sentence import Sentence

FORMAT_VERSION = 1
ANY = "*"

_SHIPPED = ("tueba", "negra", "tiger")
_KINDS = {
    "pos": "pos",
    "morph": "morph",
    "cat": "cat",
    "edge": "edgelabel",
    "secedge": "secedgelabel",
}
_STEP = re.compile(r"\s*(guess\s+)?(first|last)\s+([^/\s][^/]*)(?:/(.+))?")


@dataclass(frozen=True, slots=True)
class HeadStep:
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
    head_edges: tuple[str, ...] = ()
    conjunct_edges: tuple[str, ...] = ()
    apposition_edges: tuple[str, ...] = ()
    modifier_edges: tuple[str, ...] = ()
    modifier_suffixes: tuple[str, ...] = ()
    split_suffixes: tuple[str, ...] = ()

    def unsplit(self, edge: str) -> str:
        """The function of a split conjunct: OA for OAK."""
        suffix = next((it for it in self.split_suffixes if edge.endswith(it)), "")
        return edge.removesuffix(suffix)

    def modified(self, edge: str) -> str | None:
        """The function that a distant modifier refers to: OA for OA-MOD."""
        edge = self.unsplit(edge)
        suffix = next((it for it in self.modifier_suffixes if edge.endswith(it)), None)
        return edge.removesuffix(suffix) if suffix and edge not in self.modifier_edges else None


@dataclass(slots=True)
class Scheme:
    name: str
    labels: dict[str, frozenset[str]] = field(default_factory=dict)
    heads: dict[str, list[HeadStep]] = field(default_factory=dict)
    roles: FieldRoles | None = None
    # For an edge label, the categories in which it may stand only once.
    once: dict[str, tuple[str, ...]] = field(default_factory=dict)
    # By kind of label: what its labels mean.
    descriptions: dict[str, dict[str, str]] = field(default_factory=dict)
    # For the partial parser; see docs/statistics.md.
    chunks: dict[str, tuple[str, ...]] = field(default_factory=dict)


def plain_category(category: str) -> str:
    """NX for NX=PER."""
    return category.partition("=")[0] or category


def fitting_scheme(*sentences: Sentence) -> Scheme:
    """A scheme with topological fields if most categories are its own, else TIGER's."""
    categories = [plain_category(it.category) for one in sentences for it in one.phrases]
    own = _shipped("tueba").labels["cat"]
    return _shipped(
        "tueba" if 2 * sum(it in own for it in categories) > len(categories) else "tiger"
    )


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
    def scheme(self) -> Scheme:
        data = self.data
        self.check_keys(
            data, "format_version", "extends", "labels", "once", "heads", "fields", "chunks", "help"
        )
        self.check_version(FORMAT_VERSION)
        if data.get("extends", "tiger") not in _SHIPPED:
            raise self.error(f"extends takes one of {', '.join(sorted(_SHIPPED))}", "extends")
        base = _shipped(data["extends"]) if "extends" in data else Scheme("")
        labels = dict(base.labels)
        for name, words in self._table("labels", *_KINDS).items():
            labels[_KINDS[name]] = labels.get(_KINDS[name], frozenset()) | frozenset(words)
        roles = base.roles
        if changed := self._table("fields", *(it.name for it in fields(FieldRoles))):
            inherited = {it.name: getattr(roles, it.name, ()) for it in fields(FieldRoles)}
            roles = FieldRoles(**(inherited | changed))
        once = base.once | self._table("once", *self.section("once"))
        heads = base.heads | self._heads()
        if not heads and not roles:
            heads = _shipped("tiger").heads
        chunks = base.chunks | self._table("chunks", "categories", "nominal", "focus")
        descriptions = dict(base.descriptions)
        for name, words in self._table("help", *_KINDS).items():
            items = (it.strip().partition(" ") for it in " ".join(words).split(";"))
            own = {label: text for label, _, text in items}
            descriptions[_KINDS[name]] = descriptions.get(_KINDS[name], {}) | own
        return Scheme(self.path.stem, labels, heads, roles, once, descriptions, chunks)

    def _heads(self) -> dict[str, list[HeadStep]]:
        heads: dict[str, list[HeadStep]] = {}
        for categories, steps in self.section("heads").items():
            if not isinstance(steps, list):
                raise self.error('a head rule is a list, such as ["first HD"]', categories)
            heads |= {name: [self._step(str(it)) for it in steps] for name in categories.split()}
        return heads

    def _step(self, text: str) -> HeadStep:
        found = _STEP.fullmatch(text)
        if not found:
            raise self.error(f"{text!r} is no step; write one like 'last NK / NN NE'", text)
        labels = (found[4] or "").split()
        return HeadStep(
            found[2] == "last",
            frozenset(found[3].split()),
            frozenset(it for it in labels if not it.startswith("!")),
            frozenset(it[1:] for it in labels if it.startswith("!")),
            bool(found[1]),
        )

    def _table(self, name: str, *keys: str) -> dict[str, tuple[str, ...]]:
        self.check_keys(self.section(name), *keys)
        return {key: self.words(value, key) for key, value in self.section(name).items()}
