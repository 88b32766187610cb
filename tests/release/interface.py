"""Describes the public interface of the package as plain data. It runs among a release's files."""

import inspect
import io
import json
from contextlib import redirect_stderr, suppress
from unittest.mock import patch

import typer

import transfer
from tests.release.releases import editing
from transfer.cli.main import main

# What docs/reference/python-api.md promises of each kind of object in `examples`.
DOCUMENTED = {
    "Sentence": "id tokens phrases comment editor date origin attributes "
    "children to_networkx _repr_svg_",
    "Token": "word tag morph lemma edge parent secondary comment attributes",
    "Phrase": "category edge parent secondary comment attributes",
    "Summary": "converted partial unanalysed ambiguous failed grammar mixed statistical "
    "rule_sets causes gold",
    "RuleSet": "name",
    "Notice": "cause place",
    "TransferError": "cause place",
    "place": "file line column",
    "secondary edge": "label parent",
    "dependency": "dependent label head",
    "difference": "first second mismatch changes",
    "change": "kind where first second",
    "result of validate": "sentences errors warnings",
    "result of check": "findings assumed",
    "result of run_cases": "passed results coverage",
    "result of a case": "name place status details",
    "coverage of a rule": "rule_set place text firings",
    "result of enrich": "sentences fit tie miss lemma morph",
    "model": "path about tag label structure suggest",
    "guess": "label grade margin",
    "suggestion": "children category functions words accept",
}
ROUTES = "overview state sentences sentence picture suggestion edit save retrain first_model"
ACTIONS = (
    "relabel comment link unlink split_token merge_tokens split_sentence merge_sentences "
    "group accept reject ungroup reattach tag structure chunks network confirm_doubtful status "
    "undo redo keep take decide"
)


def describe():
    return {
        "names": names(),
        "signatures": signatures(),
        "attributes": attributes(),
        "commands": commands(),
        "editor": editor_routes(),
    }


def names():
    """For each public name, the public classes that it is derived from."""
    public = {name: getattr(transfer, name) for name in transfer.__all__}
    public_and_base = public | {"Exception": Exception}
    return {
        name: [
            base_name
            for base_name, base in public_and_base.items()
            if base in getattr(value, "__mro__", ())[1:]
        ]
        for name, value in public.items()
    }


def examples():
    """An object of each kind that the public functions give."""
    sentence = next(transfer.trees("rich.export"))
    difference = next(iter(transfer.diff("gold.export", "slipped.export")))
    notice = transfer.check("faulty.pl").findings[0]
    cases = transfer.run_cases("all.cases")
    model = transfer.load_model("tiny.model")
    words = [transfer.Token("Der", tag="ART"), transfer.Token("Rat", tag="NN")]
    return {
        "Sentence": sentence,
        "Token": sentence.tokens[0],
        "Phrase": sentence.phrases[0],
        "Summary": transfer.write_trees([sentence], io.StringIO()),
        "RuleSet": transfer.load_rules("small.pl"),
        "Notice": notice,
        "TransferError": transfer.TransferError("a cause"),
        "place": notice.place,
        "secondary edge": sentence.tokens[3].secondary[0],
        "dependency": transfer.dependencies(sentence)[0],
        "difference": difference,
        "change": difference.changes[0],
        "result of validate": transfer.validate("gold.export"),
        "result of check": transfer.check("faulty.pl"),
        "result of run_cases": cases,
        "result of a case": cases.results[0],
        "coverage of a rule": cases.coverage[0],
        "result of enrich": transfer.enrich(
            "eight.pl", "gold.export", io.StringIO(), rules="small.pl"
        ),
        "model": model,
        "guess": model.tag(["Rat"])[0],
        "suggestion": model.label(transfer.Sentence("1", words), words),
    }


def attributes():
    """Those of the documented that are there. `[a]` is a key, and `(a, b)` a tuple to unpack."""
    found = {}
    for kind, example in examples().items():
        documented = DOCUMENTED[kind].split()
        found[kind] = [name for name in documented if hasattr(example, name)]
        if isinstance(example, dict):
            found[kind] += [f"[{key}]" for key in documented if key in example]
        if kind in ("secondary edge", "dependency") and isinstance(example, tuple):
            found[kind].append(f"({', '.join(example._fields)})")
    return found


