"""How brackets that are words or tags are written, in each treebank's way."""

import re

BRACKET_TAG = "$("
WRITTEN_BRACKET_TAG = "$["

_BRACKETS = {"LRB": "(", "RRB": ")", "LSB": "[", "RSB": "]", "LCB": "{", "RCB": "}"}
# Without marks around them these may as well be acronyms. TüBa-D/Z has the first two.
_BARE_NAMES = {"LBR": "(", "RBR": ")", **_BRACKETS}
_ESCAPES = {
    **{f"-{name}-": bracket for name, bracket in _BRACKETS.items()},
    "*LRB*": "(",
    "*RRB*": ")",
    "\\/": "/",
    "\\*": "*",
}
_ESCAPE = re.compile("|".join(map(re.escape, _ESCAPES)))
_BRACKET_TAGS = {"$(", "$[", "$LBR", "$LRB", "$*LRB*", "$-LRB-", "$#LRB#"}


def escaped(text: str) -> str:
    """As disco-dop has it."""
    return text.replace("(", "#LRB#").replace(")", "#RRB#")


def unescaped(text: str) -> str:
    return text.replace("#LRB#", "(").replace("#RRB#", ")")


def penn_escaped(word: str) -> str:
    return word.replace("(", "-LRB-").replace(")", "-RRB-")


def plain_tag(tag: str) -> str:
    """'$(' for any of its spellings."""
    return BRACKET_TAG if tag in _BRACKET_TAGS else tag


def plain_word(word: str, tag: str) -> str:
    """The word without any treebank's escapes. The tag is a plain one."""
    if tag == BRACKET_TAG and word in _BARE_NAMES:
        return _BARE_NAMES[word]
    return _ESCAPE.sub(lambda escape: _ESCAPES[escape[0]], unescaped(word))


def doubtful_escape(word: str, tag: str) -> str | None:
    """An escape in the word, unless it is all of the word and the tag is that of a mark."""
    if word in _ESCAPES and (not tag[0].isalpha() or tag.upper() == "PUNCT"):
        return None
    escape = _ESCAPE.search(word)
    return escape[0] if escape else None


def is_bare_name(word: str) -> bool:
    """Whether the word would be a bracket under the tag '$('."""
    return word in _BARE_NAMES
