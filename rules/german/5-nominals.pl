% (v) The edges within German noun and adjective phrases.

% The genitive of a demonstrative is no possessive, though that of a relative is.  dessen Frau
nk(F, D), +x_dep(_, poss, D), +pron_type(D, demon)  ==> ag(F, D).

% An adverb after the noun.  das Haus dort
mo(F, D), +ti_cat(D, 'AVP'), +x_dep(Noun, adjunct, D), nominal(Noun), +x_head(Noun, W), precedes(W, D)
    ==> mnr(F, D).

% An apposition with no comma and no article is part of the kernel.  die Stadt Bonn; drei Liter Milch
ti_edge(F, 'APP', D), +x_dep(Noun, app, D), -has_mark(Noun, _), -has_mark(D, _), -x_dep(D, spec, _),
-x_dep(D, det, _)
    ==> nk(F, D).

% vier Kilometer lang
mo(F, D), +ti_cat(F, 'AP'), +ti_cat(D, 'NP')  ==> ti_edge(F, 'AMS', D).
