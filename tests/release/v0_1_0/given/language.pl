/* Each construct of the rule language, in the paper's syntax. language.prs says the same. */
grammar = language.
:- set_transfer_option(format_version, 1).
:- set_transfer_option(max_rounds, 50).

include(included).
|- label(obj, 'OA'), -label(adjunct, _).

edge(M, Label, D) := ti_edge(M, Label, D).    % replaces the included macro
relabel(Function) ::
    qp(Function, [M, D]), label(Function, Label)  ==> edge(M, Label, D);
    qp(Function, Arguments)                       ==> unlabelled(Arguments).
relabel(obj).
relabel(adjunct).

+edge(_, _, D), -case(D, _), -(word(D, _), tns_asp(_, D))  ==> caseless(D).
( case(D, nom) | case(D, acc), +word(D, _) )               ==> core(D, _Fresh).
tns_asp(_, _)                                              ==> 0.
set(S), member(M)                                         +==> in(M, S).
count(N), { N < 3, plus(N, 1, Next) }                      *=> count(Next).
chain(A, B), +chain(B, C)                                 +*=> chain(A, C).
0                                                          ==> members([]).
+in(M, _) ** [ members(List)                               ==> members([M|List]) ].
word(D, W), { regex_replace(W, '(.)ä', '\1\u00e4''', R), atom_concat(R, '!', Said), \+ W = x }
    ==> said(D, Said).
maybe(X)                                                   ?=> chosen(X).
chosen(no)                                                 ==> stop.
