% (iii) TIGER names an object by its case.

case_of(D, Case) := ( +case(D, Case) | +x_dep(D, conjunct, Conjunct), +case(Conjunct, Case) ).
verbal(F)        := -ptype(F, _), ( +vtype(F, _) | +tns_asp(F, _) | +atype(F, _) ).

oa(F, D), verbal(F), case_of(D, dat)  ==> da(F, D).     % Er hilft ihr.
oa(F, D), verbal(F), case_of(D, gen)  ==> og(F, D).     % Er gedenkt ihrer.
da(F, D), case_of(D, gen)             ==> og(F, D).     % Er beschuldigt ihn des Mordes.
da(F, D), case_of(D, acc)             ==> oa2(F, D).    % Er lehrt ihn das Lesen.
