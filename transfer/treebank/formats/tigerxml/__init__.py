"""TIGER-XML.

Reading is lenient: no head is needed, nodes may come in any order, and unknown attributes are kept.
Those of a `graph`, `edge` or `secedge` pass to the sentence or child, as `graph.NAME`, `edge.NAME`
or `secedge.LABEL.NAME`. Those within the head or on a subcorpus, unknown elements and stray text
are left out with a warning. A subcorpus is known by its sentences: an empty one goes, and
neighbours of one name merge. A topmost `VROOT` is the virtual root. An `external` head or subcorpus
is read if it lies in or below the corpus's folder. A DOCTYPE with entities or an external DTD is
refused. Damaged XML costs the sentence that it is in; an unclosed comment, what it swallows. A
default namespace is ignored. An attribute with a prefix keeps it, and is written again if the
prefix was declared.

The output validates against the TIGER project's schemas, and its head declares every label in use.
`validate --xml-schema` checks any file against them. Ids that came from XML stay. New ones have the
form `s12`, `s12_1`, `s12_500` and `s12_VROOT`; an id that is taken gets a suffix and a warning.
`VROOT` joins the parts of a sentence unless one phrase covers it all. A node's comment is its
`comment` attribute. Other comments are XML comments, with `&` as `&amp;` and `--` as `-&#45;`. The
schema allows `s` no attribute but its id, so the others are extras. A sentence with a control
character that XML forbids fails.
"""
