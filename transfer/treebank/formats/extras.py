"""What a format has no place for travels in a comment, as a JSON object of texts.

A key that begins with ``#`` is ours, and any other is an attribute's name.

What the extras hold in each format:
- export: Unknown attributes, irregular ids, subcorpora, XML comments within a sentence, the head's
  meta data and other features, exact values.
- TIGER-XML: Editor, date and origin, attributes of `s` and `corpus`, a sentence id that XML
  forbids, the export tables, and which kinds of label the source did not declare.
"""

import json
import re
from contextlib import suppress
from itertools import islice

from transfer.errors import InputError
from transfer.treebank.corpus import Header

NAME = "tiger-transfer"
VERSION = 1

# So that a comment full of markers takes no long time.
_MOST_MARKERS = 10
_MARKER = re.compile(rf"(?:^| ){NAME} ([0-9]{{1,9}}) (?=\{{)")
# What would end a line or an XML instruction, or is forbidden in XML.
_UNSAFE = re.compile("[>\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def pack(extras: dict[str, str], comment: str = "") -> str:
    """The comment, followed by the extras if there are any.

    >>> pack({"case": "Nom"}, "check this")
    'check this tiger-transfer 1 {"case":"Nom"}'
    """
    # A comment that looks like extras gets empty ones, which a reader takes instead.
    if not extras and not (comment and _MARKER.search(comment)):
        return comment
    text = json.dumps(extras, ensure_ascii=False, separators=(",", ":"))
    text = _UNSAFE.sub(lambda unsafe: f"\\u{ord(unsafe[0]):04x}", text)
    return f"{comment} {NAME} {VERSION} {text}".lstrip()


def unpack(text: str) -> tuple[str, dict[str, str]]:
    """The comment and the extras. Extras that are damaged stay part of the comment."""
    for marker in islice(_MARKER.finditer(text), _MOST_MARKERS):
        if int(marker[1]) > VERSION:
            raise InputError(f"a comment is in format {marker[1]}; upgrade {NAME} to read it")
        with suppress(ValueError, RecursionError, TypeError):
            extras = json.loads(text[marker.end() :])
            if not _SURROGATE.search("".join([*extras, *extras.values()])):
                return text[: marker.start()], extras
    return text, {}


def attributes_in(extras: dict[str, str]) -> dict[str, str]:
    return {name: value for name, value in extras.items() if not name.startswith("#")}


def numbered(kind: str, values: list[str] | tuple[str, ...]) -> dict[str, str]:
    """The values as extras, with the keys ``#kind 1``, ``#kind 2`` and so on."""
    return {f"#{kind} {number}": value for number, value in enumerate(values, 1)}


def of_kind(kind: str, extras: dict[str, str]) -> dict[str, str]:
    """The extras with keys such as ``#kind name``, by name."""
    prefix = f"#{kind} "
    return {key[len(prefix) :]: value for key, value in extras.items() if key.startswith(prefix)}


def header_extras(header: Header) -> dict[str, str]:
    """All that the header holds. `extend_header` reads it back."""
    extras = dict(sorted(header.attributes.items()))
    for name, text in sorted(header.meta.items()):
        extras[f"#meta {name}"] = text
    for name, domain in header.domains.items():
        extras[f"#domain {name}"] = domain
    for name, lines in header.tables.items():
        extras[f"#table {name}"] = "\n".join(lines)
    for kind, labels in header.labels.items():
        for label, description in labels.items():
            extras[f"#label {kind}\t{label}"] = description
    return extras


def extend_header(header: Header, extras: dict[str, str]) -> None:
    header.attributes |= attributes_in(extras)
    header.meta |= of_kind("meta", extras)
    header.domains |= of_kind("domain", extras)
    for name, text in of_kind("table", extras).items():
        header.tables[name] = text.split("\n") if text else []
    for key, description in of_kind("label", extras).items():
        kind, _, label = key.partition("\t")
        header.labels.setdefault(kind, {})[label] = description
