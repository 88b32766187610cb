% (iv) Each word gets its edge. The first rule that fits consumes x_word.

in_clause(F) := +ti_cat(F, Category), {memberchk(Category, ['S', 'VP'])}.
in_kernel(F) := +ti_cat(F, Category), {memberchk(Category, ['NP', 'PP', 'CNP'])}.

% The verbs of a clause wait for the head switch.
x_word(F, W), +x_class(W, verb), in_clause(F)  ==> x_verb(F, W).

% A conjunction that joins nothing.  Aber er kommt.
x_word(F, W), +x_class(W, conjunction), in_clause(F)  ==> ti_edge(F, 'JU', W).

% A particle with a phrase of its own is that phrase's head.
x_word(F, W), +x_class(W, particle), +x_head(F, W)  ==> hd(F, W).

x_word(F, W), +ti_cat(F, _), +x_class(W, Class), class_edge(Class, Edge)  ==> ti_edge(F, Edge, W).

% A negation that is not its phrase's own head.  nicht Jan
x_word(F, W), +x_class(W, negation), ( in_clause(F) | +ti_cat(F, _), +x_head(F, _), -x_head(F, W) )
    ==> ng(F, W).

x_word(F, W), in_kernel(F)  ==> nk(F, W).

% Elsewhere the word with the PRED is the head; failing that, the last word.
x_word(F, W), +ti_cat(F, _), +x_head(F, W), -x_verb(F, _)  ==> hd(F, W).
x_word(F, W), +ti_cat(F, _), -hd(F, _), -x_verb(F, _), -x_coordination(F),
-( x_word(F, Later), {W @< Later} )
    ==> hd(F, W).
x_word(F, W), +ti_cat(F, _)  ==> mo(F, W).

% For the token repair: tokens with spaces, and the marks that the tokenizer deleted.
+x_class(W, Class), class_parts(Class, Category, Edge)  ==> ti_parts(W, Category, Edge).
punctuation_tag(Expression, Tag)                        ==> ti_restored_pos(Expression, Tag).
