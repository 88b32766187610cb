from hypothesis import given

from tests.support.trees import sentences
from transfer.stats.common.heads import Headed, HeadRules
from transfer.stats.network.spines import NO_HEAD, spine_levels, to_links
from transfer.treebank.scheme import load_scheme

RULES = HeadRules.from_scheme(load_scheme("tiger"))


@given(sentences())
def test_links_and_spines_hold_the_whole_tree(sentence):
    tree = Headed(sentence, RULES)
    links = to_links(tree)

    def words(head, levels):
        below = (
            at for at, it in enumerate(links.heads) if it == head and links.levels[at] in levels
        )
        return 1 << head | sum(words(it, spine_levels(links.spines[it])) for it in below)

    rebuilt = [
        (category, words(head, spine_levels(spine)[: at + 1]))
        for head, spine in enumerate(links.spines)
        for at, (category, _) in enumerate(spine)
    ]
    assert sorted(rebuilt) == sorted((it.category, tree.yields[it]) for it in sentence.phrases)
    assert links.heads.count(NO_HEAD) == len(tree.tops())
