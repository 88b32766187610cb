"""Reads a grammar's MORPHOLOGY section, and the files that it names.

`Tag = +MWE` under `BuildMultiwordsFromMorphology:` puts that tag after each multiword; under
`BuildMultiwordsFromLexicon:` it has no effect. `builtin:german` stands alone on its line.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from transfer.errors import Notice, Place, RuleError, Warn
from transfer.morphology.analysers import Analyser, NetworkAnalyser, Table
from transfer.morphology.cascade import Cascade
from transfer.morphology.lexicon.loading import lexicon_files, lexicon_for, shipped_languages
from transfer.morphology.loading import Content, Loader
from transfer.morphology.morphology import Morphology
from transfer.morphology.network import Network
from transfer.morphology.network_tokenizer import NetworkTokenizer, boundary_of
from transfer.morphology.tokens import Tokenizer
from transfer.system.input_options import NO_OPTIONS, InputOptions
from transfer.system.wording import one_of

_TOKENIZE = "TOKENIZE"
_USE_FIRST = "ANALYZE USEFIRST"
_USE_ALL = "ANALYZE USEALL"
_MULTIWORD = "MULTIWORD"
_FROM_LEXICON = "BuildMultiwordsFromLexicon"
_FROM_MORPHOLOGY = "BuildMultiwordsFromMorphology"
_HEADINGS = (_TOKENIZE, _USE_FIRST, _USE_ALL, _MULTIWORD, _FROM_LEXICON, _FROM_MORPHOLOGY)
_SPELLINGS = {heading.upper(): heading for heading in _HEADINGS} | {"ANALYZE": _USE_FIRST}

_BUILT_IN = "builtin:"
_LOWER_FIRST = f"{_BUILT_IN}lower-first"

_HEADING = re.compile(rf"(?!{_BUILT_IN})([A-Za-z][A-Za-z \t]+):(.*)")
_BEFORE_COMMENT = re.compile(r"(?:`.|[^#])*")
_NAME = re.compile(r"(?:`.|\S)+")
_TAG = re.compile(r"Tag\s*=\s*(\S+)", re.IGNORECASE)


class _Line(NamedTuple):
    text: str
    place: Place


def read_morphology(
    lines: Sequence[tuple[str, Place]],
    folder: Path,
    warn: Warn,
    options: InputOptions = NO_OPTIONS,
) -> Morphology:
    """From the lines between a section's header and its dashes. Raises `RuleError`.

    A file's name is relative to the file of its line; failing that, to `folder`.
    """
    parts = _by_heading(lines)
    loader = Loader(folder, warn, options)
    morphology = Morphology(
        multiwords_from_lexicon=_FROM_LEXICON in parts,
        multiwords_from_morphology=_FROM_MORPHOLOGY in parts,
        multiword_tags=tuple(map(_tag, parts[_FROM_MORPHOLOGY])),
        tokenizer=_tokenizer(parts[_TOKENIZE], loader),
        lowers_first_word=any(_LOWER_FIRST in _names(line) for line in parts[_TOKENIZE]),
        use_first=_analysers(parts[_USE_FIRST], loader),
        use_all=_analysers(parts[_USE_ALL], loader),
        multiword_analysers=_analysers(parts[_MULTIWORD], loader),
    )
    morphology.files = tuple(loader.files)
    for line in parts[_FROM_LEXICON]:
        warn(Notice(f"the lexicon's multiwords do not get the tag {_tag(line)}", line.place))
    return morphology


def _by_heading(lines: Sequence[tuple[str, Place]]) -> defaultdict[str, list[_Line]]:
    parts: defaultdict[str, list[_Line]] = defaultdict(list)
    part = None
    for raw_text, place in lines:
        text = _BEFORE_COMMENT.findall(raw_text)[0].strip()
        if heading := _HEADING.fullmatch(text):
            part = parts[_known_heading(heading[1], place)]
            text = heading[2].strip()
        elif " ".join(text.split()) in (*_HEADINGS, *_SPELLINGS):
            raise RuleError(f"{text} needs a colon after it", place)
        if not text:
            continue
        if part is None:
            raise RuleError("expected a heading first, such as TOKENIZE: or ANALYZE:", place)
        part.append(_Line(text, place))
    return parts


def _known_heading(text: str, place: Place) -> str:
    spelling = " ".join(text.upper().split())
    if spelling not in _SPELLINGS:
        notes = (f"expected {one_of(['ANALYZE', *_HEADINGS])}",)
        raise RuleError(f"unknown heading {text.strip()} in a MORPHOLOGY section", place, notes)
    return _SPELLINGS[spelling]


def _tag(line: _Line) -> str:
    if match := _TAG.fullmatch(line.text):
        return match[1]
    raise RuleError("expected a heading, or a line such as Tag = +Multiword", line.place)


def _names(line: _Line) -> Iterator[str]:
    """Those of the files that serve parsing."""
    for field in _NAME.findall(line.text):
        if field in ("P!", "G!"):
            raise RuleError(f"{field} must touch the name of its file", line.place)
        if not field.startswith("G!"):
            yield re.sub("`(.)", r"\1", field.removeprefix("P!"))


def _tokenizer(lines: Sequence[_Line], loader: Loader) -> Tokenizer | None:
    """All files composed; None unless all can be read."""
    files = [(name, line.place) for line in lines for name in _names(line)]
    files = [(name, place) for name, place in files if name != _LOWER_FIRST]
    for name, place in files:
        if name.startswith(_BUILT_IN):
            raise RuleError(f"{name} is no tokenizer; expected {_LOWER_FIRST}", place)
    contents = [loader.load(name, place, "the default tokenizer is used") for name, place in files]
    networks = [_as_network(content) for content in contents if content]
    if not networks or len(networks) < len(files):
        return None
    if len(networks) == 1 and not boundary_of(networks):
        networks = [networks[0].inverted()]
    name = " ".join(name for name, _ in files)
    boundary = boundary_of(networks)
    if not boundary:
        raise RuleError(f"{name} is no tokenizer: it writes no @ or TB after tokens", files[0][1])
    return NetworkTokenizer(Cascade(networks, name), boundary)


def _analysers(lines: Sequence[_Line], loader: Loader) -> list[Analyser]:
    return [analyser for line in lines if (analyser := _analyser(line, loader))]


def _analyser(line: _Line, loader: Loader) -> Analyser | None:
    """The files of a line composed, as far as they can be read."""
    names = list(_names(line))
    if any(name.startswith(_BUILT_IN) for name in names):
        return _built_in_analyser(names, line.place, loader)
    loaded = [loader.load(name, line.place, "words are analysed without it") for name in names]
    contents = [content for content in loaded if content]
    if len(contents) == 1 and isinstance(contents[0], Table):
        return contents[0]
    networks = list(map(_as_network, contents))
    if len(contents) < len(names) and not any(map(_turns_text_into_tags, networks)):
        return None
    if not networks:
        return None
    # HFST's analysers have the text on the upper side.
    if len(networks) == 1 and networks[0].reads_tags() and not networks[0].writes_tags():
        networks = [networks[0].inverted()]
    return NetworkAnalyser(Cascade(networks, " ".join(names)))


def _built_in_analyser(names: Sequence[str], place: Place, loader: Loader) -> Analyser:
    if len(names) > 1:
        raise RuleError("a built-in analyser needs a line of its own", place)
    known = [_BUILT_IN + language for language in shipped_languages()]
    if names[0] not in known:
        raise RuleError(f"{names[0]} is no analyser; expected {one_of(known)}", place)
    lexicon = lexicon_for(names[0].removeprefix(_BUILT_IN), loader.folder)
    loader.files += lexicon_files(lexicon.folder)
    return lexicon


def _turns_text_into_tags(network: Network) -> bool:
    return network.writes_tags() and not network.reads_tags()


def _as_network(content: Content) -> Network:
    return content.as_network() if isinstance(content, Table) else content
