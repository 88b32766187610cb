% (iv) Tags, word classes and lemmas, for a grammar whose tag set is its own.

+ti_sff_id(W, _), +tt_fctr(W, Category)  ==> ti_pos(W, Category).

+x_word(_, W), +tt_tag(W, '+Prop')                       ==> x_guess(W, 0, name).
+x_word(_, W), +tt_stem(W, Stem), word_class(Stem, Class)  ==> x_guess(W, 0, Class).
+x_word(_, W), +ti_pos(W, Tag), category_class(Rank, Expression, Class),
{regex_match(Tag, Expression)}
    ==> x_guess(W, Rank, Class).
+x_word(_, W)  ==> x_guess(W, 9, other).
keep_best(x_guess).
x_guess(W, _, Class)  ==> x_class(W, Class).

+x_class(W, verb), finite_word(W)  ==> x_finite(W).

% A verb that the lexicon lists in full has its lemma in the PRED.  was: be
+x_class(W, verb), +x_head(F, W), +pred(F, Lemma), -tt_tag(W, _),
+vtype(F, Type), {Type \== aux}
    ==> ti_lemma(W, Lemma).
+x_word(_, W), +tt_stem(W, Stem), -ti_lemma(W, _)  ==> ti_lemma(W, Stem).
