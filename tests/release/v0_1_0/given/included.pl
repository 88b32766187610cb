|- label(subj, 'SB'), label(adjunct, 'MO').
edge(M, Label, D) := replaced(M, Label, D).
subj(M, D), label(subj, Label)  ==> edge(M, Label, D).
