"""Grammars of a small language like English, each with some of its constructions."""

_CONSTRUCTIONS = (
    "prepositions",
    "adjectives",
    "adverbs",
    "clauses",
    "infinitives",
    "topics",
    "coordination",
    "passive",
    "particles",
    "causatives",
    "free order",
    "complex categories",
    "case markers",
    "agreement",
)


def write_language(draft):
    _Language(draft).write()


class _Language:
    def __init__(self, draft):
        self.draft = draft
        self.chosen = draft.random.sample(_CONSTRUCTIONS, draft.pick(3, 4, 5))
        # No recorded count tests these two, so they come more often.
        favoured = draft.pick("coordination", "coordination", "topics", self.chosen[0])
        if favoured not in self.chosen:
            self.chosen[0] = favoured
        self.maybe, self.pick, self.word = draft.maybe, draft.pick, draft.word
        self.noun_phrases = []

    def given(self, construction, *options):
        """One of the options, if the language has the construction."""
        return self.pick(*options) if construction in self.chosen else ""

    def write(self):
        self.draft.config |= {
            "GOVERNABLERELATIONS": "SUBJ OBJ OBL COMP XCOMP",
            "SEMANTICFUNCTIONS": "ADJUNCT TOPIC",
            "NONDISTRIBUTIVES": self.pick("NUM CONJ", "NUM CONJ", "CONJ NUM DEF"),
        }
        self.sentence()
        self.noun_phrase()
        self.verbs()
        for construction in self.chosen:
            getattr(self, "add_" + construction.replace(" ", "_"), lambda: None)()
        if self.draft.chance(0.1):
            self.draft.rules.append("BARE --> NP: (^ BARE)=+")
            self.noun_phrases.append("BARE")
        self.draft.rules.append(f"NP --> {{ {' | '.join(self.noun_phrases)} }}")
        if self.draft.chance(0.2):
            self.draft.add_fragments("NP", *self.given("prepositions", "PP").split())

    def sentence(self):
        subject = "NP: (^ SUBJ)=! " + self.maybe(0.6, "(! CASE)=nom", "(! CASE)~=acc")
        if self.draft.chance(0.15):
            subject = f"{{ {subject} | e: (^ SUBJ PRED)='pro' {self.draft.mark()} }}"
        verb_phrase = "VP: " + self.pick("(^ TENSE)", "^=! (! TENSE)", "(^ TENSE)=c pres")
        separator = self.given("free order", ",") or ";"
        clause = f"{subject} {separator} {verb_phrase}".replace("} ;", "}")
        topic = self.given("topics", f"(NP: (^ TOPIC)=! {self.gap()})")
        self.draft.rules.append(f"S --> {topic} [ {clause} ]")

    def gap(self):
        paths = self.pick(
            "{COMP|XCOMP}* OBJ",
            "{COMP|XCOMP}* {OBJ|OBL OBJ}",
            "XCOMP* (COMP) OBJ",
            "{COMP: ~(-> TOPIC) | XCOMP}* OBJ",
            "{COMP|XCOMP}* OBJ: (<- PASSIVE)~=+",
            "XCOMP* {OBJ|ADJUNCT $ OBJ}",
            "XCOMP*: (-> GAP)=+; OBJ",
        )
        return self.pick(f"(^ {paths})=!", f"(^ TOPIC)=(^ {paths})", f"(^ {paths})=%gap %gap=!")

    def noun_phrase(self):
        adjectives = self.given("adjectives", "A*", "A#0#2")
        adjectives = adjectives and f"{adjectives}: ! $ (^ ADJUNCT);"
        after = self.given("prepositions", "PP*: ! $ (^ ADJUNCT)", "(PP: ! $ (^ ADJUNCT))")
        marker = self.given("case markers", "(K)")
        core = f"(D) {adjectives} N"
        if "complex categories" in self.chosen:
            core = "{ NOM[sg] | NOM[pl] }"
            self.draft.rules.append(
                f"NOM[_n $ {{sg pl}}] --> {{ D[_n] | e: _n = pl | e: (^ DEF)=- }} "
                f"{adjectives} N[_n]"
            )
        self.noun_phrases += [f"{core} {marker} {after}", "PRON"]
        self.draft.templates.append("NOUN(_P _N) = (^ PRED)='_P' (^ NUM)=_N")
        for word, number in (("dog", "sg"), ("cats", "pl"), ("fish", "sg"), ("fish", "pl")):
            parameter = self.given("complex categories", f"[{number}]")
            meaning = self.maybe(0.3, f"(s::^ REL)={word}", "(s::^ OF)=^", self.draft.mark(1))
            self.word(word, f"N{parameter}", f"@(NOUN {word} {number}) {meaning}")
        self.word("the", "D" + self.given("complex categories", "[sg]", "[pl]"), "(^ DEF)=+")
        self.word("she", "PRON", "@(NOUN pro sg) (^ CASE)=nom")
        self.word("them", "PRON", "@(NOUN pro pl) " + self.pick("(^ CASE)=acc", "~(SUBJ ^)"))
        self.word("it", "PRON", "(^ NUM)=sg { (^ PRED)='pro' | (^ FORM)=it_ }")

    def verbs(self):
        dependents = [
            "(NP: (^ OBJ)=! " + self.maybe(0.6, "(! CASE)=acc", "(^ SUBJ) <h !") + ")",
            self.given("particles", "(PRT)", "PRT*"),
            self.given(
                "prepositions", f"PP*: {{ ! $ (^ ADJUNCT) {self.draft.mark()} | (^ OBL)=! }};"
            ),
            self.given("clauses", "(CP: (^ COMP)=!)"),
            self.given("infinitives", "(INF: (^ XCOMP)=!)"),
        ]
        separator = self.given("free order", " , ") or " "
        head = self.given("causatives", "{ V | VC }") or "V"
        body = separator.join(filter(None, [head, *dependents]))
        adverb = f"ADV: ! $ (^ ADJUNCT) {self.draft.mark()}"
        body = self.given("adverbs", f"[ {body} ] / {adverb}", f"[ {body} ] ({adverb})") or body
        self.draft.rules.append(f"VP --> {body}")
        self.draft.templates += [
            "INTRANS(_P) = (^ PRED)='_P<(^ SUBJ)>'",
            "TRANS(_P) = (^ PRED)='_P<(^ SUBJ)(^ OBJ)>'",
            "EITHER(_P) = { @(INTRANS _P) | @(TRANS _P) }",
            "FINITE(_N) = (^ TENSE)=pres (^ SUBJ NUM)" + self.pick("=", "=c ") + "_N",
        ]
        self.word("eats", "V", "@(EITHER eat) @(FINITE sg)")
        self.word("saw", "V", f"@(TRANS see) (^ TENSE)=pres {self.draft.mark()}")
        self.word("ran", "V", "@(INTRANS run) (^ TENSE)=pres")
        self.word("fish", "V", f"@(EITHER fish) {{ @(FINITE pl) }} {self.draft.mark()}")
        if self.draft.chance(0.2):
            self.word("rains", "V", "(^ PRED)='rain<>(^ SUBJ)' (^ SUBJ FORM)=c it_ @(FINITE sg)")

    def add_prepositions(self):
        stranded = self.given("topics", "(NP: (^ OBJ)=!)")
        self.draft.rules.append(f"PP --> P {stranded or 'NP: (^ OBJ)=!'}")
        place = self.maybe(0.4, "~((ADJUNCT $ ^) CASE)=nom", "@(CAT (ADJUNCT $ ^) {VP NP})")
        self.word("with", "P", f"(^ PRED)='with<(^ OBJ)>' {place}")
        self.word("on", "P", "{ (^ PRED)='on<(^ OBJ)>' | (^ PFORM)=on }")
        self.word(
            "ran", "V", "(^ PRED)='rely<(^ SUBJ)(^ OBL OBJ)>' (^ OBL PFORM)=c on (^ TENSE)=pres"
        )
        self.word("saw", "V", "(^ PRED)='saw<(^ SUBJ)(^ OBL)>' (^ TENSE)=pres")

    def add_adjectives(self):
        self.word("old", "A", "(^ PRED)='old' " + self.maybe(0.5, "((ADJUNCT $ ^) AGE)=+"))
        self.word("big", "A", "(^ PRED)='big<(^ SUBJ)>' (^ SUBJ)=(ADJUNCT $ ^)")
        self.word("dog", "A", f"(^ PRED)='dog' {self.draft.mark()}")

    def add_adverbs(self):
        self.word("not", "ADV", "(^ PRED)='not' (^ POLARITY)=neg")
        self.word("ever", "ADV", "(^ PRED)='ever' {((ADJUNCT $ ^) ADJUNCT $ POLARITY)=c neg}")
        self.word("dog", "ADV", "(^ PRED)='doggedly'")

    def add_clauses(self):
        self.draft.rules.append("CP --> (COMPL) S")
        self.draft.key_words.add("that")
        self.word("that", "COMPL", "(^ CFORM)=that")
        self.word("that", "PRON", "@(NOUN that sg)")
        demand = self.maybe(0.5, "~(^ COMP CFORM)", "@(CAT (^ COMP) {CP})", "(^ COMP+ TENSE)")
        self.word("saw", "V", f"(^ PRED)='see<(^ SUBJ)(^ COMP)>' (^ TENSE)=pres {demand}")

    def add_infinitives(self):
        self.draft.rules.append("INF --> (TO) VP: ^=! ~(! TENSE)")
        self.draft.templates.append("CONTROL(_F) = (^ _F)=(^ XCOMP SUBJ) { (^ TENSE)=pres }")
        self.draft.key_words.add("to")
        self.word("to", "TO", "(^ INF)=+_")
        self.word("try", "V", "(^ PRED)='try<(^ SUBJ)(^ XCOMP)>' @(CONTROL SUBJ)")
        self.word("seem", "V", "(^ PRED)='seem<(^ XCOMP)>(^ SUBJ)' @(CONTROL SUBJ)")
        self.word("saw", "V", "(^ PRED)='see<(^ SUBJ)(^ XCOMP)>(^ OBJ)' @(CONTROL OBJ)")
        self.word("eat", "V", "@(EITHER eat)")

    def add_coordination(self):
        pushup = self.draft.pushup() if self.draft.chance(0.4) else ""
        self.draft.rules.append(f"PAIR(_C) = _C+: ! $ ^; CONJ: {pushup or '^=!'}; _C: ! $ ^")
        number = self.maybe(0.6, "(^ NUM)=pl", "{ (^ NUM)=pl }")
        self.word("and", "CONJ", f"(^ CONJ)=and {number}")
        self.draft.key_words.add("and")
        self.word("or", "CONJ", "(^ CONJ)=or")
        if self.draft.chance(0.4):
            self.noun_phrases.append("@(PAIR NP)")
            return
        categories = self.pick("NP VP", "VP", "NP S", "S VP NP PP")
        self.draft.rules.append(
            "METARULEMACRO(_CAT _BASECAT _RHS) = "
            f"{{ _RHS | e: _BASECAT $c {{{categories}}}; @(PAIR _CAT) }}"
        )

    def add_passive(self):
        self.draft.templates.append(
            "PASSIVE(_FRAME) = _FRAME { (^ PASSIVE)=- | (^ PASSIVE)=+ (^ OBJ)-->(^ SUBJ) "
            + self.pick("(^ SUBJ)-->NULL }", "{ (^ SUBJ)-->NULL | (^ SUBJ)-->(^ OBL OBJ) } }")
        )
        frame = self.pick("@(TRANS hit)", "[ (^ PRED)='hit<(^ SUBJ)(^ OBJ)>' (^ OBJ HIT)=+ ]")
        for word in ("hit", "saw"):
            self.word(word, "V", f"@(PASSIVE {frame}) (^ TENSE)=pres")

    def add_particles(self):
        self.word("up", "PRT", "(^ PRT)=" + self.pick("up_", "up_", "up"))
        self.word("up", "PRT", "(^ ASPECT)=done_")
        self.word("eats", "V", "@(EITHER finish) (^ PRT) @(FINITE sg)")

    def add_causatives(self):
        self.draft.rules.append(
            r"VC --> LV V: ^\PRED\SUBJ\OBJ\TENSE = !\PRED\SUBJ\OBJ\TENSE (! PRED)=(^ PRED ARG2) "
            + self.pick(
                "(! SUBJ)=(^ OBJ)",
                "{ (! SUBJ)=(^ OBJ) | (! SUBJ PRED)='pro' (! OBJ)=(^ OBJ) }",
            )
        )
        self.draft.key_words.add("made")
        self.word("made", "LV", "(^ PRED)='make<(^ SUBJ) %event>' (^ TENSE)=pres")

    def add_case_markers(self):
        self.word("ga", "K", self.pick("(SUBJ ^)", "((SUBJ ^) MARKED)=+", "({SUBJ|TOPIC} ^)"))
        self.word("wo", "K", self.pick("((XCOMP* OBJ ^) TENSE)", "(OBJ ^)", "~((OBJ ^) OBL)"))
        self.word("wo", "K", "(^ CASE)=acc " + self.maybe(0.5, "marked $ (^ FLAGS)"))

    def add_agreement(self):
        self.word("we", "PRON", "@(NOUN pro pl) (^ AGR PERS)=first")
        self.word("ye", "PRON", "@(NOUN pro pl) (^ AGR PERS)=second { (^ AGR POLITE)=+ }")
        flow = self.pick("(^ AGR) << (^ SUBJ AGR)", "(^ AGR) >> (^ SUBJ AGR)")
        self.word("go", "V", f"@(EITHER go) (^ TENSE)=pres (^ AGR PERS)=first {flow}")
