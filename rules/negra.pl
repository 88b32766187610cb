% From TIGER's labels to NEGRA's.

:- set_transfer_option(format_version, 1).

% Names: [PN Dagmar Ziegler]
ti_cat(P, 'PN')  ==> ti_cat(P, 'MPN').

% Genitives: "Peters Haus" has GL, and "das Haus des Mannes" GR.
after_noun(Phrase, Genitive) :=
    +ti_edge(Phrase, 'NK', Kernel), +ti_span(Kernel, K, _), +ti_span(Genitive, G, _), {K < G}.

genitives(Edge) ::
    qp(Edge, [P, 'AG', G]), after_noun(P, G)  ==> qp(Edge, [P, 'GR', G]);
    qp(Edge, [P, 'AG', G])                    ==> qp(Edge, [P, 'GL', G]).

genitives(ti_edge).
genitives(ti_secedge).

% Gender comes before case and number: Nom.Sg.Fem becomes Fem.Nom.Sg.
|- case('Nom'), case('Gen'), case('Dat'), case('Acc'), case(*).
|- number('Sg'), number('Pl'), number(*).
|- gender('Masc'), gender('Fem'), gender('Neut'), gender(*).

ti_morph(W, A, Case),   case(Case),     {plus(A, 1, B), plus(B, 1, C), plus(C, 1, End)},
ti_morph(W, B, Number), number(Number),
ti_morph(W, C, Gender), gender(Gender), -ti_morph(W, End, _)
    ==> ti_morph(W, A, Gender), ti_morph(W, B, Case), ti_morph(W, C, Number).
