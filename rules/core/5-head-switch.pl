% (v) The head switch. In the f-structure auxiliaries and main verb are one level. In TIGER the
% finite verb heads the clause, and each other verb heads a VP that is the OC of the verb above.
%
%   Hans hat dem Bericht geglaubt.    (S SB:Hans HD:hat OC:(VP DA:(NP dem Bericht) HD:geglaubt))

% The order from top to bottom: the finite verb, the auxiliaries from the outside in, the main verb.
x_verb(F, W), +x_finite(W), +tt_position(W, At)   ==> x_rank(F, W, [1, At]).
x_verb(F, W), +x_head(F, W), +tt_position(W, At)  ==> x_rank(F, W, [4, At]).

x_verb(F, W), +x_head(F, Main), {Main @< W},      % gelesen worden sein
+tt_position(W, At), {plus(Backwards, At, 0)}
    ==> x_rank(F, W, [3, Backwards]).
x_verb(F, W), +tt_position(W, At)                 % have been read
    ==> x_rank(F, W, [2, At]).

% The top verb heads the clause itself.
+x_rank(F, W, Rank), -( x_rank(F, _, Above), {Above @< Rank} )
    ==> x_level(F, Rank, F), hd(F, W).
x_rank(F, W, Rank), -x_level(F, Rank, _)
    ==> x_level(F, Rank, VP), ti_cat(VP, 'VP'), hd(VP, W).

% An infinitive and its marker are one head.  zu kommen
+x_level(F, _, Phrase), hd(Phrase, W), pm(F, Marker),
+tt_position(Marker, At), {plus(At, 1, Next)}, +tt_position(W, Next)
    ==> hd(Phrase, VZ), ti_cat(VZ, 'VZ'), pm(VZ, Marker), hd(VZ, W).

% The subject stays with the finite verb, and the other arguments go down to the main verb.
+x_level(F, Rank, VP), -( x_level(F, Below, _), {Rank @< Below} ), {VP \== F}
    ==> x_lowest(F, VP).

goes_down(Edge) := -stays_high(Edge), {Edge \== 'HD'}.

+x_lowest(F, VP), ti_edge(F, Edge, D), goes_down(Edge)     ==> ti_edge(VP, Edge, D).
+x_lowest(F, VP), ti_secedge(F, Edge, D), goes_down(Edge)  ==> ti_secedge(VP, Edge, D).

+x_level(F, High, Mother), +x_level(F, Low, VP), {High @< Low},
-( x_level(F, Between, _), {High @< Between, Between @< Low} )
    ==> oc(Mother, VP).
