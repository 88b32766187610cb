"""Small treebanks of our own, model-labelled, with all that each format can hold."""

EXPORT = """\
%% A corpus for tests
#FORMAT 4
#BOT ORIGIN
0\tnowhere
7\tZeitung für Tests\t%% made up
#EOT ORIGIN
#BOT EDITOR
3\tmodel\tA language model
#EOT EDITOR
#BOT WORDTAG
-1\tUNKNOWN\tN\tUnbekanntes Tag
4\tNN\tY\tNormales Nomen, groß
#EOT WORDTAG
#BOT MORPHTAG
#EOT MORPHTAG
#BOT EDGETAG
1\tSB\tsubject
#EOT EDGETAG
%% the first article
#BOS 12 3 863208988 7 %% looked at -- twice & more
„\t--\t$(\t--\t--\t0
Käse\tKäse\tNN\tAcc.Sg.Masc\tOA\t502\t%% R=coreferential.2:500
%% a line of its own
will\twollen\tVMFIN\t3.Sg.Pres.Ind\tHD\t500
Jörg\tJörg\tNE\tNom.Sg.Masc\tSB\t500\tSB\t502
essen\tessen\tVVINF\tInf\tHD\t502
#\t#\tXY\t--\tX\t0
%\t%\tXY\t--\t--\t0
#500\t--\tS\t--\t--\t0
#502\t--\tVP\tinf\tOC\t500\t%% fronted
#EOS 12
#BOS EE01/4 0 0 0
Schluß\t--\tNN\t--\t--\t0
#EOS EE01/4
%% the end
"""

XML = """\
<?xml version="1.0" encoding="UTF-8"?>
<!-- licence -->
<corpus id="mine" version="2" xmlns:my="urn:my" owner="nobody">
<head>
<meta><format>free</format><name>Größe &amp; Co</name><genre>test</genre></meta>
<annotation>
<feature name="word" domain="T"/>
<feature name="case" domain="FREC"><value name="Nom">first case</value></feature>
<feature name="pos" domain="T"><value name="NN">noun</value><value name="ITJ"/></feature>
</annotation>
</head>
<body>
<subcorpus name="outer"><subcorpus name="inner">
<s id="s3" art_id="9">
<graph root="s3_500" checked="yes">
<terminals>
<t id="s3_1" word="Bären" pos="NN" case="Nom" my:note="x"/>
<!-- a token was removed -->
<t id="s3_3" word="New York" pos="NN"
   comment="two&#10;lines"><secedge label="ref" idref="s3_1"/></t>
</terminals>
<nonterminals>
<nt id="s3_500" cat="NP" case="Nom">
<edge label="NK" idref="s3_1" weight="1"/><edge idref="s3_3"/></nt>
</nonterminals>
</graph>
</s>
</subcorpus></subcorpus>
<!-- between -->
<s id="seg_2"><graph root="t1">
<terminals><t id="t1" word="Ja" pos="ITJ"/></terminals><nonterminals/></graph></s>
</body>
</corpus>
"""

BRACKETS = """\
(ROOT (S (VP (NN 0=Käse) (VVINF 3=essen)) (VMFIN 1=will) (NE 2=Jörg)) ($[ 4=#RRB#))
(ROOT (NN 0=Schluß))
"""

CONLLU = """\
# sent_id = a1
# text = Käse im Haus
1\tKäse\tKäse\tNOUN\tNN\tCase=Nom\t0\troot\t_\t_
2-3\tim\t_\t_\t_\t_\t_\t_\t_\t_
2\tin\tin\tADP\tAPPR\t_\t4\tcase\t_\t_
3\tdem\tder\tDET\t_\t_\t4\tdet\t_\t_
4\tHaus\t_\tNOUN\tNN\t_\t1\tnmod\t_\tSpaceAfter=No|Morph=Dat.Sg

"""


def export(*sentences):
    """Format 3 without a header, from lines joined by '|'."""
    blocks = (f"#BOS {n}|{lines}|#EOS {n}|" for n, lines in enumerate(sentences, 1))
    return "".join(blocks).replace("|", "\n")


def xml(*graphs):
    """A corpus from the terminals and the nonterminals of each sentence, a sentence a line."""
    lines = [
        f'<s id="s{n}"><graph><terminals>{terminals}</terminals>'
        f"<nonterminals>{nonterminals}</nonterminals></graph></s>"
        for n, (terminals, nonterminals) in enumerate(graphs, 1)
    ]
    return "\n".join(['<corpus id="c"><body>', *lines, "</body></corpus>"])


def terminals(*words):
    return "".join(f'<t id="{word}" word="{word}" pos="T"/>' for word in words)


def phrase(name, *edges):
    """An edge is LABEL:idref, or an idref alone."""
    parts = (edge.rpartition(":") for edge in edges)
    inner = "".join(
        f'<edge label="{label}" idref="{idref}"/>' if label else f'<edge idref="{idref}"/>'
        for label, _, idref in parts
    )
    return f'<nt id="{name}" cat="{name}">{inner}</nt>'
