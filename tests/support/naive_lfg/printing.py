"""Prints the model as a grammar file in XLE's notation."""

from tests.support.naive_lfg.model import NOTHING, kind_of, label_of


def grammar_text(grammar):
    config = [f"{key} {' '.join(values)}" for key, values in grammar.config.items()]
    config = [entry.replace("( ", "(").replace(" )", ")") for entry in config]
    rules = [_rule(name, *rule) for name, rule in grammar.rules.items()]
    for name, (parameters, body) in grammar.macros.items():
        rules.append(f"{_head(name, parameters)} = {_right_side(body)}")
    templates = [
        f"{_head(name, parameters)} = {_schemata(body)}"
        for name, (parameters, body) in grammar.templates.items()
    ]
    lexicon = [_lexical_entry(word, entries) for word, entries in grammar.lexicon.items()]
    sections = {"CONFIG": config, "RULES": rules, "TEMPLATES": templates, "LEXICON": lexicon}
    return "\n".join(_section(kind, entries) for kind, entries in sections.items())


def _section(kind, entries):
    lines = "".join(f"{entry.rstrip(';')}.\n" for entry in entries)
    return f"RANDOM TEST {kind} (1.0)\n{lines}----\n"


def _head(name, parameters):
    return f"{name}({' '.join(parameters)})" if parameters else name


def _rule(name, ranges, body):
    if ranges:
        listed = ", ".join(f"{parameter} $ {{{' '.join(values)}}}" for parameter, values in ranges)
        name = f"{name}[{listed}]"
    return f"{name} --> {_right_side(body)}"


def _lexical_entry(word, entries):
    subentries = [f"{label_of(category)} * {_schemata(body)}" for category, body in entries]
    return f"{word} {'; '.join(subentries)}"


def _right_side(side):
    match side:
        case ("daughter", category, schemata):
            return _annotated(label_of(category), schemata)
        case ("repeat", ("daughter", category, schemata), *bounds):
            return _annotated(label_of(category) + _bounds(*bounds), schemata)
        case ("repeat", part, *bounds):
            return _grouped(part) + _bounds(*bounds)
        case ("seq", *parts):
            return " ".join(map(_grouped, parts))
        case ("or", *parts):
            return "{ " + " | ".join(_right_side(part).rstrip(";") for part in parts) + " }"
        case ("option", part):
            return f"({_right_side(part).rstrip(';')})"
        case ("shuffle", left, right):
            return f"{_bracketed(left)}, {_bracketed(right)}"
        case ("ignore", left, right):
            return f"{_bracketed(left)} / {_bracketed(right)}"
        case ("macro", name, *arguments):
            return _call(name, [label_of(argument) for argument in arguments])
    raise ValueError(side)


def _bracketed(side):
    return f"[ {_right_side(side).rstrip(';')} ]"


def _grouped(side):
    if kind_of(side) in ("seq", "shuffle", "ignore"):
        return _bracketed(side)
    return _right_side(side)


def _annotated(name, schemata):
    return name if schemata == NOTHING else f"{name}: {_schemata(schemata)};"


def _bounds(least, most):
    return "*+"[least] if most is None else f"#{least}#{most}"


def _call(name, arguments):
    return f"@({name} {' '.join(arguments)})" if arguments else f"@{name}"


def _schemata(schemata):
    return " ".join(map(_term, schemata[1:]))


def _term(term):
    match term:
        case str():
            return term
        case ("all", *_):
            return f"[ {_schemata(term)} ]"
        case ("any" | "maybe", *parts):
            return "{ " + " | ".join(map(_schemata, parts)) + " }"
        case ("not", schema):
            return f"~{_term(schema)}"
        case ("mark", name):
            return f"{name} $ o::*"
        case ("call", name, *arguments):
            return _call(name, [_term(argument) for argument in arguments])
        case ("atoms", *atoms):
            return "{" + " ".join(atoms) + "}"
        case ("tree", *steps):
            return f"(* {' '.join(steps)})"
        case ("without", path, *attributes):
            return "\\".join([_term(path), *attributes])
        case ("form", name, thematic, others):
            inside = f"<{' '.join(map(_term, thematic))}>" if thematic or others else ""
            return f"'{name}{inside}{' '.join(map(_term, others))}'"
        case ("path", base, steps):
            return _path(base, steps)
    operator, left, right = term
    return f"{_term(left)} {operator} {_term(right)}"


def _path(base, steps):
    if kind_of(base) == "out":
        base = f"({' '.join(map(_step, base[1]))} {base[2]})"
    for place, step in enumerate(steps):
        if type(step) is str and step.endswith("::"):
            return _path(step + _path(base, steps[:place]), steps[place + 1 :])
    return f"({base} {' '.join(map(_step, steps)).rstrip(';')})" if steps else base


def _step(step):
    match step:
        case ("off", attribute, schemata):
            return _annotated(attribute, schemata)
        case ("repeat", ("off", attribute, schemata), *bounds):
            return _annotated(attribute + _bounds(*bounds), schemata)
        case ("repeat", part, *bounds):
            return _step(part) + _bounds(*bounds)
        case ("seq", *parts):
            return " ".join(map(_step, parts))
        case ("or", *parts):
            return "{" + " | ".join(_step(part).rstrip(";") for part in parts) + "}"
        case ("option", part):
            return f"({_step(part).rstrip(';')})"
    return step
