"""Where the shipped rule sets and grammars lie."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries both folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parent

RULES = _ROOT / "rules"
SCHEMES = RULES / "schemes"
LANGUAGES = RULES / "languages"
MODELS = _PACKAGE / "stats" / "models"
CASES = RULES / "cases"
GRAMMARS = _ROOT / "grammars"
