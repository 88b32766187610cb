% From SQUOIA's trees to TIGER's: flatten, and one more convention. The default model learns these.
%
% SQUOIA often attaches a modifier to an auxiliary. In TIGER, and in the german set, it belongs to
% the main verb.  Danach hat er geschlafen.    (S OC:(VP MO:Danach HD:geschlafen) HD:hat SB:er)

:- set_transfer_option(format_version, 1).

include(flatten).

% ---- Two tags, as STTS has them.  Ausserdem/PROAV gilt das , was/PRELS er sagt.

+ti_form(W, Form), ti_pos(W, 'ADV'), {regex_match(Form, '[Aa]u(ss|ß)erdem')}  ==> ti_pos(W, 'PROAV').
+ti_edge(_, 'RC', S), +ti_edge(S, _, W), +ti_form(W, was), ti_pos(W, 'PWS')   ==> ti_pos(W, 'PRELS').

% ---- Modifiers of an auxiliary.

|- goes_down('MO'), goes_down('NG'), goes_down('OA'), goes_down('DA').

tagged(W, Expression) := +ti_pos(W, Pos), {regex_match(Pos, Expression)}.

+ti_edge(F, 'HD', Auxiliary), tagged(Auxiliary, 'VA.*'),
+ti_edge(F, 'OC', V), ( +ti_cat(V, 'VP') | tagged(V, 'V.(PP|INF)') ),
-( ti_edge(F, 'OC', Other), {Other \== V} )
    ==> x_governs(F, V).

% Through a chain of auxiliaries.  wird gelesen worden sein
x_governs(F, V), +x_governs(V, Lower)  *=> x_governs(F, Lower).

+x_governs(F, V), ti_edge(F, Edge, D), goes_down(Edge)  ==> x_lowered(V, Edge, D).

% A verb that stood alone now heads a phrase.
+x_lowered(V, _, _), +ti_pos(V, _), ti_edge(F, 'OC', V)
    +==> ti_edge(F, 'OC', VP), ti_cat(VP, 'VP'), ti_edge(VP, 'HD', V).
x_lowered(V, Edge, D), +ti_edge(VP, 'HD', V), +ti_pos(V, _)  ==> ti_edge(VP, Edge, D).
x_lowered(VP, Edge, D)                                       ==> ti_edge(VP, Edge, D).

x_governs(_, _)  ==> 0.
