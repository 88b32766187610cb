% For the German ParGram grammar, as of 2004. STTS tags, and the morphology of TIGER 2.

grammar = german.
:- set_transfer_option(format_version, 1).

include(german/dialect-2004).
include(german/sections).
