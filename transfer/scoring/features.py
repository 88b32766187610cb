"""A word's morphological features, from any of the notations that treebanks have for them."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from transfer.system.shipped_files import RULES
from transfer.system.toml_file import TomlFile
from transfer.treebank.sentence import Token

OPEN = "*"


class Notations:
    """The content of `rules/features.toml`."""

    def __init__(self) -> None:
        data = TomlFile(RULES / "features.toml").data
        self.compact = [re.compile(pattern) for pattern in data["compact"]]
        self.open_classes: dict[str, str] = {
            upos: name for name, tags in data["open_classes"].items() for upos in tags.split()
        }
        # By feature and spelling, the value.
        self.values: dict[str, dict[str, str]] = {}
        for feature, values in data["features"].items():
            self.values[feature] = {
                spelling.lower(): spellings.split()[0]
                for spellings in values
                for spelling in spellings.split()
            }

    def feature_of(self, spelling: str) -> str | None:
        """The feature of a value that stands alone. A single letter could be of several."""
        if len(spelling) == 1 and spelling.isalpha():
            return None
        owners = (name for name, values in self.values.items() if spelling.lower() in values)
        return next(owners, None)


@cache
def notations() -> Notations:
    return Notations()


def features_of(token: Token) -> dict[str, str]:
    """The features that have a value, in TIGER's spelling. Alternatives stand as ``Masc,Neut``."""
    known = notations().values
    features = {}
    for name, spelled in (*token.attributes.items(), *_named_parts(token.morph)):
        feature = name.lower()
        if feature in known and any(map(str.isalnum, spelled)):
            values = [known[feature].get(part.lower(), part) for part in spelled.split(",")]
            features[feature] = ",".join(values)
    return features


def notation_of(morph: str) -> tuple[bool, bool]:
    """Equal for two tags that can be compared letter by letter."""
    is_compact = morph != OPEN and any(pattern.fullmatch(morph) for pattern in notations().compact)
    return "=" in morph or "|" in morph, is_compact


@lru_cache(maxsize=4096)
def _named_parts(morph: str) -> tuple[tuple[str, str], ...]:
    for pattern in notations().compact:
        if match := pattern.fullmatch(morph):
            return tuple((name, letter) for name, letter in match.groupdict().items() if letter)
    return tuple(_listed_parts(morph))


def _listed_parts(morph: str) -> Iterator[tuple[str, str]]:
    """Of ``Nom.Sg``, ``Nom|Sg`` or ``case=nom|number=sg``."""
    for part in re.split("[.|]", morph):
        name, _, spelled = part.rpartition("=")
        if feature := name or notations().feature_of(spelled):
            yield feature, spelled
