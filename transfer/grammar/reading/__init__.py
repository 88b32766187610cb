"""From a grammar's files to its active rules, templates and entries, as they are written."""
