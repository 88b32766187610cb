"""Builds exports in XLE's real shape from a short notation. The analyses are model-labelled.

The tree is bracketed. ``LABEL@f`` maps a node to the f-structure f; without it the node maps to
its mother's. A word is ``(LABEL token)``, or ``(LABEL token stem tag...)``; ``~`` is a space.

The f-structures are ``name: PATH=value ...``, separated by semicolons or lines; the first is the
root. A value is an atom, ``@name``, a set ``{name,name}``, or for PRED ``word<name,name>``.
"""

import re

from transfer.prolog.atoms import quote


class Ids:
    """Numbers for keys. Two readings built with one of these share the ids of what they share."""

    def __init__(self):
        self.known = {}

    def __call__(self, kind, key):
        numbers = self.known.setdefault(kind, {})
        return numbers.setdefault(key, len(numbers))


class Reading:
    def __init__(self, tree, f_structures, ids=None):
        self.ids = ids or Ids()
        self.constraints, self.c_structure, self.forms, self.lex_ids = [], [], [], {}
        self.offset = 1
        entries = [it.split(":", 1) for it in re.split(r"[;\n]", f_structures) if it.strip()]
        for name, _ in entries:
            self.var(name.strip())
        for name, features in entries:
            for feature in features.split():
                self.feature(name.strip(), *feature.split("=", 1))
        self.node(_parse(tree), entries[0][0].strip())
        self.constraints = list(dict.fromkeys(self.constraints))
        self.c_structure += self.forms

    def var(self, name):
        return f"var({self.ids('f', name)})"

    def feature(self, name, path, value):
        *steps, last = path.split(".")
        for step in steps:
            self.equate(name, step, self.var(f"{name}.{step}"))
            name = f"{name}.{step}"
        if last == "PRED":
            word, _, arguments = value.replace("~", " ").rstrip(">").partition("<")
            lex_id = self.lex_ids[name] = (word, self.ids("lex", name))
            listed = ",".join(self.var(it) for it in arguments.split(",") if it)
            self.equate(name, last, f"semform({quote(word)},{lex_id[1]},[{listed}],[])")
        elif value.startswith("{"):
            holder = name if last == "MEMBERS" else f"{name}.{last}"
            if last != "MEMBERS":
                self.equate(name, last, self.var(holder))
            for member in value.strip("{}").split(","):
                self.constraints.append(f"in_set({self.var(member)},{self.var(holder)})")
        else:
            self.equate(name, last, self.var(value[1:]) if value[0] == "@" else quote(value))

    def equate(self, name, attribute, value):
        self.constraints.append(f"eq(attr({self.var(name)},{quote(attribute)}),{value})")

    def node(self, tree, phi):
        label, _, own = tree[0].partition("@")
        phi = own or phi
        if isinstance(tree[1], str):
            daughters = self.word(label, [it.replace("~", " ") for it in tree[1:]], phi)
        else:
            daughters = [self.node(it, phi) for it in tree[1:]]
        left = "-"
        for count, right in enumerate(daughters, 1):
            is_whole = count == len(daughters)
            number = self.ids("c", (label, left, right, phi, is_whole))
            self.add(f"subtree({number},{quote(label)},{left},{right})", number, phi)
            left = number
        if isinstance(tree[1], str):
            self.bring_pred(
                tree[2] if len(tree) > 2 else tree[1], daughters[0], left, phi, len(tree) > 2
            )
        return left

    def word(self, label, parts, phi):
        token, *leaves = parts
        start, self.offset = self.offset, self.offset + len(token) + 1
        token_id = self.ids("c", ("token", start))
        self.forms.append(f"surfaceform({token_id},{quote(token)},{start},{start + len(token)})")
        if not leaves:
            self.add(f"terminal({token_id},{quote(token)},[{token_id}])", token_id, phi)
            return [token_id]
        daughters = []
        for place, text in enumerate(leaves):
            leaf, base = (self.ids("c", (kind, token_id, text)) for kind in ("leaf", "base"))
            category = f"{label.partition('[')[0]}-{'STF'[min(place, 2)]}_BASE"
            self.add(f"terminal({leaf},{quote(text)},[{token_id}])", leaf, phi)
            self.add(f"subtree({base},{quote(category)},-,{leaf})", base, phi)
            daughters.append(base)
        return daughters

    def bring_pred(self, stem, first_daughter, word, phi, has_morphology):
        stem = re.sub(r"_[a-z]+$", "", stem.replace("~", " "))
        for name, (pred, lex_id) in self.lex_ids.items():
            if name.partition(".")[0] == phi and (pred == stem or (pred, name) == ("pro", phi)):
                node = first_daughter if has_morphology else word
                self.forms.append(
                    f"semform_data({lex_id},{node},{self.offset - 1},{self.offset - 1})"
                )

    def add(self, fact, number, phi):
        self.c_structure += [fact, f"phi({number},{self.var(phi)})"]


def _parse(text):
    stack = [[]]
    for token in re.findall(r"[()]|[^\s()]+", text):
        if token == "(":
            stack.append([])
        elif token == ")":
            done = stack.pop()
            stack[-1].append(done)
        else:
            stack[-1].append(token)
    [[tree]] = stack
    return tree


def term(sentence, constraints=(), c_structure=(), choices=(), equivalences=(), properties=()):
    """An export of entries that are written out; a bare fact gets the context 1."""
    sections = {
        "Properties": properties,
        "Choices": choices,
        "Equivalences": equivalences,
        "Constraints": [it if it.startswith("cf(") else f"cf(1,{it})" for it in constraints],
        "C-Structure": [it if it.startswith("cf(") else f"cf(1,{it})" for it in c_structure],
    }
    lists = [f"\t% {name}:\n\t[\n\t" + ",\n\t".join(it) + "\n\t]" for name, it in sections.items()]
    return f"fstructure({quote(sentence)},\n" + ",\n".join(lists) + ").\n"


def export(sentence, tree, f_structures="s:"):
    reading = Reading(tree, f_structures)
    return term(sentence, reading.constraints, reading.c_structure)


def flat(sentence, *tokens):
    """An export whose tokens are the nouns of one phrase; by default the sentence's own."""
    words = " ".join(f"(N {it.replace(' ', '~')})" for it in tokens or sentence.split())
    return export(sentence, f"(ROOT {words})", "s: NTYPE.NSYN=common")
