"""Lemmas and morphology for a tree: the choice among an analyser's candidates.

Of the analyses that have a word's tag, the likeliest is chosen under these constraints. All are
soft, so a form that shows its case wins against a wrong edge.

- Determiner, adjective and noun agree, and the adjective has the ending that is asked for: *der
  neuen Lehrer* is genitive plural.
- A preposition governs its case; if it has two, its usual case and the verb decide: *in Berlin*;
  *an Berlin denken*.
- A function has its case: SB, PD, OA, DA, AG.
- Conjuncts and appositions share a case, and the words of a name all features: *für Anna Berg*.
- A verb agrees with its subject, a reflexive with its verb, a relative pronoun with its noun:
  *Kinder, die sich freuen*.
- A form that can be indicative or subjunctive is indicative: *sie sagten*.

A gender that nothing shows is `*`, as in *wir*; so is all of *viel* and *mehr*. A pronoun's
reference is not resolved. Punctuation has no lemma, and a verb's lemma lacks a particle that stands
apart. The weights are in `grammars/german/morphology/agreement.toml`; they are model-labelled, not
trained.
"""
