"""What a check reports."""

from dataclasses import dataclass

from transfer.errors import Place


@dataclass(frozen=True, slots=True)
class Finding:
    """A likely mistake. `places` are where it could be reported, the best first."""

    cause: str
    places: tuple[Place, ...]
