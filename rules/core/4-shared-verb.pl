% (iv) A verb that maps to a coordination heads a clause, and the conjuncts are its VPs.
%
%   Er hat gekauft und gekocht.    (S SB:Er HD:hat OC:(CVP CJ:gekauft CD:und CJ:gekocht))

x_coordination(F), has_word(F, verb)
    ==> x_split(F, C), x_coordination(C), x_phrase(C), x_dep(F, xcomp, C), oc(F, C).

+x_split(F, C), x_dep(F, conjunct, D), cj(F, D)          ==> x_dep(C, conjunct, D), cj(C, D).
+x_split(F, C), x_word(F, W), +x_class(W, conjunction)   ==> x_word(C, W).
+x_split(_, C), +cj(C, D), x_phrase(D), -x_coordination(D)  ==> ti_cat(D, 'VP').

+x_split(F, C), +cj(C, D), +x_dep(D, subj, S), +sb(D, S)  ==> x_dep(F, subj, S), sb(F, S).
