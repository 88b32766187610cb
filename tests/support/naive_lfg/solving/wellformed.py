"""Completeness and coherence of a finished f-structure."""

from tests.support.naive_lfg.model import UndecidedError, kind_of


class Conditions:
    def __init__(self, grammar):
        self.governable = grammar.config.get("GOVERNABLERELATIONS", [])
        self.semantic = grammar.config.get("SEMANTICFUNCTIONS", [])
        self.has_restriction = any(kind_of(term) == "without" for term in grammar.terms())

    def are_met(self, store, equations):
        nodes = store.all_nodes()
        for node in nodes:
            node.leaves()  # refuses a set that holds itself
        forms = [node.form for node in nodes if node.form]
        return (
            _are_complete(store, forms)
            and all(self.has_semantic_values(store, node) for node in nodes)
            and self.are_coherent(store, nodes, forms, equations)
        )

    def has_semantic_values(self, store, node):
        values = [value for name, value in store.visible(node).items() if name in self.semantic]
        return all(leaf.pred for value in values for leaf in value.leaves())

    def are_coherent(self, store, nodes, forms, equations):
        present = [
            (node, attribute)
            for node in nodes
            for attribute in store.visible(node)
            if attribute in self.governable
        ]
        passed = _passed_through(store, forms)
        coherent = {place for place in present if self.is_governed(store, *place, passed)}
        shared = [equation[1:] for equation in equations if kind_of(equation[1]) == "without"]
        # Each round carries coherence over at least one more restriction.
        for (_, left, *left_out), (_, right, *right_out) in shared * len(shared):
            for attribute in set(self.governable) - {*left_out, *right_out}:
                places = {(store.ends(path)[0], attribute) for path in (left, right)}
                if places & coherent:
                    coherent |= places
        return coherent.issuperset(present)

    def is_governed(self, store, node, attribute, passed):
        if not node.pred:
            return (node, attribute) in passed
        if any(steps[:1] == (attribute,) for _, _, steps in _paths(node.pred)):
            return True
        return self.has_restriction and node.get(attribute) in _all_arguments(store, node.pred)


def argument(store, path):
    """The one structure that fills a place of a semantic form."""
    first, *others = set(store.ends(path))
    if others:
        raise UndecidedError("the path of an argument leads into the members of a set")
    return first


def _paths(form):
    return [path for path in form[2] + form[3] if path != "NULL"]


def _are_complete(store, forms):
    thematic = [argument(store, path) for form in forms for path in form[2] if path != "NULL"]
    others = [argument(store, path) for form in forms for path in form[3] if path != "NULL"]
    with_role = {leaf for node in thematic for leaf in node.leaves()}
    if not all(leaf.pred or leaf.form for leaf in with_role):
        return False
    return all(node.attributes or node.listed for node in others)


def _passed_through(store, forms):
    """Each structure inside an argument's path, with the attribute by which the path leaves it."""
    passed = set()
    for _, base, steps in [path for form in forms for path in _paths(form)]:
        for place in range(1, len(steps)):
            for end in store.ends(("path", base, steps[:place])):
                passed.update((leaf, steps[place]) for leaf in end.leaves())
    return passed


def _all_arguments(store, form):
    """Those of the form, and of the forms among them."""
    found = [argument(store, path) for path in _paths(form)]
    embedded = [node.form for node in found if node.form]
    return found + [node for inner in embedded for node in _all_arguments(store, inner)]