def signatures():
    """Of the functions, the documented methods, and the classes that users build trees of."""
    found = {}
    for name in transfer.__all__:
        if not inspect.isclass(getattr(transfer, name)):
            found[name] = signature(getattr(transfer, name))
    for name in ("Sentence", "Token", "Phrase"):
        found[name] = signature(getattr(transfer, name), only=DOCUMENTED[name].split())
    for kind, example in examples().items():
        for name in DOCUMENTED[kind].split():
            if inspect.ismethod(getattr(example, name, None)):
                found[f"{kind}.{name}"] = signature(getattr(example, name))
    return found


class Word(str):
    """Stands bare in a signature."""

    __repr__ = str.__str__


def signature(function, only=None):
    parameters = [
        parameter.replace(annotation=parameter.empty, default=plain_default(parameter.default))
        for parameter in inspect.signature(function).parameters.values()
        if only is None or parameter.name in only
    ]
    return str(inspect.Signature(parameters))


def plain_default(default):
    """A reporter goes by what it does with an error, since its name is not public."""
    if repr(default) == "<factory>":
        return Word("empty")
    if not inspect.isfunction(default):
        return default
    try:
        with redirect_stderr(io.StringIO()) as printed:
            default(transfer.InputError("a cause"))
    except transfer.InputError:
        return Word("raises")
    return Word("prints" if printed.getvalue() else "ignores")


def commands():
    """For each command, its arguments by their positions and its options by their flags."""
    with patch.object(typer.Typer, "__call__", autospec=True) as call, suppress(SystemExit):
        main(["--help"])
    program = typer.main.get_command(call.call_args.args[0])
    found = {}
    for name, command in {"tiger-transfer": program, **program.commands}.items():
        found[name] = {}
        arguments = [param for param in command.params if param.param_type_name == "argument"]
        for position, argument in enumerate(arguments, 1):
            found[name][f"{position}: {argument.metavar.rstrip('.')}"] = properties(argument)
        for option in command.params:
            if option not in arguments:
                flag, *other_flags = option.opts
                found[name][flag] = properties(option)
                found[name] |= {other: {"means": flag} for other in other_flags}
    for flag in program.context_settings["help_option_names"]:
        found["tiger-transfer"][flag] = {"takes": "nothing"}
    return found


def properties(parameter):
    kind = parameter.type.name.removesuffix(" range")
    takes = {"boolean": "nothing", "int": "integer", "integer": "integer", "float": "number"}
    found = {
        "takes": takes.get(kind, "text"),
        "required": parameter.required or None,
        "repeats": parameter.multiple or parameter.nargs == -1 or None,
        "default": None if parameter.default is False else parameter.default,
        "least": getattr(parameter.type, "min", None),
        "most": getattr(parameter.type, "max", None),
    }
    return {name: value for name, value in found.items() if value is not None}


def editor_routes():
    """The keys of each route's answer, and the actions that the route `edit` knows."""
    with editing("gold.export") as editor:

        def post(route, **data):
            version = editor.call("sentence", key="1")["version"]
            body = json.dumps({"key": "1", "version": version, **data})
            status, text = editor.request("POST", editor.path + route, body)
            return status, json.loads(text)

        # A sentence must lack a phrase to get a suggestion.
        editor.edit("1", "ungroup", 502)
        found = {}
        for route in ROUTES.split():
            status, answer = post(route, action="tag")
            # No sentence is confirmed, so that `retrain` refuses with an error.
            found[f"POST {route}"] = [str(status), *key_paths(answer)]
        found["GET /"] = [str(editor.request("GET", editor.path)[0])]

        found["actions"] = []
        _, unknown = post("edit", action="unheard_of")
        for action in ACTIONS.split():
            _, answer = post("edit", action=action)
            if answer.get("error") != unknown["error"].replace("unheard_of", action):
                found["actions"].append(action)
    return found


def key_paths(answer):
    """Its keys, and those of the first row of each list in it."""
    paths = list(answer)
    for key, value in answer.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            paths += [f"{key}.{inner}" for inner in value[0]]
    return paths
