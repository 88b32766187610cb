"""What an analyser is, and the two kinds that files give."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from typing import Protocol, TypeAlias

from transfer import limits
from transfer.errors import InputError
from transfer.morphology.cascade import Cascade, shortened
from transfer.morphology.network import Network, network_of, stems_and_tags

# Stems and tags, in their order.
Analysis: TypeAlias = tuple[str, ...]


class Analyser(Protocol):
    def analyses(self, form: str) -> Iterable[Analysis]:
        """In an order that is always the same. Raises `InputError`."""

    def has_prefix(self, text: str) -> bool:
        """Whether a form that it knows, and does not guess, begins with the text or is it."""


class Table:
    """A text morphology."""

    def __init__(self, entries: Mapping[str, Sequence[Analysis]], tags: set[str]) -> None:
        self._entries = entries
        self._tags = tags
        self._forms = sorted(entries)

    def analyses(self, form: str) -> Sequence[Analysis]:
        return self._entries.get(form, ())

    def has_prefix(self, text: str) -> bool:
        index = bisect_left(self._forms, text)
        return index < len(self._forms) and self._forms[index].startswith(text)

    def as_network(self) -> Network:
        return network_of(
            (self._symbols(analysis), form)
            for form, analyses in self._entries.items()
            for analysis in analyses
        )

    def _symbols(self, analysis: Analysis) -> list[str]:
        symbols: list[str] = []
        for part in analysis:
            symbols.extend([part] if part in self._tags else part)
        return symbols


class NetworkAnalyser:
    def __init__(self, cascade: Cascade) -> None:
        self._cascade = cascade

    def analyses(self, form: str) -> list[Analysis]:
        outputs = self._cascade.outputs(form)
        found = set()
        agenda: list[tuple[int, tuple[str, ...]]] = [(0, ())]
        seen = set(agenda)
        while agenda:
            node, symbols = agenda.pop()
            if node in outputs.finals and symbols:
                found.add(tuple(stems_and_tags(symbols)))
            if len(found) > limits.ANALYSES:
                limit = f"the limit of {limits.ANALYSES:,} analyses"
                raise InputError(f"{self._cascade.name} gives {shortened(form)} more than {limit}")
            for symbol, target in outputs.edges[node]:
                step = (target, (*symbols, symbol) if symbol else symbols)
                if step not in seen:
                    seen.add(step)
                    agenda.append(step)
            self._cascade.check_steps(len(seen))
        return sorted(found)

    def has_prefix(self, text: str) -> bool:
        return self._cascade.has_prefix(text)
