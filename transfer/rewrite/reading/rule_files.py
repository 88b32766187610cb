"""Finding and reading rule files, with a record that can stand in for the disk later."""

from dataclasses import dataclass, field
from pathlib import Path

from transfer.errors import InputError, Place, RuleError
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.system.files import STANDARD_STREAM, read_text
from transfer.system.shipped_files import RULES

SUFFIX = ".pl"
_ENDINGS = ("", SUFFIX, ".prs")


@dataclass(slots=True)
class RuleFiles:
    """What a rule set was read from, as plain data. What is recorded is not looked up again."""

    # As the user named it.
    name: str
    # By a name, its folder and the including file: the path found, and its resolved form.
    paths: dict[tuple[str, str, str], tuple[str, str]] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)

    def find(
        self, name: str, folder: Path, including: Path | None = None, place: Place | None = None
    ) -> tuple[Path, Path]:
        key = name, str(folder), str(including or "")
        if key not in self.paths:
            is_piped = name == STANDARD_STREAM and not including
            path = Path(name) if is_piped else find_rules(name, folder, including, place)
            self.paths[key] = str(path), str(path.resolve())
        found, resolved = self.paths[key]
        return Path(found), Path(resolved)

    def read(self, path: Path) -> str:
        if str(path) not in self.texts:
            try:
                self.texts[str(path)] = read_text(path)
            except InputError as error:
                raise RuleError(error.cause, error.place) from None
        return self.texts[str(path)]

    def is_current(self) -> bool:
        """Whether the same names would lead to the same texts now."""
        now = RuleFiles(self.name)
        try:
            for name, folder, including in self.paths:
                now.read(now.find(name, Path(folder), Path(including) if including else None)[0])
        except RuleError:
            return False
        return now == self


def shipped_sets() -> list[str]:
    return sorted(path.stem for path in RULES.glob(f"*{SUFFIX}"))


def find_rules(
    name: str, folder: Path, including: Path | None = None, place: Place | None = None
) -> Path:
    # A folder of exports named 'german', or the user's own german.pl that includes
    # the shipped set, must not hide that set.
    for candidate in (base / (name + end) for base in (folder, RULES) for end in _ENDINGS):
        try:
            if candidate.exists() and not candidate.is_dir() and candidate.resolve() != including:
                return candidate
        except (OSError, ValueError):
            continue
    if including and including in [(folder / (name + end)).resolve() for end in _ENDINGS]:
        raise RuleError(f"{name} includes itself", place)
    sets = shipped_sets()
    cause = f"there is no rule file or shipped set named {name}{suggestion(name, sets)}"
    raise RuleError(cause, place, (f"the shipped sets: {', '.join(sets)}",))
