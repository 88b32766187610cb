% (v) What can be told only after the head switch.

% Gapping: a clause without a verb shares its sister's.  Jan trinkt Tee und Anna Wein.
+cj(Set, F), +ti_cat(F, 'S'), -hd(F, _), +pred(F, Verb),
+cj(Set, Sister), +pred(Sister, Verb), +hd(Sister, W)
    ==> ti_secedge(F, 'HD', W).

% Bare zu-infinitives.  zu singen und zu tanzen
only_vz(F) := +hd(F, VZ), +ti_cat(VZ, 'VZ'), -( ti_edge(F, Edge, _), {Edge \== 'HD'} ).

ti_cat(F, 'CVP'), -( cj(F, D), -only_vz(D) )  ==> ti_cat(F, 'CVZ').
