"""Exact work on all readings of a packed export at once: counting, discriminants, ranking.

Sets of readings are decision diagrams, whose size does not depend on the number of readings: 60
independent choices are no harder than a few. XLE's real charts can have hundreds of interlocked
choices and yet few readings. For those, and for any export of up to 2,000 readings, a table of the
readings is quicker.

Our parser writes *forests*: each choice's context is an `or` of earlier alternatives, and no
reading reaches a choice twice. That shape is recognised in any export. Its readings are counted,
numbered, narrowed and ranked by sums over the forest, in polynomial time, and exactly. Only whether
two discriminants go together is told by a fingerprint, which errs with a chance below 2^-100. Each
further decision can double the work.
"""
