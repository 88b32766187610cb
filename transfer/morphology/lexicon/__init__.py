r"""An analyser made of word lists, paradigms and rules.

A form's analyses come from the first of these steps that has a result:

1. Listed words, also with particles and prefixes, or as nouns (*das Lesen*, *die Befragten*);
  numbers and marks.
2. The same in another spelling: *daß*, *Strasse*, *Haeuser*, *Lehrer\*innen*. Stem and lemma have
  the listed spelling.
3. The part after a hyphen.
4. A suffix that shows the class: *-ung* is feminine.
5. A compound of listed words, by its head.
6. Guesses, which end in the tag `.Guess` and leave open what the shape does not tell.

A word in capitals is also looked up in small letters. A listed word is not guessed, so *Regelung*
is no name. A token of more than 80 characters is only guessed.

No library is asked for lemmas, since the guesser does better. Of 171 unlisted words with gold
lemmas in Ortmann's texts and `pcc-dev`, it has 154 right, simplemma 145, and HanTa, given the tag,
141.
"""
