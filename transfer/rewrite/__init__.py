"""Rule files: parse, expand, compile, run.

Loading expands macros and templates, multiplies disjunctions out, and plans each rule: tests first,
then joins on a bound variable, then scans, with each negation and guard as early as its variables
allow. A rule whose predicates are absent costs one set comparison for each sentence.

Each rule becomes a *program*: one Python function with loops over hash indexes, which are built on
first use, that also changes the store. Where matches conflict, or the rule is optional, stops or
iterates, the program hands over to the general step, made from the same clauses. Constants replace
placeholders in the compiled code and are never written into the source, so users' text cannot
become code and a template's calls share one body.

`rewrite/compiling/demand.py` derives which facts a rule set can read, and folding builds only those
where nothing but the tree is wanted.

A trace runs a subclass of the engine that takes the general step throughout, and notes each
application; the plain engine has no hook for it. Bindings and tested facts are found afterwards, by
replaying the notes through a small interpreter.

`tests/support/naive.py` is an independent, literal interpreter of the semantics. The engine must
give its outcomes on generated rules and facts. A translation of the shipped sets into SWI-Prolog
must leave the same facts on the German cases and on the real exports.
"""
