% (iv) Phrases that their words decide, before the general rules look at the features.

% A truncated word is of its sister's kind.  Ein- und Ausgang; auf- und abbauen
x_phrase(F), +x_head(F, W), +ti_pos(W, 'TRUNC'), +cj(Set, F),
+cj(Set, Sister), +x_head(Sister, Whole), -ti_pos(Whole, 'TRUNC'), +x_class(Whole, Class),
truncated_category(Class, Category)
    +==> ti_cat(F, Category).

% Complementizers.  wenn und weil er kann
x_word(F, First), +x_class(First, complementizer), x_word(F, And), +x_class(And, conjunction),
x_word(F, Last), +x_class(Last, complementizer), {First @< And, And @< Last}
    ==> ti_edge(F, 'CP', C), ti_cat(C, 'CCP'), cj(C, First), ti_edge(C, 'CD', And), cj(C, Last).

% The second half of a conjunction modifies the conjunct after it.  sowohl Jan als auch Eva
+precoord_form(F, _), x_word(F, W), +x_class(W, adverb), +cj(F, Last), precedes(W, Last),
-( cj(F, Other), precedes(W, Other), precedes(Other, Last) )
    ==> mo(Last, W).

% A conjunction before coordinated clauses belongs to the first.  Aber Jan lacht und Eva weint.
+x_coordination(F), +x_word(F, W), +ti_pos(W, 'KON'), +tt_stem(W, Stem), junctor(Stem),
-( cj(F, Earlier), precedes(Earlier, W) )
    ==> x_junctor(F, W).
x_junctor(F, W), x_word(F, W), +cj(F, First), clause(First), precedes(W, First),
-( cj(F, Other), {Other \== First}, precedes(Other, First) )
    ==> ti_edge(First, 'JU', W).

% A quantifier before its noun heads an adjective phrase.  fast alle Schüler
x_phrase(F), +x_head(F, W), +ti_pos(W, 'PIAT'), +x_dep(_, _, F)  ==> ti_cat(F, 'AP').

% am schnellsten
x_phrase(F), x_word(F, W), +ti_pos(W, 'PTKA'), -x_head(F, W), +tt_form(W, am)
    ==> ti_cat(F, 'AA'), pm(F, W).

% Foreign words.  good bye
x_phrase(F), x_word(F, W), +ti_pos(W, 'FM'), nk(F, D), +x_head(D, Other), +ti_pos(Other, 'FM')
    +==> ti_cat(F, 'CH'), ti_edge(F, 'UC', W), ti_edge(F, 'UC', D).
