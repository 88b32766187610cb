% (v) TIGER's flat phrases.

% A PP holds the parts of its object itself.  in die gemeinsame Regelung; bis zum Abend
+ti_cat(P, 'PP'), oa(P, N), ti_cat(N, Category), {memberchk(Category, ['NP', 'PP'])},
-ti_secedge(_, _, N)
    ==> x_merge(P, N).
+ti_cat(P, 'PP'), oa(P, D)  ==> nk(P, D).

% A list is one coordination, though the grammar may nest it.  Abrams, Browne og hunden
+coord_form(Outer, comma), +ti_cat(Outer, Category), cj(Outer, Inner), ti_cat(Inner, Category)
    ==> x_merge(Outer, Inner).

x_merge(Outer, Inner), +x_merge(Outermost, Outer), -x_merge(_, Outermost)
    *=> x_merge(Outermost, Inner).
+x_merge(Outer, Inner), ti_edge(Inner, Edge, D)     ==> ti_edge(Outer, Edge, D).
+x_merge(Outer, Inner), ti_secedge(Inner, Edge, D)  ==> ti_secedge(Outer, Edge, D).
