"""Measuring a model on sentences that it has not seen, as the papers do.

What each table measures:
- `tags`: POS tags by reliability, for known and unknown words; the commonest errors.
- `labels`: Functions, given a phrase's category and daughters; categories, given its daughters. By
  reliability and by category, with the commonest errors and the plain 1997 model.
- `chunks`: The 1998 paper's measures. *Spans* are the largest chunks, less their clauses. In
  *sentences*, chunks end with their nouns. `tags` counts the REL value of each token, punctuation
  included.
- `trees`: Whole sentences, scored as by evaluate; and how often a node with each grade has the
  right label, edge and head.
- `suggestions`: The gold tree plays the annotator. It accepts a phrase if the category and all
  children are right; otherwise it builds one correct phrase by hand, and asks again.
- `curve`: The first fold again, with a half of its training data down to a sixteenth.
"""
