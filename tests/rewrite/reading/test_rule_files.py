import pytest

from transfer import RuleError, load_rules, rewrite_facts

MISTAKES = [
    ("a(X) ==> b(X)\nc(X) ==> d(X).", "1:14", "missing full stop"),
    ("a(X) ==> b(X) % why\n+c(X) ==> d(X).", "1:14", "missing full stop"),
    ("a ==> b\n", "1:8", "missing full stop"),
    ("t :: a ==> b.\nt\nt.", "2:2", "missing full stop"),
    ("include(german)\na ==> b.", "1:16", "missing full stop"),
    ("grammar = mine\na ==> b.", "1:15", "missing full stop"),
    ("|- t(a)\n|- t(b).", "1:8", "missing full stop"),
    ("m := a\nn := b.", "1:7", "missing full stop"),
    ("a ==> b,\nc ==> d.", "2:3", "full stop"),
    ("a(X) b(X) ==> c.", "1:5", "missing comma"),
    ("a(’x’) ==> b.", "1:3", "typographic quote"),
    ('a("x") ==> b.', "1:3", "single quotes"),
    ("a('x) ==> b.\nc('y') ==> d.", "1:3", "not closed"),
    ("a(X ==> b.", "1:2", "'(' is not closed"),
    ("a(X)) ==> b.", "1:5", "closes nothing"),
    ("a(X,) ==> b.", "1:5", "missing before"),
    ("a => b.", "1:3", "no arrow"),
    ("a --> b.", "1:3", "no arrow"),
    ("a(X) -> b.", "1:6", "no arrow"),
    ("a ==> .", "1:6", "write 0"),
    ("a(X) :- b(X).", "1:6", "':='"),
    ("tns-asp(X,Y) ==> 0.", "1:4", "'_' for '-'"),
    ("SUBJ(X,Y) ==> 0.", "1:1", "write 'subj'"),
    ("a ==> b. /* open", "1:10", "never closed"),
    ("rename(A) :: a ==> b(A).\nrenam(x).", "2:1", "unknown template renam; did you mean rename?"),
    ("t(A) :: a ==> b(A).\nt(x,y).", "2:1", "takes 1 arguments, not 2"),
    ("m := a.\nm.", "2:1", "is a macro"),
    ("t :: a ==> b.\nt ==> c.", "2:1", "is a template"),
    ("m(X) := a(X), m(X).", "1:15", "the macro m calls itself"),
    ("m := n.\nn := m.\nm ==> a.", "2:6", "m -> n -> m"),
    ("t :: a ==> b; t.", "1:15", "the template t calls itself"),
    ("m := a.\nm := b.", "2:1", "defined twice"),
    ("m(x) := a.", "1:1", "different variables"),
    ("a, b.", "1:1", "no arrow"),
    ("a ==> +b.", "1:7", "left side"),
    ("a ==> (b | c).", "1:7", "left side"),
    ("|- t(X).", "1:1", "variable X"),
    ("a(X), {shell(X)} ==> b.", "1:7", "unknown guard shell/1"),
    ("a(X), {X < Y} ==> b.", "1:7", "needs a value for Y"),
    ("a(X), {regex_match(X,'(')} ==> b.", "1:7", "bad regular expression"),
    ("qp(F,x) ==> b.", "1:1", "qp takes"),
    ("(a(X) | b) ** [ c ==> d(X) ].", "1:1", "only some branches"),
    (":- halt.", "1:4", "runs no Prolog"),
    (":- set_transfer_option(max_steps, many).", "1:4", "whole number"),
    (":- set_transfer_option(format_version, 2).", "1:4", "upgrade"),
    ("include(germann).", "1:1", "did you mean german?"),
    ("include(rules).", "1:1", "includes itself"),
    ("procedural_attachments = x.", "1:1", "not supported"),
    ("<1>a(X) ==> b.", "1:1", "not supported"),
    ("a ==> b && c ==> d.", "1:9", "not supported"),
    ("A(%X) ==> 0.", "1:3", "PRS"),
    ("subj(%X,%Y) ==> 0.\nobj(%X,%Y) ==> 0.", "1:6", "PRS"),
    ("a(" + "f(" * 5000 + "x" + ")" * 5001 + " ==> b.", "1:102", "limit"),
    (", ".join(["(a | b)"] * 12) + " ==> c.", "1:82", "limit"),
]


@pytest.mark.parametrize(("text", "place", "cause"), MISTAKES, ids=lambda it: it[:30])
def test_a_mistake_has_place_caret_and_cause(write, text, place, cause):
    with pytest.raises(RuleError) as raised:
        load_rules(write("rules.pl", text))
    heading, excerpt, caret, *_ = str(raised.value).split("\n")
    assert f"rules.pl:{place}: error: " in heading
    assert cause in heading
    assert excerpt.strip() in text
    assert caret.strip() == "^"


@pytest.mark.parametrize("body", ["m{0}(X) := m{1}(X), m{1}(X).", "m{0}(X) := m{1}(f(X,X))."])
def test_macros_that_explode_are_refused(write, body):
    text = "\n".join(body.format(number, number + 1) for number in range(40))
    with pytest.raises(RuleError, match="limit"):
        load_rules(write("rules.pl", text))


def test_an_include_is_relative_to_its_file(write):
    write("lib/more.pl", "include(last).\nb ==> c.")
    write("lib/last.pl", "a ==> b.")
    rules = write("main.pl", "include(lib/more). c ==> d.")
    assert next(rewrite_facts(rules, "a.")) == ["d."]


def test_includes_in_a_circle_are_refused(write):
    write("two.pl", "include(one).")
    with pytest.raises(RuleError, match=r"two\.pl:1:1: error: one includes itself"):
        load_rules(write("one.pl", "include('two.pl')."))


def test_a_file_can_include_the_shipped_set_of_its_own_name(write):
    rules = load_rules(write("german.pl", "include(german)."))
    assert len(rules.steps) == len(load_rules("german").steps)


def test_a_definition_replaces_that_of_an_included_file(write):
    write("base.pl", "source(X) := a(X). source(X) ==> found(X).")
    rules = write("main.pl", "include(base). source(X) := b(X).")
    assert next(rewrite_facts(rules, "a(1). b(2).")) == ["a(1).", "found(2)."]


def test_an_unknown_option_is_a_warning(outcomes, messages):
    assert outcomes(":- set_transfer_option(colour, 1). a ==> b.", "a") == ["b"]
    assert "rules.pl:1:4: warning: unknown option colour" in messages[0]


def test_a_rule_knows_its_place_and_the_calls_that_made_it(write):
    text = "inner(A) ::\n  a(A) ==> b.\nouter(B) :: inner(f(B)).\n\nouter(x)."
    [step] = load_rules(write("rules.pl", text)).steps
    assert (step.origin.place.line, step.origin.place.column) == (2, 3)
    calls = [(call, place.line) for call, place in step.origin.calls]
    assert calls == [("inner(f(x))", 3), ("outer(x)", 5)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "latin-1"])
def test_rule_files_as_people_save_them(write, encoding):
    rules = write("rules.pl", "% für\r\na ==>\r\n  b('daß').\r\n".encode(encoding))
    assert next(rewrite_facts(rules, "a.")) == ["b('daß')."]


def test_a_typographic_closing_quote_is_named(outcomes):
    with pytest.raises(RuleError, match=":1:14: error: ’ is a typographic quote"):
        outcomes("a(X) ==> b('X’).")
