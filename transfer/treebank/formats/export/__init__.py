"""The NEGRA export format, versions 3 and 4.

Reading: columns are separated by tabs or spaces. The header and the tables may be missing; then an
odd number of columns means format 3. An id need not be a number. `#` and digits make a phrase from
500 to 999, or if something hangs from it; otherwise a word. All comments are kept.

Writing: columns are separated by one tab, and an empty value is `--`. Editor, date and origin are 0
unless the input has them, so that a run can be repeated to the byte. A phrase keeps the number that
it came with, since comments refer to it. New phrases take the free numbers from 500 by height, then
by first word, as in the NEGRA and TIGER releases. The format has no escapes, hence:

- A word like `#500`, `#BOS` or `%%` gets a backslash before it, with a warning. Reading takes one
  backslash off a word that is backslashes and then such a form.
- A space in a word, lemma or label is written `_`, and an empty word `--`. The exact value is an
  extra, and a word gets a warning.
- An id from CoNLL or brackets that is no number is replaced by one, as other tools need: from 1, or
  from 200000001 once the file has numbers of its own. The id is an extra. Any other id stands as it
  is.
- A secondary edge whose parent is a word is written as an extra, with a warning.
- A sentence with more than 500 phrases fails. TIGER-XML holds it.
"""
