"""ExportXML, in which TüBa-D/Z is distributed. It is read, but not written."""
