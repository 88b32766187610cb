% For the English ParGram grammar: what it needs beyond pargram.

grammar = english.
:- set_transfer_option(format_version, 1).

|- genitive_preposition(of).                % the offices of the group
|- word_class(than, comparison).            % older than Kim
|- word_class(not, negation).

include(pargram).
