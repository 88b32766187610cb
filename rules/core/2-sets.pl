% (ii) Every grammatical function becomes x_dep(Mother, Function, Daughter), one for each
% member where its value is a set.

qp(Function, [F, D]), function(Function, _)  ==> x_dep(F, Function, D).

% SPEC has no phrase, unless words map to it.  SPEC DET: das Haus
x_dep(F, spec, Spec), x_dep(Spec, Function, D), -tt_tree(Spec, _)
    +==> x_dep(F, Function, D).

% A set is a coordination if it says so, or if words map to it.  Stadt und Land
+in_set(_, Set), ( +coord_form(Set, _) | +coord(Set, _) | +tt_tree(Set, _) )
    ==> x_coordination(Set).
+x_coordination(Set), in_set(Conjunct, Set)  ==> x_dep(Set, conjunct, Conjunct).

% Any other set only collects its members.  ADJUNCT: hier, heute
x_dep(F, Function, Set), in_set(Member, Set)  +==> x_dep(F, Function, Member).

% Conjuncts may get a copy of what they share; the words map to the original.
% Hunden ankom og bjeffet.
+subsume(Original, Copy), +tt_tree(Original, _), -tt_tree(Copy, _)  ==> x_copy(Original, Copy).
+x_copy(Original, Copy), +subsume(Copy, Next), -tt_tree(Next, _)    *=> x_copy(Original, Next).
x_dep(F, Function, Copy), +x_copy(Original, Copy)                  +==> x_dep(F, Function, Original).

% What has neither words nor a mother is no part of the tree.
x_dep(F, _, _), -tt_tree(F, _), -x_dep(_, _, F)  *=> 0.

% A phrase for each f-structure with words in it or below it. A null pronoun gets none.
+x_word(F, _)                  ==> x_phrase(F).
+x_dep(F, _, D), +x_phrase(D)  *=> x_phrase(F).
