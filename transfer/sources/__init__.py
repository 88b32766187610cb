"""From the names that a user gives to the exports, trees and texts in them.

A command calls `resolve` once. That expands folders, patterns and lists into `Sources`, which open
each file or member of an archive as a `Source` that knows its kind and its encoding. A file that
had to be opened for the listing is not examined again, unless it has changed. The kinds, and how
each is recognised, are in `sources/detection.py`.
"""
