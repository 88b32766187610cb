"""The entries of all active lexicons, a later one replacing or editing an earlier one."""

from collections.abc import Iterable

from transfer.grammar.reading.syntax import Entry, Subentry

UNKNOWN = "-unknown"
TOKEN = "-token"
_OLDER_UNKNOWN = "-Lunknown"


def merge_entries(entries: Iterable[Entry]) -> dict[str, tuple[Subentry, ...]]:
    """The subentries of each headword. An edit entry without an earlier one edits `-unknown`."""
    entries = list(entries)
    lexicon: dict[str, tuple[Subentry, ...]] = {}
    for entry in entries:
        if entry.headword in (UNKNOWN, _OLDER_UNKNOWN):
            lexicon[entry.headword] = _edited(lexicon.get(entry.headword, ()), entry)
    unknown = lexicon.pop(UNKNOWN, ()) + lexicon.pop(_OLDER_UNKNOWN, ())
    for entry in entries:
        if entry.headword not in (UNKNOWN, _OLDER_UNKNOWN):
            lexicon[entry.headword] = _edited(lexicon.get(entry.headword, unknown), entry)
    if unknown:
        lexicon[UNKNOWN] = unknown
    return lexicon


def _edited(earlier: tuple[Subentry, ...], entry: Entry) -> tuple[Subentry, ...]:
    if not entry.ending:
        return entry.subentries
    edits: dict[str, set[str]] = {}
    for subentry in entry.subentries:
        edits.setdefault(subentry.category, set()).add(subentry.edit or "!")
    kept = []
    for subentry in earlier:
        if subentry.category not in edits:
            is_kept = entry.ending == "ETC"
        else:
            is_kept = not edits[subentry.category] & {"!", "-"}
        if is_kept:
            kept.append(subentry)
    added = [subentry for subentry in entry.subentries if subentry.edit not in ("-", "=")]
    return (*kept, *added)
