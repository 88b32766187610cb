r"""Trees in brackets, plain or discontinuous.

The tag `$(` is written `$[`; a bracket in a word is `#LRB#` or `#RRB#`, in `penn` `-LRB-` or
`-RRB-`. Where labels are no shipped scheme's, one line `%% functions: -` tells the reader to split
them.

`penn` never moves a word. To avoid crossing branches it changes parents, with a warning.
Punctuation and other unattached parts go into the phrase around them. Of a phrase that still has a
gap, the stretch with the head stays, and the other children go up, with their functions.

One reader takes `discbrackets`, `discpenn` and `penn`. It also reads the following, each as stands
after its colon.

- A tree may span several lines, and a line may hold several trees, also with a comma or a score
  between them. Damage costs the tree that it is in; but without roots, an unclosed tree takes in
  the rest of its line.
- A topmost `ROOT`, `VROOT`, `VROOT:--`, `TOP` or empty label: The virtual root.
- Leaves that are indexes, from 0 or 1, with the words after the tree: As treetools has them. Where
  the leaves may be numbers, as in `(CARD 1)`, the trees around tell whether words or a comment
  follow; `%%` and `;;` mark a comment.
- Lines that begin with `;`, `%`, `#`, `//` or `*x*`; `/* */`, `/~* *~/`, `<+ +>`; other text after
  a tree: Comments. One after a tree that seems to hold a tree gets a warning.
- `%% Sent 7`, `%% sent. no. 7`; CorpusSearch's `(ID name.7)`, also in `(NODE ...)`: The sentence's
  id. A name brings the attribute `id.source`, by which an export file gives it a number.
- CorpusSearch's `CODE`, `CODING-...`, `METADATA`, `META` and `VERSION`: Comments. Other treebanks
  have `CODE` and `META` over words, so it takes an `ID`, a `VERSION` or the suffix `.psd` to be
  sure.
- `(N (ORTHO Haus) (META (LEMMA haus) (CASE nom)))`: One word, with its lemma and the attribute
  `CASE`.
- The tags `$[`, `$LBR`, `$LRB`, `$*LRB*` are read as `$(`.
- `-LRB-`, `-LSB-`, `-LCB-`, `*LRB*` and their counterparts; `\/`, `\*`: The plain character. Within
  a word, or under a word's tag, the first of each kind gets a warning.
- The words `LBR`, `RBR`, `LRB`, `RRB`: A bracket under the tag `$(`. Elsewhere they stay, with a
  warning.
- Unescaped brackets, as in `(-LRB- ()` and `(NN Lehrer(in))`, are words or parts of them.
- Penn's `(-NONE- *T*-1)`: A token, which scoring leaves out like punctuation.

Trees or text? A text may begin with *(Beifall (SPD))*. So `parse` and `annotate` take a file
without a treebank's suffix for brackets only if, comments aside, nearly all of its beginning is
trees: with labels in capitals, with indexes, or of three words and more. If such a file has
comments, a warning names `--from text`.

Functions. Labels such as `NP-OA` and `NX=ORG:ON-MOD` are split into category and function if most
of them are a shipped scheme's. That is decided once for a file, on 200 trees from the first such
label on; a root `VROOT:--` decides at once. Other labels, the Penn Treebank's among them, stay
whole, with a warning. `--functions=-` splits them at that sign, and `--functions=none` splits none.
Every command that reads treebanks has the option, in Python as `functions`. Where labels are split:

- `PP-LOC-CLR-1`, `NP=2`: `PP` with the function `LOC-CLR` and the attribute `coindex`; `NP` with
  the attribute `gap`. Both are written again.
- NEGRA's `NP-*T1*` and its trace `(*T1*-OA -)`: A crossing branch: the phrase takes the place and
  function of the trace, which is no word.
- In a tree without indexes, punctuation with no function, and a node with the function `--` amid
  its sisters, are unattached, as in the treebanks' export files. So `penn` gives its unattached
  parts back.

A tree in the form of `discbrackets` is read as it is written: it has no escapes but that format's,
and only the option splits its labels.
"""
