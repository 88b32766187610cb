% For the German ParGram grammar as Zinsmeister, Kuhn and Dipper (2002) show it.
% STTS tags, and morphology with the gender first.

grammar = german-2002.
:- set_transfer_option(format_version, 1).

include(german/dialect-2002).
include(german/sections).
