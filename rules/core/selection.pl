% Which shipped set an export gets when the user names none.
% In: grammar_file(Path), category(Functor), tag(Tag).  Out: rule_set(Name).

|- grammar_set('(?i)(.*[/\\\\])?english[^/\\\\]*', english).
|- grammar_set('(?i)(.*[/\\\\])?(bokmal|nynorsk|norgram|norwegian)[^/\\\\]*', norwegian).

+grammar_file(Path), {regex_match(Path, '(?i)(.*[/\\\\])?[^/\\\\]*(german|deutsch)[^/\\\\]*')}
    ==> is_german.
+category(C), {member(C, ['NACHFELD', 'CProot', 'CPdep', 'DPx', 'Vmorph', 'NPap'])}
    ==> is_german.
+tag(T), {member(T, ['.NGDA', '.NA', '.Nom', '.Pres', '.Sg', '.Pl'])}
    ==> is_german.

+category(C), {member(C, ['Vmorph', 'NPx', 'NPap', 'Cat', 'S-ID'])},
+is_german, -category('DPx'), -category('Vx')
    ==> rule_set('german-2002').

+is_german, -rule_set(_)  ==> rule_set(german).

+grammar_file(Path), grammar_set(Expression, Name), {regex_match(Path, Expression)}, -rule_set(_)
    ==> rule_set(Name).

-rule_set(_)  ==> rule_set(pargram).
