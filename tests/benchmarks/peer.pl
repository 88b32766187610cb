% The part of the Prolog peer that is the same for every rule set. It takes commands on its input.

:- set_prolog_flag(optimise, true).
:- use_module(library(pcre)).
:- use_module(library(lists)).
:- dynamic sentence/3.

serve :-
    set_stream(user_input, encoding(utf8)), set_stream(user_output, encoding(utf8)), prompt(_, ''),
    repeat,
    read(Command),
    (   Command == end_of_file -> halt
    ;   ( catch(Command, Error, (print_message(error, Error), fail)) -> Answer = yes ; Answer = no ),
        format('~w~n', [Answer]), flush_output, fail
    ).

% ---- Reading

read_file(Path, Encoding) :-
    setup_call_cleanup(open(Path, read, Stream, [encoding(Encoding)]), read_terms(Stream), close(Stream)).

read_terms(Stream) :-
    repeat, read_term(Stream, Term, []), Term == end_of_file, !.

read_files(Files) :- forall(member(Path-Encoding, Files), read_file(Path, Encoding)).

% ---- Rewriting

rewrite(Number, Left) :-
    sentence(Number, FreeNode, Facts),
    nb_setval(node, FreeNode),
    assert_all(Facts),
    rules,
    findall(Fact, (predicate(_, _, Fact), retract(Fact)), Left).

rewrite_all :- forall(rewrite(_, _), true).

% Prints the facts that a sentence has and should not, and those that it lacks.
gives(Number, Wanted) :-
    forall(predicate(_, _, Fact), retractall(Fact)),
    rewrite(Number, Left), sort(Left, Ours), sort(Wanted, Theirs),
    (   Ours == Theirs -> true
    ;   ord_symdiff(Ours, Theirs, Odd), format(user_error, '~q~n', [Odd]), fail
    ).

assert_all([]).
assert_all([Fact|Facts]) :- assertz(Fact), assert_all(Facts).

consume([]).
consume([Facts-_|Matches]) :- retract_all(Facts), consume(Matches).

retract_all([]).
retract_all([Fact|Facts]) :- ( retract(Fact) -> true ; true ), retract_all(Facts).

present(Name) :- predicate(Name, _, Fact), \+ \+ Fact.

% Whether applying the matches adds a fact or takes one away.
changes(Matches, Made) :-
    findall(Fact, (member(_-Row, Matches), call(Made, Row, Facts), member(Fact, Facts)), New),
    (   member(Fact, New), \+ Fact
    ;   member(Consumed-_, Matches), member(Fact, Consumed), \+ memberchk(Fact, New)
    ), !.

% Fresh nodes are numbered in the order of the consumed facts, and then of the bindings.
with_fresh_nodes(All, Matches) :-
    maplist(keyed, All, Keyed), sort(1, @<, Keyed, Sorted), pairs_values(Sorted, Matches),
    term_variables(Matches, Nodes), maplist(fresh, Nodes).

keyed(Consumed-Row, (Sorted-Bound)-(Consumed-Row)) :-
    maplist(=.., Consumed, Lists), sort(Lists, Sorted),
    copy_term(Row, Bound), term_variables(Bound, Open), maplist(=(0), Open).

fresh(Node) :- nb_getval(node, Node), Next is Node + 1, nb_setval(node, Next).

% ---- Guards. Numbers are text to them, and nodes are not.

text(Value) :- atom(Value), !.
text(Value) :- integer(Value), Value > -100000000.

constant(Atom, Value) :-
    ( atom_number(Atom, Number), integer(Number), atom_number(Plain, Number), Plain == Atom -> Value = Number ; Value = Atom ).

:- dynamic compiled/3.
compiled_regex(Pattern, Options, Regex) :- compiled(Pattern, Options, Regex), !.
compiled_regex(Pattern, Options, Regex) :-
    re_compile(Pattern, Regex, [ucp(true)|Options]), assertz(compiled(Pattern, Options, Regex)).

guard_regex_match(Text, Pattern) :-
    text(Text), compiled_regex(Pattern, [anchored(true), endanchored(true)], Regex),
    ( atom(Text) -> re_match(Regex, Text) ; atom_string(Text, String), re_match(Regex, String) ).

guard_regex_replace(Text, Pattern, With, Result) :-
    text(Text), atomic_list_concat(Parts, '\\', With), atomic_list_concat(Parts, '$', Template),
    atom_string(Text, String), re_replace(Pattern/ga, Template, String, Atom), constant(Atom, Result).

guard_atom_concat(A, B, C) :-
    (   var(C) -> text(A), text(B), atom_concat(A, B, Atom), constant(Atom, C)
    ;   text(C), atom_concat(A, B, C)
    ).
guard_atom_length(Text, Length)  :- text(Text), atom_length(Text, Length).
guard_downcase_atom(Text, Lower) :- text(Text), downcase_atom(Text, Atom), constant(Atom, Lower).
guard_upcase_atom(Text, Upper)   :- text(Text), upcase_atom(Text, Atom), constant(Atom, Upper).
guard_predicate_name(Text, Name) :-
    text(Text), downcase_atom(Text, Lower), atomic_list_concat(Parts, -, Lower), atomic_list_concat(Parts, '_', Name).
