% For NorGram, the Norwegian ParGram grammar: what it needs beyond pargram.

grammar = norwegian.
:- set_transfer_option(format_version, 1).

|- category_class(0, 'Psom', comparison).       % lang som Jorunn

% In "drev og bjeffet" the first verb is an auxiliary, though both are finite, and og is a marker.
|- category_class(0, 'CONJasp', marker).
|- stays_high('SVP').

beside(W, Category) := +tt_phi(W, F), +tt_phi(Other, F), +tt_fctr(Other, Category).

finite_word(W) := ( +tt_fctr(W, Category), {regex_match(Category, '.*fin')}, -beside(W, 'Vasp')
                  | +tt_fctr(W, 'Vasp'), beside(W, 'Vfin') ).

% A reflexive that the verb demands is its object.  Vinduet åpnet seg.
objben(F, D), +pron_type(D, refl), +nonarg(F, _, D), -obj(F, _)  ==> obj(F, D).

% The future governs its verb through a preposition.  Hunden kommer til å bjeffe.
xcomp(F, Verb), +pred(F, future), +obj(P, Verb), +ptype(P, _)  ==> xcomp(F, P).

include(pargram).
