"""The CONFIG section."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from transfer import limits
from transfer.errors import Notice, Place, RuleError
from transfer.grammar.reading import sections
from transfer.grammar.reading.files import GrammarFiles
from transfer.grammar.reading.syntax import unescaped

# The entry that names the active sections of each type.
SECTION_ENTRIES = {
    sections.RULES: "RULES",
    sections.TEMPLATES: "TEMPLATES",
    sections.LEXICON: "LEXENTRIES",
    sections.FEATURES: "FEATURES",
    sections.MORPHOLOGY: "MORPHOLOGY",
}
_KNOWN = (
    *SECTION_ENTRIES.values(),
    *("ROOTCAT", "REPARSECAT", "FILES", "BASECONFIGFILE", "EPSILON", "CHARACTERENCODING"),
    *("GOVERNABLERELATIONS", "SEMANTICFUNCTIONS", "NONDISTRIBUTIVES", "EXTERNALATTRIBUTES"),
    *("OPTIMALITYORDER", "PARAMETERS"),
    # These say nothing about the solutions of a sentence.
    *("GENOPTIMALITYORDER", "PROJECTIONS", "GRAMMARVERSION", "PERFORMANCEVARSFILE"),
)
# File names hold periods, so only one before white space or a keyword ends an entry.
_INNER_PERIOD = rf"\.(?=\S)(?!(?:{'|'.join(_KNOWN)})[\s(])"
_ENTRY = re.compile(rf"([^\s.(]+)((?:`.|[^.]|{_INNER_PERIOD})*+)\.?", re.DOTALL)
_WORD = re.compile(r"(?:`.|\S)+", re.DOTALL)


@dataclass(frozen=True)
class Setting:
    text: str
    place: Place

    @property
    def words(self) -> list[str]:
        return [unescaped(word) for word in _WORD.findall(self.text)]


@dataclass
class Configuration:
    place: Place
    settings: dict[str, Setting] = field(default_factory=dict)
    # By the name that FILES gives it: each file, and where it is named.
    files: dict[str, tuple[Path, Place]] = field(default_factory=dict)
    # The files of the configurations that it inherits from, the earliest first.
    bases: list[Path] = field(default_factory=list)

    def words(self, keyword: str) -> list[str]:
        return self.settings[keyword].words if keyword in self.settings else []

    def text(self, keyword: str) -> str:
        return self.settings[keyword].text.strip() if keyword in self.settings else ""

    def place_of(self, keyword: str) -> Place:
        return self.settings[keyword].place if keyword in self.settings else self.place


def read_configuration(
    path: Path, files: GrammarFiles, heirs: tuple[Path, ...] = ()
) -> Configuration:
    """The first in the file, over the one that it inherits. Raises `RuleError`."""
    found = [section for section in files.sections(path) if section.kind == sections.CONFIG]
    if not found:
        notes = ("name the grammar's root file, which has a header like TOY GERMAN CONFIG (1.0)",)
        raise RuleError("this file has no CONFIG section", Place(str(path)), notes)
    settings = _settings(found[0], files)
    configuration = Configuration(found[0].body.place)
    if base := settings.get("BASECONFIGFILE"):
        lineage = (*heirs, path.resolve())
        base_path = _base_path(base, path.parent, files)
        if base_path.resolve() in lineage:
            raise RuleError("this configuration inherits from itself", base.place)
        if len(lineage) > limits.RULE_DEPTH:
            cause = f"configurations inherit deeper than the limit of {limits.RULE_DEPTH}"
            raise RuleError(cause, base.place)
        inherited = read_configuration(base_path, files, lineage)
        configuration.settings, configuration.files = inherited.settings, inherited.files
        configuration.bases = [*inherited.bases, base_path]
    configuration.settings.update(settings)
    if "FILES" in settings:
        _edit_files(configuration, settings["FILES"], path.parent, files)
    return configuration


def _settings(section: sections.Section, files: GrammarFiles) -> dict[str, Setting]:
    body = section.body
    settings = {}
    for entry in _ENTRY.finditer(body.text):
        keyword, place = entry[1].upper(), body.file.place(body.start + entry.start())
        if keyword not in _KNOWN:
            files.warn(Notice(f"the setting {entry[1]} is not known, and has no effect", place))
        for line in entry[2].split("\n")[1:]:
            if line.split() and line.split()[0] in _KNOWN:
                raise RuleError(f"{keyword} lacks its period before {line.split()[0]}", place)
        settings[keyword] = Setting(entry[2], place)
    return settings


def _base_path(base: Setting, folder: Path, files: GrammarFiles) -> Path:
    name = " ".join(base.words)
    if files.exists(path := files.found(name, folder, base.place)):
        return path
    moved = files.moved(name, folder)
    if not moved:
        raise RuleError(f"there is no file {folder / name}", base.place)
    files.warn(Notice(f"there is no file {name}; {moved} is read instead", base.place))
    return moved


def _edit_files(
    configuration: Configuration, setting: Setting, folder: Path, files: GrammarFiles
) -> None:
    names = setting.words
    if not any(name.startswith(("+", "-")) for name in names):
        configuration.files.clear()
    for name in names:
        if not name.startswith("-"):
            name = name.removeprefix("+")
            configuration.files[name] = (files.found(name, folder, setting.place), setting.place)
        elif not configuration.files.pop(name[1:], None):
            files.warn(Notice(f"the inherited FILES do not have {name[1:]}", setting.place))
