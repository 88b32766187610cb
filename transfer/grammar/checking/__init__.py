"""What `check` finds in a grammar.

- Categories that are used but have neither rule nor entry; that cannot be reached from ROOTCAT or
  REPARSECAT; that derive no string; or that derive the empty one where a mother cannot do without
  it: a node covers at least one word.
- Templates and macros that are never used, or undefined, also within one that nothing calls.
- Attributes and values that are tested but never defined; a negative test counts only if another
  name is close. Also those that are written once, and are one slip away from a frequent name.
- Functions: An argument of a semantic form that is not governable. A governable one that a rule
  assigns and no predicate governs.
- Schemata: Two atoms equated, as in `CASE=nom`. A bare function as an argument, as in `'go<SUBJ>'`.
  A named path without its `@`.
- OT marks that are used but not ranked, and the converse.
- Sections that are not active, and an entry, rule or template that replaces another of the same
  section.
- FEATURES: If any are active: undeclared attributes, and values or inner attributes that are not
  allowed. PRED and the attributes that CONFIG names need no declaration.

More than three findings of a kind, such as the unused templates of ParGram's shared file, share a
line.

A declaration in FEATURES is `NUM: -> $ {sg pl}.`, `AGR: -> << [NUM PERS].`, several of these in `{
| }`, or the bare `FIRST.` The prefix `+` extends an earlier one, `&` narrows it, and `!` replaces
it. Only `check` reads them, and it sees only the values and paths that a schema spells out.
"""
