"""Files with a word on each line, and short forms of what is read from them."""

import transfer


def table(text):
    """Tabs for the spaces of each row. A tilde is a space within a cell."""
    lines = [
        line if line.startswith("# ") else line.replace(" ", "\t") for line in text.split("\n")
    ]
    return "\n".join(lines).replace("~", " ")


def columns_in(text, *numbers):
    rows = [line.split("\t") for line in text.split("\n") if "\t" in line]
    return [" ".join(row[number - 1] for number in numbers) for row in rows]


def labels(sentence):
    return [f"{token.word}/{token.tag}/{token.lemma}" for token in sentence.tokens]


def links(sentence):
    found = transfer.dependencies(sentence)
    return [f"{dependent.word} {label} {head.word}" for dependent, label, head in found]


FULL = table("""\
# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC
# newdoc id = d1
# sent_id = dev-s1
# text = Was gibt's? 10 000 -- _
# text_en = What is there? --> <&>
#
#comment=tight
# comment = and again
0.1 es es PRON _ _ _ _ 2:expl _
1 Was was PRON PWS Case=Acc|PronType=Int 2 obj 2:obj Morph=Acc|Gloss=what
2-3 gibt's _ _ _ Typo=Yes _ _ _ SpaceAfter=No
2 gibt geben VERB _ _ 0 root 0:root _
3 's es PRON PRON _ 2 expl 2:expl Morph=Nom|Gloss=it
3.1 gibt geben VERB VVFIN _ _ _ 2:conj CopyOf=2
4 ? ? PUNCT $. _ 2 punct 2:punct _
5 10~000 10~000 NUM CARD NumType=Card 2 dep 3.1:obj _
6 -- -- PUNCT -- _ 2 punct 2:punct _
7 _ _ SYM XY _ 2 dep 2:dep _

# text = #BOS %%
# sent_id = s2
1 #BOS #BOS _ XY Nom|Sg 0 root _ _
2 %% %% _ _ -- 1 -- _ _

""")
