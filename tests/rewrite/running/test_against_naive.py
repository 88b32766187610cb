import random
import re

import transfer
from tests.support import naive

ARITIES = {"p": 1, "q": 2, "r": 2, "s": 3, "z": 0}
ARROWS = ["==>", "==>", "==>", "+==>", "?=>", "*=>", "+*=>"]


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


def show(value):
    if isinstance(value, str):
        return value
    name, arguments = value[0], ",".join(map(show, value[1:]))
    if name == "P":
        return f"qp(P,[{arguments}])"
    return f"{name}({arguments})" if arguments else name


def show_condition(kind, body):
    if kind == "-":
        return f"-({show_conditions(body)})"
    if kind == "|":
        return f"({' | '.join(map(show_conditions, body))})"
    return f"{{{body[1]} {body[0]} {body[2]}}}" if kind == "{" else kind + show(body)


def show_conditions(found):
    return ", ".join(show_condition(*it) for it in found)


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
        text = "".join(f"|- {show(it)}.\n" for it in table) + "".join(
            f"{show_conditions(left)} {arrow} {', '.join(map(show, right)) or 0}.\n"
            for left, arrow, right in rules
        )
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
