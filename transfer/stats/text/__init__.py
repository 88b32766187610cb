r"""The steps of the tokenizer: from running text to tokens and sentences.

- *zum 3. Mal*, *die XX. Spiele*, *Er wurde 2. Vorsitzender*: An ordinal is one token. After a year,
  after *Seite 3* or between two clauses (*Sie wurde 30. Gäste kamen.*), the full stop ends the
  sentence.
- *Helfer:in*, *jede\*r*, *Lehrer/-innen*, *Kolleg(inn)en*, *LehrerInnen*, *der/die*: One token,
  tagged and parsed as *Helferin*, *jeder* or *der* would be.
- *Gesetz-* at the end of a line, then *entwurf*: One token, `Gesetz-entwurf`. Its attribute
  `unhyphenated` has *Gesetzentwurf*, and the model reads that. *Baden-* and *Württemberg* make
  `Baden-Württemberg`; *Ein-* before *und* stays apart.
- A soft hyphen: It stays in the word, and the model does not see it.
- A blank line: It ends a sentence.
- A line without a final mark: It ends a sentence before an item of a list, before a capitalised
  function word, or if it is clearly shorter than the lines around it. After an article or a comma,
  and before a small letter, the sentence goes on.
- A colon or semicolon within a line: It ends no sentence.
"""
