"""XLE exports: reading, the choice space, and folding into facts.

`grammars/prolog.lark` defines the syntax of terms. Bulk data goes through `prolog/reader.py`, which
accepts the same language and words its own errors, since running lark over a large damaged file
would be slow. Inside lists it hands over to `lfg/shortcut.py`, where one regular expression finds
whole facts, and to `lfg/node_table.py` for a c-structure's nodes. Property tests hold them to the
grammar, on sound and on damaged text.
"""
