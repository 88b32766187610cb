import random
import re
from itertools import count

import transfer
from tests.support import naive

ARITIES = {"p": 1, "q": 2, "r": 2, "s": 3, "z": 0}
ARROWS = ["==>", "==>", "==>", "+==>", "?=>", "+?=>", "*=>", "+*=>"]


def term(rng, leaves):
    return ("f", rng.choice(leaves)) if rng.random() < 0.08 else rng.choice(leaves)


def fact(rng, leaves):
    name = rng.choice("ppqqqrrsz")
    return (name, *(term(rng, leaves) for _ in range(ARITIES[name])))


def pattern(rng):
    made = fact(rng, "XXYYZWa")
    return ("P", *made[1:]) if rng.random() < 0.06 else made


def conditions(rng, depth=0):
    found = [(rng.choice(["", "", "+"]), pattern(rng)) for _ in range(rng.choice([1, 1, 2, 3]))]
    if (bound := sorted(naive.variables([it for _, it in found]))) and rng.random() < 0.25:
        found.append(
            ("{", (rng.choice(["=", "\\="]), rng.choice(bound), rng.choice([*bound, "a"])))
        )
    if depth < 2 and rng.random() < 0.35:
        found.append(("-", conditions(rng, depth + 1)))
    if depth < 2 and rng.random() < 0.15:
        found.append(("|", [conditions(rng, depth + 1) for _ in range(2)]))
    rng.shuffle(found)
    return found


def rule(rng):
    right = [fact(rng, "XXYYZb") for _ in range(rng.choice([0, 1, 1, 2]))]
    return conditions(rng), rng.choice(ARROWS), [("stop",)] if rng.random() < 0.04 else right


def nested(rng, leaves, names, depth=0):
    if depth == 2 or rng.random() < 0.5:
        return rng.choice(leaves)
    name = rng.choice(names)
    return (name, *(nested(rng, leaves, names, depth + 1) for _ in range(2 if name == ":" else 1)))


def nested_rule(rng):
    """With ``qp`` and ``A:B`` inside terms, and a list of patterns in a guard."""
    patterns = [("p", nested(rng, "XYZa", "f:FG")) for _ in range(rng.randint(1, 2))]
    left = [(rng.choice(["", "+"]), pattern) for pattern in patterns]
    bound = sorted(naive.variables(patterns))
    if bound and rng.random() < 0.4:
        members = [nested(rng, [*bound, "a", "Any1", "Any2"], ["f", ":", "Any3"]) for _ in "12"]
        numbers = count()
        members = [apart(member, numbers) for member in members]
        guard = ("{", ("member", rng.choice(bound), members))
        left.append(rng.choice([guard, ("-", [guard])]))
    if rng.random() < 0.3:
        left.append(("-", [("", ("p", nested(rng, "XWb", "g:FH")))]))
    names = ["f", ":", *(name for name in bound if name in "FG")]
    return left, rng.choice(["==>", "+==>"]), [("p", nested(rng, "XYb", names))]


def apart(term, numbers):
    """The term with a variable of its own for each that begins with 'Any'."""
    if isinstance(term, tuple):
        return tuple(apart(part, numbers) for part in term)
    return f"Any{next(numbers)}" if term.startswith("Any") else term


def show(value):
    if isinstance(value, str):
        return value
    name, arguments = value[0], ",".join(map(show, value[1:]))
    if name == ":":
        left, right = map(show, value[1:])
        return f"({left}):{right}" if value[1][0] == ":" else f"{left}:{right}"
    if naive.is_variable(name):
        return f"qp({name},[{arguments}])"
    return f"{name}({arguments})" if arguments else name


def show_condition(kind, body):
    if kind == "-":
        return f"-({show_conditions(body)})"
    if kind == "|":
        return f"({' | '.join(map(show_conditions, body))})"
    if kind == "{" and body[0] == "member":
        members = ",".join(map(show, body[2]))
        return f"{{member({body[1]}, [{re.sub('Any[0-9]+', '_', members)}])}}"
    return f"{{{body[1]} {body[0]} {body[2]}}}" if kind == "{" else kind + show(body)


def show_conditions(found):
    return ", ".join(show_condition(*it) for it in found)


def show_rules(rules):
    return "".join(
        f"{show_conditions(left)} {arrow} {', '.join(map(show, right)) or 0}.\n"
        for left, arrow, right in rules
    )


def shape(lines):
    """An outcome up to the names of its fresh nodes."""
    text = " ".join(lines)
    fresh = r"fresh\d+|var\(\d+\)"
    uses = re.findall(fresh, text)
    return sorted(re.sub(fresh, lambda it: f"#{uses.count(it[0])}", line) for line in lines)


def engine_outcomes(path, facts):
    try:
        text = "".join(f"{show(it)}.\n" for it in facts)
        return list(transfer.rewrite_facts(path, text, report=lambda _: None))
    except transfer.InputError as error:
        assert "a stop that leaves no outcome" in str(error)
        return []


def test_the_engine_gives_the_naive_interpreters_outcomes(write, sample):
    compared = changed = forked = 0
    seeds = sample(range(2500))
    for seed in seeds:
        rng = random.Random(seed)
        rules = [rule(rng) for _ in range(rng.randint(1, 3))]
        facts = [fact(rng, "abc") for _ in range(rng.randint(3, 12))]
        table = frozenset(fact(rng, "abc") for _ in range(rng.choice([0, 0, 2])))
        try:
            expected = naive.run(rules, facts, table)
        except naive.TooBigError:
            continue
        text = "".join(f"|- {show(it)}.\n" for it in table) + show_rules(rules)
        rule_set = transfer.load_rules(write("rules.pl", text))
        actual = engine_outcomes(rule_set, facts)
        wanted = [[f"{show(it)}." for it in state] for state in expected]
        assert sorted(map(shape, actual)) == sorted(map(shape, wanted)), (text, facts)
        assert engine_outcomes(rule_set, facts[::-1]) == actual
        compared += 1
        changed += expected != [frozenset(facts) - table]
        forked += len(expected) > 1
    assert compared > 0.8 * len(seeds)
    assert changed > 0.4 * len(seeds)
    assert forked > 0.08 * len(seeds)


def test_nested_terms_give_the_naive_interpreters_outcomes(write, sample):
    changed = 0
    seeds = sample(range(1500))
    for seed in seeds:
        rng = random.Random(seed)
        rules = [nested_rule(rng)]
        facts = [("p", nested(rng, "ab", "fg:")) for _ in range(4)]
        try:
            expected = naive.run(rules, facts, frozenset())
        except naive.TooBigError:
            continue
        text = show_rules(rules)
        actual = engine_outcomes(write("rules.pl", text), facts)
        wanted = [[f"{show(fact)}." for fact in state] for state in expected]
        assert sorted(map(shape, actual)) == sorted(map(shape, wanted)), (text, facts)
        changed += expected != [frozenset(facts)]
    assert changed > 0.2 * len(seeds)
