"""The browser tool. Everything but drawing and keys is done here, in Python.

An edit goes from the page (`static/`) through `server` and `session` to `editor`, which has one
of the `actions` change the sentence, and hands its new text to `storage`. The page gets one of the
`views` back.
"""
