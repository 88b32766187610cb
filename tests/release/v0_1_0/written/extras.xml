<?xml version="1.0" encoding="UTF-8"?>
<!-- A corpus for tests -->
<corpus id="corpus">
  <head>
    <?tiger-transfer 1 {"#table ORIGIN":"0\tnowhere\n7\tZeitung für Tests\t%% made up","#table EDITOR":"3\tmodel\tA language model","#table WORDTAG":"-1\tUNKNOWN\tN\tUnbekanntes Tag\n4\tNN\tY\tNormales Nomen, groß","#table MORPHTAG":"","#table EDGETAG":"1\tSB\tsubject","#undeclared":"morph cat secedgelabel"}?>
    <annotation>
      <feature name="word" domain="T"/>
      <feature name="lemma" domain="T"/>
      <feature name="pos" domain="T">
        <value name="UNKNOWN">Unbekanntes Tag</value>
        <value name="NN">Normales Nomen, groß</value>
        <value name="$("/>
        <value name="NE"/>
        <value name="VMFIN"/>
        <value name="VVINF"/>
        <value name="XY"/>
      </feature>
      <feature name="morph" domain="T">
        <value name="--"/>
        <value name="3.Sg.Pres.Ind"/>
        <value name="Acc.Sg.Masc"/>
        <value name="Inf"/>
        <value name="Nom.Sg.Masc"/>
      </feature>
      <feature name="cat" domain="NT">
        <value name="S"/>
        <value name="VP"/>
        <value name="VROOT"/>
      </feature>
      <edgelabel>
        <value name="SB">subject</value>
        <value name="--"/>
        <value name="HD"/>
        <value name="OA"/>
        <value name="OC"/>
        <value name="X"/>
      </edgelabel>
      <secedgelabel>
        <value name="SB"/>
      </secedgelabel>
    </annotation>
  </head>
  <body>
    <!-- the first article -->
    <s id="s12">
      <!-- looked at -&#45; twice &amp; more -->
      <?tiger-transfer 1 {"#editor":"3","#date":"863208988","#origin":"7"}?>
      <graph root="s12_VROOT" discontinuous="true">
        <terminals>
          <t id="s12_1" word="„" lemma="--" pos="$(" morph="--"/>
          <t id="s12_2" word="Käse" lemma="Käse" pos="NN" morph="Acc.Sg.Masc" comment="R=coreferential.2:500"/>
          <!-- %% a line of its own -->
          <t id="s12_3" word="will" lemma="wollen" pos="VMFIN" morph="3.Sg.Pres.Ind"/>
          <t id="s12_4" word="Jörg" lemma="Jörg" pos="NE" morph="Nom.Sg.Masc">
            <secedge label="SB" idref="s12_502"/>
          </t>
          <t id="s12_5" word="essen" lemma="essen" pos="VVINF" morph="Inf"/>
          <t id="s12_6" word="#" lemma="#" pos="XY" morph="--"/>
          <t id="s12_7" word="%" lemma="%" pos="XY" morph="--"/>
        </terminals>
        <nonterminals>
          <nt id="s12_500" cat="S">
            <edge label="OC" idref="s12_502"/>
            <edge label="HD" idref="s12_3"/>
            <edge label="SB" idref="s12_4"/>
          </nt>
          <nt id="s12_502" cat="VP" comment="fronted" morph="inf">
            <edge label="OA" idref="s12_2"/>
            <edge label="HD" idref="s12_5"/>
          </nt>
          <nt id="s12_VROOT" cat="VROOT">
            <edge label="--" idref="s12_1"/>
            <edge label="--" idref="s12_500"/>
            <edge label="X" idref="s12_6"/>
            <edge label="--" idref="s12_7"/>
          </nt>
        </nonterminals>
      </graph>
    </s>
    <s id="sEE01_4">
      <?tiger-transfer 1 {"#id":"EE01/4"}?>
      <graph root="sEE01_4_VROOT">
        <terminals>
          <t id="sEE01_4_1" word="Schluß" lemma="--" pos="NN" morph="--"/>
        </terminals>
        <nonterminals>
          <nt id="sEE01_4_VROOT" cat="VROOT">
            <edge label="--" idref="sEE01_4_1"/>
          </nt>
        </nonterminals>
      </graph>
    </s>
    <!-- the end -->
  </body>
</corpus>
