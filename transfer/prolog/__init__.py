r"""Prolog terms: reading and writing.

Exports and files of facts have Prolog's escapes, but text with unescaped backslashes is read as it
was meant. In an atom that SWI-Prolog would refuse, such as `'C:\dir\new'`, backslashes stand for
themselves, except in `\'`, `\\`, `\xAD\` and `\u00ad`. In an export they also stand for themselves
in an atom such as `'er\sie'` or `'1\2'`: one with `\s`, `\c`, `\e`, a code without its closing
backslash, or a control character that is no white space (but for `\u0002` and the like). If the
sentence is such an atom, that holds for its whole export.

A warning tells where a sentence is thus read otherwise than by SWI-Prolog, and where its `\f`, `\r`
or `\v` before a letter becomes white space.
"""
