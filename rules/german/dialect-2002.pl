% The names of the German ParGram grammar as the 2002 paper shows it, and the paper's morphology.
% A row marked ? is not in the paper. This dialect has met no real export.

nominal(F)       := ( +ntype(F, _) | +x_dep(F, conjunct, D), +ntype(D, _) ).
negation(F)      := ( +adjunct_type(F, negation) | +pred(F, nicht) ).
predicative(F)   := +xcomp_type(F, copula).
finite_clause(F) := +tns_asp(F, T), +tense(T, _), -vform(F, _), +stmt_type(F, _).

|- function(obj2, 'DA'), function(oblagt, 'SBP').
|- no_word('S-ID').

expletive(F)     := +pron_type(F, Type), {memberchk(Type, [expl, expl_])}.                    % ?
parenthetical(F) := +adjunct_type(F, Type), {memberchk(Type, [parenthetical, 'quote-paren'])}. % ?
quoted(F)        := +adjunct_type(F, quote).                                                  % ?
vocative(F)      := +adjunct_type(F, vocative).                                               % ?

|- function(app_clause, 'RE').                  % ?

% A tag here is STTS, or one of the rough ones that german/4-tags refines.
% label_pos(Functor, FirstArgument, Pos)
|- label_pos('ADV',  std,  'ADV').
|- label_pos('PAdv', std,  'PROAV').
|- label_pos('H',    noun, 'NN').
|- label_pos('H',    name, 'NE').               % ?
|- label_pos('P',    post, 'APPO').             % ?

% category_pos(Functor, Pos)
|- category_pos('ADV',    'PWAV').
|- category_pos('PAdv',   'PWAV').
|- category_pos('Vmorph', verb),  category_pos('V', verb).
|- category_pos('D',      determiner).          % ?
|- category_pos('A',      adjective).           % ?
|- category_pos('PRON',   pronoun).             % ?
|- category_pos('P',      'APPR').              % ?
|- category_pos('C',      'KOUS').              % ?
|- category_pos('CONJ',   'KON').               % ?
|- category_pos('NUM',    'CARD').              % ?
|- category_pos('VPART',  'PTKVZ').             % ?

% tag_form(Tag, Rank, Form) and argument_form(Argument, Form): the form of a verb.
|- tag_form('+Imp', 1, imperative), tag_form('+Inf', 2, infinitive),            % ?
   tag_form('+PPast', 2, participle).
|- argument_form('+fin', finite).
|- argument_form('-fin', infinitive).           % ?

% tag_value(Tag, Feature, Value)                  ?
|- tag_value('+Masc', gend, 'Masc'), tag_value('+Fem', gend, 'Fem'), tag_value('+Neut', gend, 'Neut').
|- tag_value('+Sg', num, 'Sg'), tag_value('+Pl', num, 'Pl').
|- tag_value('+1', pers, 1), tag_value('+2', pers, 2), tag_value('+3', pers, 3).
|- tag_value('+Pres', tense, 'Pres'), tag_value('+Past', tense, 'Past').
|- tag_value('+Ind', mood, 'Ind'), tag_value('+Subj', mood, 'Subj').

% slots(Paradigm, Features): the order within a morphology tag.  Fem.Nom.Sg.*
|- slots(noun,      [gend, case, num, inflection]).
|- slots(nominal,   [gend, case, num]).                 % ?
|- slots(adjective, [degree, gend, case, num]).         % ?
|- slots(personal,  [pers, gend, case, num]).           % ?
