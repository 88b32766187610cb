% What the ParGram grammars call things. Read off the English, Norwegian, Georgian and Greek ones.

nominal(F)     := ( +ntype(F, _) | +pron_type(F, _) | +x_dep(F, Function, _), specifier(Function)
                  | +x_dep(F, conjunct, Conjunct), +ntype(Conjunct, _) ).
negation(F)    := ( +adjunct_type(F, neg) | +adv_type(F, neg) ).
predicative(F) := +atype(F, predicative).

finite_clause(F) := ( +vform(F, fin)
                    | -vform(F, _), +tns_asp(F, T), ( +tense(T, _) | +mood(T, imperative) ) ).

% Vfin, V[fin], AUX[perf,fin]
finite_word(W) := ( +tt_fctr(W, Category), {regex_match(Category, '.*fin')}
                  | +tt_arg1(W, fin) | +tt_arg2(W, fin) ).

|- function(objth,   'DA'), function(objben,  'DA').
|- function(obl_ben, 'OP'), function(oblben,  'OP').
|- function(part,    'MNR'), function(obl_part, 'MNR').
|- function(acomp,   'PD'),  function(ncomp,    'PD').      % not in the exports at hand
|- function(comp_ex, 'OC').                                 % nor is this
|- function(numspec, 'NMC'), function(numcomp, 'NMC').
|- function(fst_el,  'NK').

% category_class(Rank, Expression, Class): the lowest rank that matches the category counts.
|- category_class(1, 'PARTinf',                      marker).
|- category_class(1, 'ADVneg|NEG.*|PART_NE.*',       negation).
|- category_class(1, 'CONJcomp',                     comparison).
|- category_class(2, 'CONJ.*|PRECONJ.*',             conjunction).
|- category_class(2, 'PRT.*|PART.*',                 particle).
|- category_class(2, 'PROP.*|NAME.*',                name).
|- category_class(2, 'PRON.*',                       pronoun).
|- category_class(2, 'ADV.*',                        adverb).
|- category_class(2, 'NUM.*|ORD.*|Acard',            number).
|- category_class(2, '(V|AUX).*',                    verb).
|- category_class(2, 'C([a-z].*)?|COMPL?',           complementizer).
|- category_class(2, 'P([a-z].*)?|PREP.*',           preposition).
|- category_class(2, '(D|Q)([a-z].*)?|DET.*|ART.*|ALLQ|POSS.*', determiner).
|- category_class(3, 'N([a-z].*)?',                  noun).
|- category_class(3, 'A([a-z].*)?|ADJ.*',            adjective).
