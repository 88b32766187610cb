"""Many sentences: units, workers, the cluster, the journal, the report.

The main process cuts the input into units, as a rule one export each, without parsing them. A
unit's result depends on nothing but the unit and the job, and is plain data. The main process takes
the results in order, from itself, a worker, a cluster or the journal, and it alone numbers and
writes sentences. That is why the bytes are always the same. With `TIGER_TRANSFER_DEBUG=1`, as in
the tests, an unexpected exception is raised instead of failing its sentence.

What travels:
- `Piece`: What a source is cut into: the unparsed lines of an export, a tree, a text's `Words`, a
  header, an error.
- `Utterance`: With a grammar, a sentence of any source. The process that gets it parses it, and
  goes on with the export's text.
- `Unit`: A piece as work for any process, with its line of `--text` and its gold tree.
- `Conversion`, `Result`: What became of one sentence: in full, and as the plain data that the main
  process gets.

`convert` groups its options in four: a `Feed` (what is read), a `Job` (how a sentence is
converted), a `Destination` (what is written) and an `Execution` (where the work is done).
`batch/run.py` joins them.
"""
