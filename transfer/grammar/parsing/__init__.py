"""From a sentence to the forest of its solutions.

Loading turns each rule into a minimal automaton over annotated daughters, and each annotation into
alternatives of plain constraints. A sentence then goes through these stages, in `grammar/parsing/`:

1. Its tokens, stems and tags become a lattice.
2. A context-free chart, with sets of positions as the bits of integers, finds the phrases that are
  part of a whole tree.
3. Those phrases are solved bottom-up, one *step* at a time: a word, a daughter under its
  annotation, a merge with the daughters before it, a phrase's end. A step leaves a *summary*: the
  part of the f-structure that later constraints can see, with what is still undecided. Analyses
  with equal summaries are packed.
4. Solutions are counted and ranked by sums over the packed forest.

A pruning file makes several tries of this. The parser knows no model: `conversion/pruning.py` hands
it scores for words and for stretches of the sentence.

A summary names no word and no position, so a step's outcome is remembered and serves all over the
corpus.

What stays in sight is a guess from the grammar's paths: below SUBJ, the attributes that some path
asks of a SUBJ. The guess cannot change a result. A structure that has lost attributes is *sealed*;
a constraint that meets a seal has the sentence parsed again, with that attribute in sight. An
analysis that fails out of sight is kept as *doomed*, only to raise such a demand, unless it fails
where no path can reach, as inside an adjunct.

The export replays each step of the optimal forest, and writes the facts that it took out of sight.
To explain a failure, the sentence is parsed with one, two or three failures forgiven.

`tests/support/naive_lfg/` shares no code with the parser. It generates grammars, enumerates their
trees and solves each alone. The parser must give its counts, and our reader must take its
f-structures from the export.
"""
