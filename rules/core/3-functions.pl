% (iii) Grammatical functions become edges.

+x_dep(F, Function, D), +x_phrase(D), function(Function, Edge)  ==> ti_edge(F, Edge, D).
+x_dep(F, conjunct, D), +x_phrase(D)                            ==> cj(F, D).

% The complement of a copula.  Sie ist müde.
+x_dep(F, xcomp, D), predicative(D), oc(F, D)  ==> pd(F, D).

% A possessive pronoun is part of the noun's kernel.  sein Haus
+x_dep(F, poss, D), ( +pron_type(D, _) | +pred(D, pro) ), ag(F, D)  ==> nk(F, D).

% ADJUNCT stands for four edges.
adjunct_of(F, D) := ti_edge(F, adjunct, D).

adjunct_of(F, D), negation(D)  ==> ng(F, D).    % nicht

adjunct_of(F, D), nominal(F),                   % das Haus der Stiftung
+case(D, gen), -atype(D, attributive), -ptype(D, _)
    ==> ag(F, D).

adjunct_of(F, D), nominal(F)   ==> nk(F, D).    % das alte Haus
adjunct_of(F, D)               ==> mo(F, D).    % Hier herrscht Demokratie.
