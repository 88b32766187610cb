include(german).

da(Verb, Dative)    ==> ti_edge(Verb, 'OBJ2', Dative).
ag(Noun, Genitive)  ==> ti_edge(Noun, 'GR', Genitive).
