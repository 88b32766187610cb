% (v) Edges that depend on the daughter's category, and TIGER's flat phrases.

% Not every adjunct of a noun is in its kernel.  das Haus in der Stadt; das Haus, das brennt
nk(F, D), +x_dep(F, adjunct, D), +ti_cat(D, Category), noun_modifier(Category, Edge)
    ==> ti_edge(F, Edge, D).

% A partitive.  noen av kattene
op(F, D), +ti_cat(F, 'NP'), +psem(D, part)  ==> mnr(F, D).

% An object that is a clause.
oa(F, D), +ti_cat(D, Category), {memberchk(Category, ['S', 'CS', 'VP', 'CVP'])}, -ti_cat(F, 'PP')
    ==> oc(F, D).

% A PP holds the parts of its NP itself.  in die gemeinsame Regelung
+ti_cat(P, 'PP'), oa(P, N), ti_cat(N, 'NP'), -ti_secedge(_, _, N)  ==> x_merge(P, N).
+ti_cat(P, 'PP'), oa(P, D)                                         ==> nk(P, D).

% A list is one coordination, though the grammar may nest it.  Abrams, Browne og hunden
+coord_form(Outer, comma), +ti_cat(Outer, Category), cj(Outer, Inner), ti_cat(Inner, Category)
    ==> x_merge(Outer, Inner).

x_merge(Outer, Inner), +x_merge(Outermost, Outer), -x_merge(_, Outermost)
    *=> x_merge(Outermost, Inner).
+x_merge(Outer, Inner), ti_edge(Inner, Edge, D)     ==> ti_edge(Outer, Edge, D).
+x_merge(Outer, Inner), ti_secedge(Inner, Edge, D)  ==> ti_secedge(Outer, Edge, D).
