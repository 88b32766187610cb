"""From a sentence to its tokens, and from a token to its stems and tags.

In a finite-state network, a symbol of several characters is a tag, and flag diacritics are obeyed.
Text is on the lower side. A network that stands alone is turned round if only its lower side has
tags or token boundaries, as is usual with HFST. Of several networks in a file the first is used,
with a warning.

Where a transducer has no text form, the default tokenizer replaces the grammar's. An analyser's
line goes on with its other files if one of them turns text into tags, and is left out otherwise.

The default tokenizer splits at white space, splits off `. ! , ? ; :`, brackets and quotation marks,
and keeps case, hyphens and all other signs.

Some texts, and their tokens:
- `3.5 1,000 10:30`: `3.5` `1,000` `10:30`. A comma or colon between digits stays.
- `don't z.B. so...`: `don't` `z.B` `.` `so` `...`. A period or apostrophe within a word stays.
- `Mr.` gives `Mr` and `.`, and also the whole `Mr.` if the lexicon or an analyser knows it.
- `l'eau` and `Jo's` stay whole, and are also split if `l'` and `'s` are known.

Input that is tokens already, such as a treebank's words, is never cut again. Where the grammar's
tokenizer would write one other token for a word, such as `the` for `The`, that is an alternative.
`builtin:lower-first` applies too.

A grammar's own tokenizer writes `@` or `TB` after each token; an `@` in the sentence is no
boundary. Its outputs become a lattice without being enumerated, and each sequence of tokens counts
once. A rewritten token, such as half a contraction, has the place of the whole word.

An output that drops a word or a mark is left out. If none is left, or the sentence is rejected, the
default tokenizer cuts that sentence. Endless outputs, or those past the limits, fail their
sentence.
"""
