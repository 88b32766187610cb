"""A chain of fragments for a grammar that has none, to be used past a limit."""

from dataclasses import replace

from transfer.errors import ignore_message
from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.compiling.constraints import Constraint, Origin, Path
from transfer.grammar.compiling.grammar import Grammar, unary_ranks, usage_of
from transfer.grammar.compiling.rules import Annotation, CompiledRule, Daughter
from transfer.grammar.compiling.schemata import SchemaCompiler
from transfer.grammar.reading import entries
from transfer.grammar.reading.lexicon import TOKEN
from transfer.grammar.reading.sections import GrammarText, Passage
from transfer.grammar.reading.source import Source

# The names are those of XLE's own grammars, which rule sets know.
_CHAIN = "FRAGMENTS"
_BARE_TOKEN = "TOKEN"
_TOKEN_ENTRY = f"{TOKEN} {_BARE_TOKEN} * (^ TOKEN)=%stem"
_TOKEN_MARK = "Token"
_FRAGMENT_MARK = "Fragment"


def with_fragments(grammar: Grammar) -> Grammar:
    """The fewest bare tokens win, then the fewest pieces; only then do its own marks count."""
    source = _with_bare_tokens(grammar.source)
    rules = {**grammar.rules, _CHAIN: _chain_rule(grammar)}
    ranking = grammar.ranking.below(_FRAGMENT_MARK).below(_TOKEN_MARK)
    # The best trees might have no solution.
    ranking.tree_costs = {}
    usage = usage_of(source, SchemaCompiler(source, ignore_message), rules, ignore_message)
    return Grammar(source, grammar.root, _CHAIN, rules, ranking, usage, unary_ranks(rules))


def _with_bare_tokens(source: Source) -> Source:
    passage = Passage(GrammarText(str(source.path), _TOKEN_ENTRY), 0, len(_TOKEN_ENTRY))
    own = [each for each in source.lexicon.get(TOKEN, ()) if each.category != _BARE_TOKEN]
    subentries = (*own, *entries.parse_lexical_entry(passage).subentries)
    return replace(source, lexicon={**source.lexicon, TOKEN: subentries})


def _chain_rule(grammar: Grammar) -> CompiledRule:
    """``FRAGMENTS --> ?: (^ FIRST)=! Fragment $ o::*; (FRAGMENTS: (^ REST)=!).``"""
    origin = Origin(grammar.source.configuration.place)
    words = (each for entry in grammar.source.lexicon.values() for each in entry)
    categories = {*grammar.rules, *(each.category for each in words if each.is_full_form)}
    piece = _annotation("FIRST", (_FRAGMENT_MARK,), origin)
    first = [Daughter(each, piece, 1) for each in sorted(categories - {_CHAIN, _BARE_TOKEN})]
    first.append(Daughter(_BARE_TOKEN, _annotation("FIRST", (_TOKEN_MARK,), origin), 1))
    rest = Daughter(_CHAIN, _annotation("REST", (), origin), 2)
    may_end = ((),)
    return CompiledRule(origin.place, (tuple(first), (rest,), ()), ((), may_end, may_end))


def _annotation(attribute: str, marks: tuple[str, ...], origin: Origin) -> Annotation:
    operands = Path(kinds.UP, (attribute,)), Path(kinds.DOWN)
    constraints = [Constraint(kinds.EQUATION, operands, origin)]
    constraints += [Constraint(kinds.MARK, (), origin, (mark,)) for mark in marks]
    return Annotation((tuple(constraints),))
