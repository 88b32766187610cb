% The rules that both German dialects share, in the order in which they run.

include(core/macros).
include(core/tables).
include(german/tables).

include(core/1-redundant).
include(core/2-sets).
include(core/3-functions).
include(german/3-case).
include(german/4-tags).
include(german/4-morphology).
include(german/4-lemmas).
include(core/4-categories).
include(core/4-heads).
include(core/5-sharing).
include(core/5-repair).
include(core/5-head-switch).
include(core/6-robustness).
include(core/7-cleanup).
