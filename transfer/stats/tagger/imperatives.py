"""Where a verb is likely an imperative. Newspapers, which taggers learn from, have hardly any."""

from collections.abc import Sequence
from math import log

from transfer.stats.inflection.knowledge import Knowledge, knowledge_of
from transfer.stats.language import Language
from transfer.stats.tagger.advisers import Advice

_EXCLAIMED = log(3000)
_UNAMBIGUOUS = log(100)
_INSIDE_A_CLAUSE = -log(10)
_LONGEST_COMMAND = 40
_FINAL_MARKS = (".", "!", "?")


def imperative_score(
    advice: Sequence[Advice], index: int, is_opening: bool, language: Language
) -> float:
    """What is added to the scores of the language's `imperative_tags` for this word."""
    word = advice[index]
    is_imperative = [candidate.tag in language.imperative_tags for candidate in word.candidates]
    if not any(is_imperative) or not language.analyser:
        return 0.0
    following = advice[index + 1 : index + _LONGEST_COMMAND]
    if following and _is_subject(following[0], knowledge_of(language.analyser)):
        return 0.0
    commonest_tag = max(word.weights, key=word.weights.__getitem__)
    is_verb = commonest_tag in language.finite_tags or commonest_tag in language.imperative_tags
    if is_opening and is_verb and _final_mark(following) == "!":
        return _EXCLAIMED
    if all(is_imperative):
        return _UNAMBIGUOUS
    if not is_opening and advice[index - 1].spelling.isalpha():
        return _INSIDE_A_CLAUSE
    return 0.0


def _is_subject(word: Advice, knowledge: Knowledge) -> bool:
    """Whether it can have no case but a subject's."""
    cases = (candidate.features.get(knowledge.case_feature) for candidate in word.candidates)
    return all(case == knowledge.cases_of_subjects for case in cases)


def _final_mark(words: Sequence[Advice]) -> str:
    for word in words:
        if word.spelling.startswith(_FINAL_MARKS):
            return word.spelling[0]
    return ""
