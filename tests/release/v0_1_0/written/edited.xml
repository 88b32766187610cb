<?xml version="1.0" encoding="UTF-8"?>
<!-- Sentences of our own, model-labelled. -->
<corpus id="corpus">
  <head>
    <?tiger-transfer 1 {"#undeclared":"pos morph cat edgelabel secedgelabel"}?>
    <annotation>
      <feature name="word" domain="T"/>
      <feature name="lemma" domain="T"/>
      <feature name="pos" domain="T">
        <value name="$."/>
        <value name="ADJD"/>
        <value name="APPR"/>
        <value name="ART"/>
        <value name="NE"/>
        <value name="NN"/>
        <value name="VAFIN"/>
        <value name="VVFIN"/>
        <value name="VVPP"/>
      </feature>
      <feature name="morph" domain="T">
        <value name="--"/>
      </feature>
      <feature name="cat" domain="NT">
        <value name="NP"/>
        <value name="PP"/>
        <value name="S"/>
        <value name="VP"/>
        <value name="VROOT"/>
      </feature>
      <edgelabel>
        <value name="--"/>
        <value name="AC"/>
        <value name="DA"/>
        <value name="HD"/>
        <value name="MO"/>
        <value name="NK"/>
        <value name="OA"/>
        <value name="OC"/>
        <value name="SB"/>
      </edgelabel>
      <secedgelabel/>
    </annotation>
  </head>
  <body>
    <s id="s1">
      <!-- status: started -->
      <graph root="s1_VROOT">
        <terminals>
          <t id="s1_1" word="Der" lemma="--" pos="PIAT" morph="--"/>
          <t id="s1_2" word="Rat" lemma="--" pos="NN" morph="--"/>
          <t id="s1_3" word="lobt" lemma="--" pos="VVFIN" morph="--"/>
          <t id="s1_4" word="den" lemma="--" pos="ART" morph="--"/>
          <t id="s1_5" word="Plan" lemma="--" pos="NN" morph="--"/>
          <t id="s1_6" word="." lemma="--" pos="$." morph="--"/>
        </terminals>
        <nonterminals>
          <nt id="s1_500" cat="NP">
            <edge label="NK" idref="s1_1"/>
            <edge label="NK" idref="s1_2"/>
          </nt>
          <nt id="s1_501" cat="NP">
            <edge label="NK" idref="s1_4"/>
            <edge label="NK" idref="s1_5"/>
          </nt>
          <nt id="s1_502" cat="S">
            <edge label="SB" idref="s1_500"/>
            <edge label="HD" idref="s1_3"/>
            <edge label="OA" idref="s1_501"/>
          </nt>
          <nt id="s1_VROOT" cat="VROOT">
            <edge label="--" idref="s1_502"/>
            <edge label="--" idref="s1_6"/>
          </nt>
        </nonterminals>
      </graph>
    </s>
    <s id="s2">
      <graph root="s2_VROOT">
        <terminals>
          <t id="s2_1" word="Den" lemma="--" pos="ART" morph="--"/>
          <t id="s2_2" word="Plan" lemma="--" pos="NN" morph="--"/>
          <t id="s2_3" word="lobt" lemma="--" pos="VVFIN" morph="--"/>
          <t id="s2_4" word="der" lemma="--" pos="ART" morph="--"/>
          <t id="s2_5" word="Rat" lemma="--" pos="NN" morph="--"/>
          <t id="s2_6" word="." lemma="--" pos="$." morph="--"/>
        </terminals>
        <nonterminals>
          <nt id="s2_500" cat="NP">
            <edge label="NK" idref="s2_1"/>
            <edge label="NK" idref="s2_2"/>
          </nt>
          <nt id="s2_501" cat="NP">
            <edge label="NK" idref="s2_4"/>
            <edge label="NK" idref="s2_5"/>
          </nt>
          <nt id="s2_502" cat="S">
            <edge label="OA" idref="s2_500"/>
            <edge label="HD" idref="s2_3"/>
            <edge label="SB" idref="s2_501"/>
          </nt>
          <nt id="s2_VROOT" cat="VROOT">
            <edge label="--" idref="s2_502"/>
            <edge label="--" idref="s2_6"/>
          </nt>
        </nonterminals>
      </graph>
    </s>
    <s id="s3">
      <graph root="s3_VROOT">
        <terminals>
          <t id="s3_1" word="Das" lemma="--" pos="ART" morph="--"/>
          <t id="s3_2" word="Kind" lemma="--" pos="NN" morph="--"/>
          <t id="s3_3" word="schläft" lemma="--" pos="VVFIN" morph="--"/>
          <t id="s3_4" word="oft" lemma="--" pos="ADJD" morph="--"/>
          <t id="s3_5" word="." lemma="--" pos="$." morph="--"/>
        </terminals>
        <nonterminals>
          <nt id="s3_500" cat="NP">
            <edge label="NK" idref="s3_1"/>
            <edge label="NK" idref="s3_2"/>
          </nt>
          <nt id="s3_501" cat="S">
            <edge label="SB" idref="s3_500"/>
            <edge label="HD" idref="s3_3"/>
            <edge label="MO" idref="s3_4"/>
          </nt>
          <nt id="s3_VROOT" cat="VROOT">
            <edge label="--" idref="s3_501"/>
            <edge label="--" idref="s3_5"/>
          </nt>
        </nonterminals>
      </graph>
    </s>
    <s id="s4">
      <graph root="s4_VROOT">
        <terminals>
          <t id="s4_1" word="Hans" lemma="--" pos="NE" morph="--"/>
          <t id="s4_2" word="schläft" lemma="--" pos="VVFIN" morph="--"/>
          <t id="s4_3" word="in" lemma="--" pos="APPR" morph="--"/>
          <t id="s4_4" word="Ulm" lemma="--" pos="NE" morph="--"/>
          <t id="s4_5" word="." lemma="--" pos="$." morph="--"/>
        </terminals>
        <nonterminals>
          <nt id="s4_500" cat="PP">
            <edge label="AC" idref="s4_3"/>
            <edge label="NK" idref="s4_4"/>
          </nt>
          <nt id="s4_501" cat="S">
            <edge label="SB" idref="s4_1"/>
            <edge label="HD" idref="s4_2"/>
            <edge label="MO" idref="s4_500"/>
          </nt>
          <nt id="s4_VROOT" cat="VROOT">
            <edge label="--" idref="s4_501"/>
            <edge label="--" idref="s4_5"/>
          </nt>
        </nonterminals>
      </graph>
    </s>
    <s id="s5">
      <graph root="s5_VROOT" discontinuous="true">
        <terminals>
          <t id="s5_1" word="Den" lemma="--" pos="ART" morph="--"/>
          <t id="s5_2" word="Plan" lemma="--" pos="NN" morph="--"/>
          <t id="s5_3" word="hat" lemma="--" pos="VAFIN" morph="--"/>
          <t id="s5_4" word="Hans" lemma="--" pos="NE" morph="--"/>
          <t id="s5_5" word="gelobt" lemma="--" pos="VVPP" morph="--"/>
          <t id="s5_6" word="." lemma="--" pos="$." morph="--"/>
        </terminals>
        <nonterminals>
          <nt id="s5_500" cat="NP">
            <edge label="NK" idref="s5_1"/>
            <edge label="NK" idref="s5_2"/>
          </nt>
          <nt id="s5_501" cat="VP">
            <edge label="OA" idref="s5_500"/>
            <edge label="HD" idref="s5_5"/>
          </nt>
          <nt id="s5_502" cat="S">
            <edge label="OC" idref="s5_501"/>
            <edge label="HD" idref="s5_3"/>
            <edge label="SB" idref="s5_4"/>
          </nt>
          <nt id="s5_VROOT" cat="VROOT">
            <edge label="--" idref="s5_502"/>
            <edge label="--" idref="s5_6"/>
          </nt>
        </nonterminals>
      </graph>
    </s>
    <s id="s6">
      <graph root="s6_VROOT">
        <terminals>
          <t id="s6_1" word="Die" lemma="--" pos="ART" morph="--"/>
          <t id="s6_2" word="Stadt" lemma="--" pos="NN" morph="--"/>
          <t id="s6_3" word="verkaufte" lemma="--" pos="VVFIN" morph="--"/>
          <t id="s6_4" word="das" lemma="--" pos="ART" morph="--"/>
          <t id="s6_5" word="Haus" lemma="--" pos="NN" morph="--"/>
          <t id="s6_6" word="der" lemma="--" pos="ART" morph="--"/>
          <t id="s6_7" word="Stiftung" lemma="--" pos="NN" morph="--"/>
          <t id="s6_8" word="." lemma="--" pos="$." morph="--"/>
        </terminals>
        <nonterminals>
          <nt id="s6_500" cat="NP">
            <edge label="NK" idref="s6_1"/>
            <edge label="NK" idref="s6_2"/>
          </nt>
          <nt id="s6_501" cat="NP">
            <edge label="NK" idref="s6_4"/>
            <edge label="NK" idref="s6_5"/>
          </nt>
          <nt id="s6_502" cat="NP">
            <edge label="NK" idref="s6_6"/>
            <edge label="NK" idref="s6_7"/>
          </nt>
          <nt id="s6_503" cat="S">
            <edge label="SB" idref="s6_500"/>
            <edge label="HD" idref="s6_3"/>
            <edge label="OA" idref="s6_501"/>
            <edge label="DA" idref="s6_502"/>
          </nt>
          <nt id="s6_VROOT" cat="VROOT">
            <edge label="--" idref="s6_503"/>
            <edge label="--" idref="s6_8"/>
          </nt>
        </nonterminals>
      </graph>
    </s>
  </body>
</corpus>
