"""What a tree says of its words' features: agreement, government and functions."""

from collections.abc import Collection, Sequence

from transfer.stats.inflection.forest import Forest
from transfer.stats.inflection.grid import Weights
from transfer.stats.inflection.kernels import ATTRIBUTES, NOMINALS, NOUNS, Kernels
from transfer.stats.inflection.knowledge import Knowledge
from transfer.stats.inflection.readings import Word
from transfer.treebank.sentence import Node, Phrase, Token

# How far back the noun of a relative pronoun is sought
_MOST_WORDS_BACK = 15
_UNGOVERNED_CASE = 0.003


class Constraints:
    """Puts a sentence's constraints into a forest. Words are known by their positions."""

    def __init__(
        self, tokens: Sequence[Token], words: Sequence[Word], kernels: Kernels, knowledge: Knowledge
    ) -> None:
        self._tokens = tokens
        self._words = words
        self._kernels = kernels
        self._roles = kernels.roles
        self._knowledge = knowledge
        self._edges = knowledge.edges
        self._categories = knowledge.categories
        self.forest = Forest({at: word.weights for at, word in enumerate(words) if word.agrees})
        # The first noun of each nominal phrase, and the word that heads each other phrase
        self._heads: dict[Phrase, int] = {}
        self._verbs: dict[Phrase, int] = {}
        self._adpositions: dict[Phrase, int] = {}
        # For a noun, its preposition
        self._governors: dict[int, int] = {}
        # By clause
        self._subjects: dict[Phrase, tuple[int, Node]] = {}
        self._objects: list[tuple[Phrase, int]] = []
        self._with_subject = _parents_of(tokens, self._edges["subject"])

    def add_all(self) -> None:
        """The surest links come first, since a later one may be dropped."""
        self._find_governors()
        for attribute, noun in self._kernels.nouns.items():
            self._link(attribute, noun, "kernel")
        for position, role in enumerate(self._roles):
            if role in NOMINALS or (role in ATTRIBUTES and position not in self._kernels.nouns):
                self._add_nominal(position)
        self._add_verbs()
        for position, role in enumerate(self._roles):
            if role in ("relative", "possessor"):
                self._add_antecedent(position)
        for clause, position in self._objects:
            self._add_object(clause, position)

    def _link(self, first: int, second: int, name: str) -> None:
        self.forest.link(first, second, self._knowledge.links[name])

    def _expect(self, position: int, name: str) -> None:
        self.forest.weigh(position, self._knowledge.priors[name])

    def _find_governors(self) -> None:
        for position, token in enumerate(self._tokens):
            role = self._roles[position]
            if role in ("finite", "verb") and token.parent:
                if token.edge in self._edges["head"]:
                    self._verbs.setdefault(token.parent, position)
            elif role in ("preposition", "postposition", "fused"):
                if token.parent:
                    self._adpositions.setdefault(token.parent, position)
                if role == "fused":
                    self._governors[self._kernels.nouns.get(position, position)] = position
                elif role == "preposition" and (noun := self._kernels.object_of(position)):
                    if self._is_possessor(noun):
                        noun = self._kernels.object_of(noun) or noun
                    self._governors[noun] = position

    def _is_possessor(self, position: int) -> bool:
        """A name with an ending, in the place of a determiner: "Annas neues Haus"."""
        if self._roles[position] != "name" or position in self._kernels.determiners:
            return False
        word = self._words[position]
        has_ending = any(reading.lemma != word.form for reading in word.readings)
        return has_ending and self._roles[position + 1] in ("noun", "adjective")

    def _add_nominal(self, position: int) -> None:
        if self._continues_name(position):
            self._link(position - 1, position, "name")
            return
        if self._is_possessor(position):
            self._expect(position, "possessor")
            self._add_priors(position, None, is_companion=False)
            return
        top, earlier_head = self._climb(position)
        governor = self._governors.get(position)
        if governor is None and earlier_head is None and isinstance(top, Phrase):
            governor = self._adpositions.get(top)
        self._add_priors(position, governor, earlier_head is not None)
        if governor is not None:
            self._add_government(governor, position)
        elif earlier_head is not None:
            self._add_companion(earlier_head, position, top)
        else:
            self._add_function(position, top)

    def _continues_name(self, position: int) -> bool:
        if not self._roles[position - 1] == self._roles[position] == "name":
            return False
        return self._tokens[position - 1].parent is self._tokens[position].parent

    def _climb(self, position: int) -> tuple[Node, int | None]:
        """The largest phrase that the word heads; and the head of the next, if it is its kernel."""
        node: Node = self._tokens[position]
        while node.parent and node.parent.category in self._categories["nominal"]:
            if node.edge not in self._edges["kernel"]:
                break
            if node.parent in self._heads:
                return node, self._heads[node.parent]
            self._heads[node.parent] = position
            node = node.parent
        return node, None

    def _add_priors(self, position: int, governor: int | None, is_companion: bool) -> None:
        role = self._roles[position]
        is_bare = position not in self._kernels.determiners
        self._expect(position, "nominal")
        if role == "reflexive":
            self._expect(position, "reflexive")
        elif role == "name":
            self._expect(position, "name")
            before = "" if governor is None else self._words[governor].form.lower()
            if is_bare and before in self._knowledge.words["before_places"]:
                self._expect(position, "place")
            elif is_bare and not is_companion:
                self._expect_gender(position)
        elif role == "noun" and self._words[position].endings:
            self._expect(position, "adjectival_noun")
        elif role == "noun" and is_bare and self._roles[position + 1] not in ("name", "numeral"):
            is_counted = self._roles[position - 1] == "numeral"
            self._expect(position, "counted" if is_counted else "bare_noun")

    def _expect_gender(self, name: int) -> None:
        self._expect(name, "bare_name")
        for ending, weights in self._knowledge.name_endings.items():
            if self._words[name].form.endswith(ending):
                self.forest.weigh(name, weights)

    def _add_government(self, adposition: int, noun: int) -> None:
        role = self._roles[adposition]
        if role == "postposition":
            self._link(adposition, noun, "conjunct")
        elif role == "preposition":
            self.forest.weigh(noun, self._cases_after(adposition))

    def _cases_after(self, preposition: int) -> Weights:
        knowledge = self._knowledge
        word = self._words[preposition]
        lemma = self._lemma(preposition)
        if lemma in knowledge.prepositions:
            verb = self._verb_over(self._tokens[preposition].parent)
            asked = knowledge.government.get((lemma, verb))
            return knowledge.prepositions[lemma] if asked is None else asked
        if word.possible.dot(knowledge.subject_case):
            return knowledge.priors["ungoverned"]
        return word.possible + _UNGOVERNED_CASE

    def _verb_over(self, node: Node | None) -> str:
        """The lemma of the verb that the node depends on, if there is one."""
        if node and node.parent in self._verbs:
            return self._lemma(self._verbs[node.parent])
        return ""

    def _lemma(self, position: int) -> str:
        return self._words[position].readings[0].lemma

    def _add_companion(self, head: int, position: int, node: Node) -> None:
        """A further conjunct, or a noun that follows another in its phrase."""
        if node.edge in self._edges["conjunct"]:
            self._link(head, position, "conjunct")
        elif position in self._kernels.determiners:
            self._link(head, position, "apposition")
        elif self._roles[position] != "name":
            self._link(head, position, "measure")
        elif self._lemma(head).lower().endswith(tuple(self._knowledge.words["places"])):
            self._expect(position, "place")
            self._expect(position, "described")
        elif head in self._kernels.determiners:
            self._link(head, position, "described")
            self._expect(position, "described")
        else:
            self._link(head, position, "title")

    def _add_function(self, position: int, node: Node) -> None:
        if node.edge in self._edges["apposition"] and node.parent in self._heads:
            self._link(self._heads[node.parent], position, "apposition")
            if position not in self._kernels.determiners:
                self._expect(position, "described")
            return
        is_object = node.edge in self._edges["direct_object"]
        if is_object and self._verb_over(node) in self._knowledge.words["copulas"]:
            self._expect(position, "predicate")
            return
        if node.edge in self._knowledge.functions:
            self.forest.weigh(position, self._knowledge.functions[node.edge])
        if clause := self._clause_of(node):
            is_subject = node.edge in self._edges["subject"]
            if is_subject and clause not in self._subjects:
                self._subjects[clause] = position, node
            elif is_subject or node.edge in self._edges["object"]:
                self._objects.append((clause, position))

    def _clause_of(self, node: Node) -> Phrase | None:
        phrase = node.parent
        while phrase and phrase.category in self._categories["verbal"]:
            phrase = phrase.parent
        return phrase

    def _add_verbs(self) -> None:
        previous = None
        for position, role in enumerate(self._roles):
            if role == "finite":
                self._add_verb(position, previous)
                previous = position
        for position, role in enumerate(self._roles):
            if role == "reflexive":
                self._add_reflexive(position)

    def _add_verb(self, verb: int, previous: int | None) -> None:
        clause = self._tokens[verb].parent
        neighbour = self._subject_beside(verb)
        if neighbour is not None:
            self._link(neighbour, verb, "subject")
            if clause and clause in self._subjects:
                self._objects.append((clause, self._subjects[clause][0]))
            if clause:
                self._subjects[clause] = neighbour, self._tokens[neighbour]
        elif clause and clause in self._subjects:
            self._add_subject(verb, *self._subjects[clause])
        elif previous is not None and clause and clause.edge in self._edges["conjunct"]:
            self._link(previous, verb, "shared_subject")
            return
        self._expect(verb, "finite")

    def _add_subject(self, verb: int, subject: int, node: Node) -> None:
        if isinstance(node, Phrase) and node.category in self._categories["coordinated"]:
            self._expect(verb, "coordinated_subject")
        else:
            self._link(subject, verb, "subject")

    def _subject_beside(self, verb: int) -> int | None:
        """A pronoun next to the verb that agrees with it, and can be nothing but a subject."""
        for position in (verb + 1, verb - 1):
            if self._roles[position] == "pronoun":
                possible = self._words[position].possible
                is_subject = possible.dot(self._knowledge.subject_case) == possible.sum()
                if is_subject and self._can_agree(position, verb, "subject"):
                    return position
        return None

    def _can_agree(self, first: int, second: int, link: str) -> bool:
        fitting = self._knowledge.links[link] == 1
        return bool(self._words[first].possible.dot(fitting).dot(self._words[second].possible))

    def _add_reflexive(self, position: int) -> None:
        phrase = self._tokens[position].parent
        while phrase:
            verb = self._verbs.get(phrase)
            if verb is not None and self._roles[verb] == "finite":
                self._link(verb, position, "reflexive")
                return
            phrase = phrase.parent

    def _add_object(self, clause: Phrase, position: int) -> None:
        if self._roles[position] == "reflexive":
            return
        if clause in self._subjects:
            subject, _ = self._subjects[clause]
            self._link(subject, position, "rivals")
        elif self._lacks_subject(clause):
            self._expect(position, "lone_object")

    def _lacks_subject(self, clause: Phrase) -> bool:
        """Whether it should have one, and has not even a clause for it."""
        if clause not in self._verbs or clause.edge in self._edges["conjunct"]:
            return False
        is_imperative = self._tokens[self._verbs[clause]].tag in self._knowledge.implied
        return not is_imperative and clause not in self._with_subject

    def _add_antecedent(self, pronoun: int) -> None:
        """The noun that the tree has, if it fits; or else the nearest that does."""
        before = range(pronoun - 1, max(pronoun - _MOST_WORDS_BACK, 0) - 1, -1)
        nouns = [position for position in before if self._roles[position] in NOUNS]
        node: Node | None = self._tokens[pronoun]
        while node and node.edge not in self._edges["relative"]:
            node = node.parent
        if node and node.parent in self._heads:
            nouns.insert(0, self._heads[node.parent])
        for noun in nouns:
            if self._can_agree(noun, pronoun, "antecedent"):
                self._link(noun, pronoun, "antecedent")
                return


def _parents_of(tokens: Sequence[Token], edges: Collection[str]) -> set[Phrase]:
    """The phrases that have a child with one of these edges."""
    parents = set()
    seen: set[Node] = set()
    for token in tokens:
        node: Node = token
        while node.parent and node not in seen:
            seen.add(node)
            if node.edge in edges:
                parents.add(node.parent)
            node = node.parent
    return parents
