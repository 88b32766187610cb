"""A text morphology for frgramm, made from the lexc and xfst sources of its analyser.

Only as much of both notations is read as those sources use.
"""

import re
import shutil

_SYMBOL = re.compile(r'"(.)"|(\S+)')


def frgramm_with_morphology(outside, folder):
    """A copy of the grammar in `folder`, with the text form of the analyser that it names."""
    copy = shutil.copytree(
        outside / "frgramm",
        folder / "frgramm",
        ignore=shutil.ignore_patterns(".git"),
        copy_function=shutil.copyfile,
    )
    copy.chmod(0o755)
    sources = outside / "lesson7"
    rules = list(_replace_rules(sources / "rules.xfst"))
    lines = []
    for analysis, form in _paths(_lexicons(sources / "group-1.lexc"), "Root"):
        for pattern, replacement in rules:
            form = re.sub(pattern, replacement, form)
        stem, *tags = analysis.split("+")
        lines.append(f"{form} : /{stem}/ +{' +'.join(tags)}\n")
    (copy / "fst").mkdir(exist_ok=True)
    (copy / "fst/group-1.txt").write_text("".join(lines), encoding="utf-8")
    return copy


def _lexicons(path):
    """By name, the entries of each: upper side, lower side and continuation."""
    text = re.sub(r"!.*", "", path.read_text(encoding="utf-8"))
    _, *parts = re.split(r"(?im)^lexicon\s+(\S+)", text)
    lexicons = {}
    for name, body in zip(parts[::2], parts[1::2], strict=True):
        entries = [entry.split() for entry in body.split(";") if entry.strip()]
        lexicons[name] = [
            (*pair, following) for spelling, following in entries for pair in _pairs(spelling, path)
        ]
    return lexicons


def _pairs(spelling, path):
    included = re.fullmatch(r'<@(s?txt)"(.+)">', spelling)
    if not included:
        return [spelling.replace("0", "").split(":")]
    text = path.with_name(included[2]).read_text(encoding="utf-8")
    words = text.replace(" ", "").split()
    if included[1] == "txt":
        return zip(words, words, strict=True)
    return zip(words[::2], words[1::2], strict=True)


def _paths(lexicons, name):
    if name == "#":
        yield "", ""
        return
    for upper, lower, following in lexicons[name]:
        for upper_rest, lower_rest in _paths(lexicons, following):
            yield upper + upper_rest, lower + lower_rest


def _replace_rules(path):
    """The script's rules in their order, each as a pattern and its replacement."""
    definitions = {}
    for line in path.read_text(encoding="utf-8").splitlines():
        command, _, rest = line.partition(" ")
        rest = rest.strip(" ;")
        if command == "define":
            name, _, body = rest.partition(" ")
            definitions[name] = body
        elif command == "regex":
            yield _replace_rule(definitions.get(rest, rest), definitions)
        elif command == "load":
            yield from _replace_rules(path.with_name(rest).with_suffix(".xfst"))


def _replace_rule(rule, definitions):
    change, _, context = rule.strip("[] ").partition("||")
    old, new = change.split("->")
    left, _, right = context.partition("_")
    left, old, right = (_pattern(part, definitions) for part in (left, old, right))
    return f"(?<={left}){old}(?={right})", new.strip().replace("0", "")


def _pattern(expression, definitions):
    operators = {"[": "(?:", "]": ")", "|": "|", "$": ".*"}
    parts = []
    for quoted, word in _SYMBOL.findall(expression.replace("[", "[ ").replace("]", " ]")):
        if word in definitions:
            parts.append(_pattern(definitions[word], definitions))
        else:
            parts.append(operators.get(word) or re.escape(quoted or word))
    return "".join(parts)
