% Flattens deepened trees, such as those of SQUOIA, to the flat phrases of TIGER.
% A secondary edge or comment of a phrase that goes passes to the node in its place.

:- set_transfer_option(format_version, 1).

% ---- Heads: [NP die/NK Stadt/HD] and [PP in/HD ...] have none in TIGER.

|- flat_head('NP', 'NK'), flat_head('PP', 'AC').

+ti_cat(P, Cat), flat_head(Cat, Edge), ti_edge(P, 'HD', D)     ==> ti_edge(P, Edge, D).
+ti_cat(P, Cat), flat_head(Cat, Edge), ti_secedge(P, 'HD', D)  ==> ti_secedge(P, Edge, D).

% ---- A unary phrase gives its edge to its child: [NP Berlin]/SB becomes Berlin/SB.

|- dispensable('NP'), dispensable('AP'), dispensable('AVP'), dispensable('PN').

ti_cat(P, Cat), dispensable(Cat), +ti_edge(P, _, D), -(ti_edge(P, _, Other), {Other \== D})
    ==> x_unary(P).

% The lowest of a chain first.
x_unary(P), ti_edge(M, Edge, P), ti_edge(P, _, D), -x_unary(D)  *=> ti_edge(M, Edge, D).

% ---- A PP holds its noun phrase's children itself: [PP in [NP der Stadt]] becomes [PP in der Stadt].

+ti_cat(PP, 'PP'), ti_edge(PP, 'NK', NP), ti_cat(NP, 'NP')  ==> x_inside(NP, PP).
+x_inside(NP, PP), ti_edge(NP, Edge, D)                     ==> ti_edge(PP, Edge, D).
x_inside(_, _)                                              ==> 0.
