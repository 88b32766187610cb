"""From rules, templates and entries to automata over alternatives of plain constraints."""
