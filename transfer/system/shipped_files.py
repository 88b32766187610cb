"""Where the shipped rule sets and grammars lie."""

from pathlib import Path

from transfer.errors import Place

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries both folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parent

RULES = _ROOT / "rules"
SCHEMES = RULES / "schemes"
LANGUAGES = RULES / "languages"
MODELS = _PACKAGE / "stats" / "models"
CASES = RULES / "cases"
GRAMMARS = _ROOT / "grammars"


def is_shipped(file: str) -> bool:
    """Whether the rule file comes with the package."""
    return Path(file).resolve().is_relative_to(RULES)


def short_place(place: Place) -> str:
    """File and line; a shipped file as `include` would name it."""
    path = Path(place.file)
    name = path.relative_to(RULES).as_posix() if path.is_relative_to(RULES) else place.file
    return f"{name}:{place.line}"
