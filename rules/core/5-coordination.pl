% (v) A TIGER coordination holds conjuncts and conjunctions, and nothing else.

% Prepositions with one object.  für oder gegen den Plan
+cj(F, P), +ti_cat(P, 'PP'), oa(P, N), +cj(F, Other), +oa(Other, N), {P \== Other}
    ==> x_common_object(F, N).
x_common_object(F, N), ti_cat(F, _)
    ==> ti_cat(F, 'PP'), oa(F, N), ac(F, Inner), ti_cat(Inner, 'CAC'), x_inner(F, Inner).

beside_conjuncts(F, Edge, D) := ti_edge(F, Edge, D), {\+ memberchk(Edge, ['CJ', 'CD'])}.

% What belongs to nouns or adjectives together makes a phrase around them.  die Städte und Dörfer
ti_cat(F, Coordination), around(Coordination, Category, Edge), +beside_conjuncts(F, _, _)
    ==> ti_cat(F, Category), ti_edge(F, Edge, Inner), ti_cat(Inner, Coordination),
        x_inner(F, Inner).

+x_inner(F, Inner), ti_edge(F, Edge, D), {memberchk(Edge, ['CJ', 'CD'])}
    ==> ti_edge(Inner, Edge, D).

% What clauses share goes to the first, and by a secondary edge to the others.
% weil er kocht und sie liest
+cj(F, Conjunct), +tt_tree(Conjunct, Top), +beside_conjuncts(F, _, _)
    ==> x_first(F, Top, Conjunct).
keep_best(x_first).

+x_first(F, _, First), +beside_conjuncts(F, Edge, D), +cj(F, Other), {Other \== First}
    ==> ti_secedge(Other, Edge, D).
+x_first(F, _, First), beside_conjuncts(F, Edge, D)  ==> ti_edge(First, Edge, D).
