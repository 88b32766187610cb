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

% ---- Under a modal, TIGER leaves negation, sentence adverbs and adverbial clauses with the modal.
% Sie kann heute nicht kommen.    (S SB:Sie HD:kann MO:heute NG:nicht OC:kommen)

% Adverbs of place, manner and degree stay with the main verb. The list is model-labelled.
stays_low(W) := +ti_form(W, Form), {downcase_atom(Form, Adverb), memberchk(Adverb, [
    hier, dort, überall, oben, unten, draussen, draußen, daheim, woanders, weiter, wieder, zusammen,
    allein, selbst, selber, so, anders, sehr, mehr, viel, wenig, teilweise, ganz])}.

+ti_edge(S, 'HD', Modal), tagged(Modal, 'VMFIN'), +ti_edge(S, 'OC', VP), +ti_cat(VP, 'VP')
    ==> x_under_modal(VP, S).
+x_under_modal(VP, S), +ti_edge(VP, 'OC', Lower), +ti_cat(Lower, 'VP'), +ti_edge(VP, 'HD', Auxiliary),
tagged(Auxiliary, 'VA.*'), -x_under_modal(Lower, _)
    *=> x_under_modal(Lower, S).

+x_under_modal(VP, S), ti_edge(VP, 'NG', D)                                   ==> ti_edge(S, 'NG', D).
+x_under_modal(VP, S), ti_edge(VP, 'MO', D), +ti_cat(D, 'S')                  ==> ti_edge(S, 'MO', D).
+x_under_modal(VP, S), ti_edge(VP, 'MO', D), +ti_pos(D, 'ADV'), -stays_low(D) ==> ti_edge(S, 'MO', D).

% A verb that is left alone heads no phrase.
+x_under_modal(VP, _), ti_cat(VP, 'VP'), ti_edge(VP, 'HD', V), -( ti_edge(VP, _, Other), {Other \== V} ),
ti_edge(Mother, 'OC', VP)
    ==> ti_edge(Mother, 'OC', V).

x_under_modal(_, _)  ==> 0.
