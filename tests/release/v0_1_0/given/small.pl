% A whole rule set that needs no shipped file.
ruleset = small.
:- set_transfer_option(format_version, 1).

|- tag('D', 'ART'), tag('N', 'NN'), tag('Vx', 'VVFIN'), tag('ADV', 'ADV'), tag('P', 'APPR'),
   tag('CONJ', 'KON'), tag('PERIOD', '$.').
|- role('ART', 'NK'), role('NN', 'NK'), role('VVFIN', 'HD'), role('ADV', 'HD'), role('APPR', 'AC'),
   role('KON', 'CD').
|- function(subj, 'SB'), function(obj, 'OA'), function(obj_th, 'DA').

tt_sff_id(W, Id), tt_fctr(W, C), tag(C, Tag)     ==> ti_sff_id(W, Id), ti_pos(W, Tag).
tt_stem(W, Stem), -ti_pos(W, '$.')               ==> ti_lemma(W, Stem).
+ti_pos(W, Tag), role(Tag, Edge), +tt_phi(W, F)  ==> ti_edge(F, Edge, W).
+ti_pos(W, '$.')                                 ==> ti_edge(root, '--', W).
+ti_pos(W, 'NN'), +tt_phi(W, F), +case(F, Case)  ==> ti_morph(W, 1, Case), ti_parts(W, 'PN', 'PNC').
+ti_pos(W, 'VVFIN'), mood(_, Mood)               ==> ti_morph(W, 1, Mood).

qp(Function, [F, D]), function(Function, Edge)   ==> ti_edge(F, Edge, D).
adjunct(F, Set), in_set(D, Set)                 +==> ti_edge(F, 'MO', D).
+ti_edge(_, 'MO', Set), in_set(D, Set)           ==> ti_edge(Set, 'CJ', D).
tt_root(F)                                       ==> ti_cat(F, 'S'), ti_edge(root, '--', F).
+ti_edge(F, _, _), -ti_cat(F, _), {F \== root}   ==> ti_cat(F, 'NP').

+ti_edge(_, 'DA', D)                             ==> ti_review(D, 'a free dative?').
+ti_edge(F, 'SB', D), +ti_edge(F, 'MO', M), +ti_edge(M, 'CJ', _)
    ==> ti_secedge(M, 'SB', D), ti_comment(root, weather), ti_attribute(F, kind, impersonal).
0                                                ==> ti_restored_pos('[„“]', '$('), ti_restored_pos('!', '$.').
