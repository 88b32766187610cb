"""ExportXML, in which TüBa-D/Z is distributed. It is read, but not written.

What its elements and attributes become:
- `word`, `node`, `secEdge`: The tree, with lemmas, morphology and comments. The sentence `s12` has
  the id 12.
- `parent`: The parent. A node without one hangs from the virtual root if its `func` is `--`, and
  else from the phrase around it, or whose `span` covers it.
- `ne`: On each word of the name, the attributes `ne.type` and `ne.id`; for a name within that,
  `ne2.type` and so on.
- `relation`, `splitRelation`, `connective`: Attributes of their word or phrase, such as
  `relation.type` and `relation.target`; for a second one, `relation2.type`.
- Other attributes, such as `dephead`, `deprel` and `wsd-lexunits`: Attributes of the same name.
  `--to conllu` derives its own dependencies.
- `text`: On each of its sentences, `text.id` and `text.origin`.
- `schema`: The header's labels.
- `edu`, `edu-range`, `topic`, `discRel` and any other element: Left out, with one warning for each
  kind. The words within are read.
"""
