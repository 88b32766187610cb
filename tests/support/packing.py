"""Packed exports, from readings that share their ids."""

from itertools import product

from tests.support.exports import Ids, Reading, term


def packed(sentence, choices, build, shift=0, grammar="german.lfg"):
    """`choices` are like ["A1 A2", "B1 B2"]. From a set of alternatives, `build` gives the tree,
    the f-structures and the OT marks. `shift` changes all ids."""
    ids, names = Ids(), [it.split() for it in choices]
    for kind, number in product(("c", "lex"), range(shift)):
        ids(kind, number)
    contexts = ({}, {})
    for picks in product(*names):
        tree, features, marks = build(set(picks))
        reading = Reading(tree, features, ids)
        holder = reading.var("marks")
        reading.constraints += [f"eq(proj(var(0),'o::'),{holder})"]
        reading.constraints += [f"in_set('{it}',{holder})" for it in marks]
        for known, facts in zip(contexts, (reading.constraints, reading.c_structure), strict=True):
            for fact in facts:
                known.setdefault(fact, set()).add(picks)
    entries = (
        [f"cf({_context(picks, names)},{fact})" for fact, picks in it.items()] for it in contexts
    )
    declared = [f"choice([{','.join(it)}], 1)" for it in names]
    return term(sentence, *entries, declared, properties=[f"'grammar'('{grammar}')"])


def _context(readings, names):
    """Of only those choices that matter."""
    matter = [
        at
        for at, own in enumerate(names)
        if any((*it[:at], name, *it[at + 1 :]) not in readings for it in readings for name in own)
    ]
    parts = sorted({tuple(it[at] for at in matter) for it in readings})
    return _joined("or", [_joined("and", it) for it in parts])


def _joined(name, parts):
    return f"{name}({','.join(parts)})" if len(parts) > 1 else parts[0] if parts else "1"


def verkaufen(picks):
    """Example (1) of the 2002 paper, model-labelled: der Stiftung is a genitive (A1) or a dative;
    Stadt is the subject (B1) or the object; the verb is indicative (C1) or subjunctive."""

    def phrase(name, article, noun, more=""):
        return f"(DP@{name} (D {article} die +ART) (N {noun} {noun} +NN){more})"

    def noun(name, word, case, gender):
        determiner = "SPEC.DET.PRED=die SPEC.DET.DET-TYPE=def"
        return (
            f"{name}: PRED={word} {determiner} NTYPE.NSYN=common CASE={case} NUM=sg GEND={gender}"
        )

    third = phrase("f", "der", "Stiftung")
    objects = (
        phrase("h", "das", "Haus", third) if "A1" in picks else phrase("h", "das", "Haus") + third
    )
    subject, other = "sh" if "B1" in picks else "hs"
    arguments = f"{subject},{other}" + ",f" * ("A2" in picks)
    features = [
        f"r: PRED=verkaufen<{arguments}> SUBJ=@{subject} OBJ=@{other} CLAUSE-TYPE=decl"
        f" TNS-ASP.TENSE=past TNS-ASP.MOOD={'indicative' if 'C1' in picks else 'subjunctive'}"
        + " OBJ-TH=@f"
        * ("A2" in picks),
        noun("s", "Stadt", "nom" if "B1" in picks else "acc", "fem") + " PERS=3",
        noun("h", "Haus", "acc" if "B1" in picks else "nom", "neut")
        + " PERS=3"
        + " ADJUNCT={f}" * ("A1" in picks),
        noun("f", "Stiftung", "gen" if "A1" in picks else "dat", "fem"),
    ]
    verb = "(Vx verkaufte verkaufen +V .Past)"
    tree = f"(ROOT (CProot {phrase('s', 'die', 'Stadt')} {verb} (VP {objects})) (PERIOD .))"
    return (
        tree,
        ";".join(features),
        ["ObjInVorfeld"] * ("B2" in picks) + ["Subjunctive"] * ("C2" in picks),
    )


SENTENCE = "Die Stadt verkaufte das Haus der Stiftung."
CHOICES = ["A1 A2", "B1 B2", "C1 C2"]


def many_choices(count):
    """So many nouns, each the subject's adjunct (X..A) or the verb's (X..B); B is marked Far."""
    nouns = "".join(f"(N@n{it} w{it})" for it in range(count))
    features = "".join(f"; n{it}: PRED=w{it} NTYPE.NSYN=common" for it in range(count))
    reading = Reading(
        f"(ROOT (N@s s) (Vfin v) {nouns})",
        f"r: PRED=v<s> SUBJ=@s VFORM=fin; s: PRED=s NTYPE.NSYN=common{features}",
    )
    near, far = reading.var("near"), reading.var("far")
    facts = [f"eq(attr({reading.var('s')},'ADJUNCT'),{near})", f"eq(attr(var(0),'ADJUNCT'),{far})"]
    for it in range(count):
        noun, own = reading.var(f"n{it}"), reading.var(f"marks{it}")
        facts += [f"cf(X{it}A,in_set({noun},{near}))", f"cf(X{it}B,in_set({noun},{far}))"]
        facts += [f"eq(proj({noun},'o::'),{own})", f"cf(X{it}B,in_set('Far',{own}))"]
    sentence = " ".join(["s v", *(f"w{it}" for it in range(count))])
    choices = [f"choice([X{it}A,X{it}B], 1)" for it in range(count)]
    return term(sentence, reading.constraints + facts, reading.c_structure, choices)
