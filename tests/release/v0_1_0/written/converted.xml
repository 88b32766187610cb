<?xml version="1.0" encoding="UTF-8"?>
<corpus id="corpus">
  <head>
    <?tiger-transfer 1 {"#undeclared":"pos morph cat edgelabel secedgelabel"}?>
    <annotation>
      <feature name="word" domain="T"/>
      <feature name="lemma" domain="T"/>
      <feature name="pos" domain="T">
        <value name="$."/>
        <value name="ADV"/>
        <value name="APPR"/>
        <value name="ART"/>
        <value name="KON"/>
        <value name="NN"/>
        <value name="VVFIN"/>
      </feature>
      <feature name="morph" domain="T">
        <value name="--"/>
        <value name="indicative"/>
        <value name="nom"/>
      </feature>
      <feature name="cat" domain="NT">
        <value name="NP"/>
        <value name="S"/>
        <value name="VROOT"/>
      </feature>
      <edgelabel>
        <value name="--"/>
        <value name="AC"/>
        <value name="CD"/>
        <value name="CJ"/>
        <value name="HD"/>
        <value name="MO"/>
        <value name="NK"/>
        <value name="SB"/>
      </edgelabel>
      <secedgelabel>
        <value name="SB"/>
      </secedgelabel>
    </annotation>
  </head>
  <body>
    <s id="s7">
      <graph root="s7_VROOT">
        <terminals>
          <t id="s7_1" word="Das" lemma="die" pos="ART" morph="--"/>
          <t id="s7_2" word="Kind" lemma="Kind" pos="NN" morph="nom"/>
          <t id="s7_3" word="schläft" lemma="schlafen" pos="VVFIN" morph="indicative"/>
          <t id="s7_4" word="oft" lemma="oft" pos="ADV" morph="--"/>
          <t id="s7_5" word="." lemma="--" pos="$." morph="--"/>
        </terminals>
        <nonterminals>
          <nt id="s7_500" cat="NP">
            <edge label="NK" idref="s7_1"/>
            <edge label="NK" idref="s7_2"/>
          </nt>
          <nt id="s7_501" cat="S">
            <edge label="SB" idref="s7_500"/>
            <edge label="HD" idref="s7_3"/>
            <edge label="MO" idref="s7_4"/>
          </nt>
          <nt id="s7_VROOT" cat="VROOT">
            <edge label="--" idref="s7_501"/>
            <edge label="--" idref="s7_5"/>
          </nt>
        </nonterminals>
      </graph>
    </s>
    <s id="s2">
      <!-- packed: took the reading (A1), other readings were left out; weather -->
      <graph root="s2_VROOT">
        <terminals>
          <t id="s2_1" word="Es" lemma="Es" pos="NN" morph="nom">
            <secedge label="SB" idref="s2_501"/>
          </t>
          <t id="s2_2" word="regnet" lemma="regnet" pos="VVFIN" morph="--"/>
          <t id="s2_3" word="in" lemma="in" pos="APPR" morph="--"/>
          <t id="s2_4" word="New" lemma="New" pos="NN" morph="--"/>
          <t id="s2_5" word="York" lemma="York" pos="NN" morph="--"/>
          <t id="s2_6" word="und" lemma="und" pos="KON" morph="--"/>
          <t id="s2_7" word="Ulm" lemma="Ulm" pos="NN" morph="--"/>
          <t id="s2_8" word="." lemma="--" pos="$." morph="--"/>
        </terminals>
        <nonterminals>
          <nt id="s2_500" cat="NP">
            <edge label="NK" idref="s2_4"/>
            <edge label="NK" idref="s2_5"/>
          </nt>
          <nt id="s2_501" cat="NP">
            <edge label="AC" idref="s2_3"/>
            <edge label="CJ" idref="s2_500"/>
            <edge label="CD" idref="s2_6"/>
            <edge label="CJ" idref="s2_7"/>
          </nt>
          <nt id="s2_502" cat="S" kind="impersonal">
            <edge label="SB" idref="s2_1"/>
            <edge label="HD" idref="s2_2"/>
            <edge label="MO" idref="s2_501"/>
          </nt>
          <nt id="s2_VROOT" cat="VROOT">
            <edge label="--" idref="s2_502"/>
            <edge label="--" idref="s2_8"/>
          </nt>
        </nonterminals>
      </graph>
    </s>
  </body>
</corpus>
