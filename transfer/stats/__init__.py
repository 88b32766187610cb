"""The statistical stack: taggers and parsers that any treebank can train.

Each system has a folder: `tagger`, `labeller`, `chunker`, `cascade` and `network`, over `common`.
`parts` holds one of each, made by `training` or read by `model_file`. With them, `annotation`
completes a sentence, `next_phrase` suggests one step, and `model` serves programs.

All but the network are Markov models over one core, `transfer/stats/common/markov.py`.

The parts, and the work that they follow:
- POS tagger: TnT (trigrams, deleted interpolation, suffixes by capitalisation). We add the word
  lists; the case of first words; compounds by their last part. HanTa's counts of words and of tag
  trigrams, and the analyser's candidates, are mixed in fixed parts. Where tags are close, a
  log-linear model looks at the whole clause, and at agreement.
- Functions, categories: Brants, Skut and Krenn, *Tagging Grammatical Functions* (1997). In ours,
  each daughter passes up its head word and its first word, which shows its case. A function that a
  category all but never has twice, such as SB or HD, is costly to repeat.
- Partial parser: Skut and Brants, *A Maximum-Entropy Partial Parser* (1998): 22 patterns, three
  rounds of improved iterative scaling. We add the words around each token.
- Cascade: The Annotate tool (Plaehn and Brants 2000): a lattice for each of up to 12 layers. It
  learns from trees whose crossing parts are raised.
- Network: Each word is linked to a head by two layers of LSTMs and a biaffine score. The best tree
  of links gives the phrases, which may cross. It is plain numpy. With an analyser it sees each
  word's lemma, the cases that its neighbours leave it, and whether it agrees with the finite verb;
  it then advises the function tagger.

A suggestion is the network's surest next phrase, and the cascade's when the network has none that
was not rejected. The spelling of the classifiers' clues and the order of the maximum-entropy
patterns are part of the model format.

A scheme's `[chunks]` has the `categories` that the partial parser builds, the `nominal` ones whose
kernel ends with the noun, and the `focus` edges that stand before a kernel. If the treebank hardly
has those categories, a chunk is any phrase that is seldom at the top of a tree.
"""
