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
