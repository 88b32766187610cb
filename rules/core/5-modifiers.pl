% (v) Edges that depend on the daughter's category.

% Not every adjunct of a noun is in its kernel.  das Haus in der Stadt; das Haus, das brennt
nk(F, D), +x_dep(F, adjunct, D), +ti_cat(D, Category), noun_modifier(Category, Edge)
    ==> ti_edge(F, Edge, D).

% A partitive.  noen av kattene
op(F, D), +ti_cat(F, 'NP'), +psem(D, part)  ==> mnr(F, D).

% A preposition in place of a genitive.  die Hälfte von den Äpfeln
mnr(F, D), +pred(D, Preposition), genitive_preposition(Preposition), -ag(F, _)
    ==> ti_edge(F, 'PG', D).

% An object that is a clause.
oa(F, D), +ti_cat(D, Category), {memberchk(Category, ['S', 'CS', 'VP', 'CVP'])}, -ti_cat(F, 'PP')
    ==> oc(F, D).
