"""A word on each line: CoNLL-U, CoNLL-U Plus, CoNLL-X, CoNLL-2009 and bare columns.

One reader takes all files with a word on each line, with tabs or spaces between the columns.

How each format is told, and then what is read of it:
- CoNLL-U, CoNLL-X: Ten columns, or the first eight. The tag is XPOS, else UPOS. CPOSTAG, PHEAD and
  PDEPREL stay in their places, as UPOS, DEPS and MISC.
- CoNLL-U Plus is known by `# global.columns`, which names its columns. A further column is an
  attribute, in capitals and with `.` for `:`, as `PARSEME.MWE`.
- CoNLL-2009 has twelve or more, with heads in columns 9 and 10. The gold columns are read, or the
  predicted one where a sentence has nothing in the gold, or only `-1` as HEAD. The others are
  attributes, as `PPOS`, `PRED` and `APRED1`. An id `12_1` names sentence 12.
- Other numbered columns: One of the first three counts the words. The word follows its number. The
  first column of tags is the tag, and words beside it are lemmas. The others are attributes, as
  `COLUMN5`.
- Other columns are known by the suffix `.conll`, and in `parse` also by their content. The word
  comes first, or after ids such as `w17`, and the rest is as above. Labels such as `B-NP` are
  neither tags nor lemmas. `-DOCSTART-` lines are skipped.

The first 200 lines decide; where the guess is wrong, add a line `# global.columns = FORM XPOS
CHUNK`.

Special lines:
- Begins with `#`, in a file whose first column is the word: A row, if it has the shape of the
  others or is `#` alone. `# name = value` is a comment; any other comment gets a warning.
- Has only spaces before its first tab: A blank word.
- `<s>`, `<p>`, `<text>`, `<doc>` and the like: The end of a sentence.
- Other markup is left out with a warning, if it has attributes or an end tag or is the first line.
  Without blank lines and `<s>`, an element with an end tag ends a sentence, unless it is inline, as
  `<i>`.
- Anything else in angle brackets, as `<lacht>`: A word, with a warning.

`validate` does not hold `Feature=Value` lists in these files against a scheme.

CoNLL-U comes back to the byte, also by way of export or TIGER-XML and through rules; only a missing
`sent_id` or `text` is added. The tokens are the syntactic words, and the sentence has no phrases.
The attributes `upos`, `head`, `deprel`, `deps`, `misc` and `multiword` hold the other columns, and
those that begin with `conll.` hold empty nodes, positions and spellings.

The HEAD and DEPREL that a sentence gets:
- With phrases: The tree's dependencies. Each unattached part is a root, and punctuation under the
  virtual root depends on the first root as `punct`.
- From a file with heads: Those that it came with, with DEPS and empty nodes. `parse` drops them. So
  does adding, removing or moving a word, with a warning.
- Any other: `_`; but a single word is a root.

`--to conllup` takes its columns from the first sentence: those of its file, or the usual ten, and
one for each further attribute of its words.
"""
