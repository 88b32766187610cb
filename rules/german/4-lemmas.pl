% (iv) Lemmas. Marks have none.

% wir, ihn: er
+ti_pos(W, 'PPER'), +x_value(W, pers, Person), +x_value(W, num, Number),
personal_lemma(Person, Number, Gender, Lemma), ( {Gender = any} | +x_value(W, gend, Gender) )
    ==> ti_lemma(W, Lemma).
+ti_pos(W, 'PRF'), +x_value(W, pers, 3)  ==> ti_lemma(W, sich).

% A word that the lexicon lists in full has its lemma in the PRED.
+x_head(F, W), -tt_tag(W, _), -ti_lemma(W, _), +pred(F, Stem), {Stem \== pro}  ==> x_stem(W, Stem).
+x_word(_, W), -x_stem(W, _), -ti_lemma(W, _), +tt_stem(W, Stem)               ==> x_stem(W, Stem).

% The morphology tells homographs apart by a suffix.  die_art
x_stem(W, Marked), {regex_replace(Marked, '(?<=.)_[a-z]+$', '', Stem)}  ==> x_stem(W, Stem).

% It also marks the joints of a word.  ein#beziehen, Haus#Tür
x_stem(W, Joined), {regex_match(Joined, '[^#]+#.+'), regex_replace(Joined, '#.*', '', First),
                    atom_concat(First, Marked, Joined), regex_replace(Marked, '#', '', Rest),
                    downcase_atom(Rest, Lower), atom_concat(First, Lower, Stem)}
    ==> x_stem(W, Stem).

x_stem(W, Stem), +ti_pos(W, Pos), lemma(Pos, Stem, Lemma)  ==> ti_lemma(W, Lemma).
x_stem(W, Stem)                                            ==> ti_lemma(W, Stem).
