"""The treebank formats. Each has a `load` function and a `Writer`.

All XML is read and written with lxml. TIGER-XML and ExportXML are fed to it in pieces. That gives
exact line numbers in files of any length, and a fresh parser can take over after damage. The ids
seen so far are kept in a temporary SQLite file, so that memory stays flat.
"""
