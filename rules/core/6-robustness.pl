% (vi) Whatever has no mother hangs from the virtual root. Only the sentence's own phrase
% belongs there; all else is a fragment, which the run's summary counts.

+tt_root(F), +ti_cat(F, _)  ==> under_root(F).

+ti_cat(F, _),    -ti_edge(_, _, F)  ==> under_root(F), ti_fragment(F).
+ti_sff_id(W, _), -ti_edge(_, _, W)  ==> under_root(W), ti_fragment(W).
