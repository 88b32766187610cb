% (i) What TIGER has no use for is deleted, and the words are taken from the c-structure.

% An attributive adjective's subject is its own noun.  die gemeinsame Regelung
+atype(A, attributive), subj(A, _)  ==> 0.

% A discourse function repeats a grammatical one.  Den Bericht glaubt er.
topic(_, _)      ==> 0.
topic_rel(_, _)  ==> 0.
focus(_, _)      ==> 0.
focus_int(_, _)  ==> 0.

% The sentence's number is no word.  tiger_4548:
tt_sff_id(W, _), +tt_fctr(W, Category), no_word(Category)  ==> 0.

+tt_sff_id(W, _), +tt_form(W, Form)  ==> ti_form(W, Form).

% Marks hang from the virtual root.
tt_sff_id(W, Id), +tt_form(W, Form), punctuation(Form)
    ==> ti_sff_id(W, Id), x_class(W, punctuation), under_root(W).

tt_sff_id(W, Id), +tt_phi(W, F)                  ==> ti_sff_id(W, Id), x_word(F, W).
+x_word(F, W), +tt_lex_id(W, Id), +lex_id(F, Id) ==> x_head(F, W).
