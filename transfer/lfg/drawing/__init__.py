"""A reading drawn as linguists know it: its c-structure beside its f-structure.

- `reading 6 of 8 (A2 B1 C2)`: The reading's number and its alternatives; `--reading` takes either.
  Of choices too tangled to count, only the selected or the first reading can be drawn.
- `NP:1`, `1[...]`: A node and its f-structure, which is `var(1)` in the export.
- `[1:Mary]`: A structure that is written out elsewhere: a shared one stands where it is nearest the
  top. An empty one may have no matrix.
- `'seem<[2:sleep]>[1:Mary]'`: A semantic form, with its non-thematic arguments last.
- `{...}`: A set, in the order of the sentence.
- A matrix below the first: A projection, an unconnected f-structure, or a part too deep or too wide
  for its place.
- The last lines: OT marks, scope, subsumption and other constraints, and each word's stem and tags.

PRED comes first, then the functions that it governs, other structures, and atoms. Sublexical nodes,
XLE's links between c-structure nodes (`LEFT_SISTER`) and its subsumptions between parts of
f-structures are left out. Where the terminal or `--width` is too narrow, the matrix goes under the
tree, and the tree becomes an outline. Words of right-to-left scripts may upset a terminal's
columns.
"""
