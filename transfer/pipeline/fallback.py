"""Statistical annotation where the grammar gave no analysis, or only fragments."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property

from transfer.errors import InputError, Notice, Place
from transfer.lfg.analysis import Analysis, analyse
from transfer.lfg.export import Export
from transfer.lfg.reading import choose_reading
from transfer.pipeline.conversion import (
    MIXED,
    NO_C_STRUCTURE,
    PARTIAL,
    STATISTICAL,
    UNANALYSED,
    Conversion,
    check_length,
    check_words,
)
from transfer.pipeline.models import GERMAN, Annotator, ModelName, load_model
from transfer.pipeline.selection import fitting_set, rule_set_for_grammar
from transfer.rewrite.ruleset import RuleSet
from transfer.treebank.sentence import Sentence, Token, joined_comments
from transfer.treebank.spelling import plain_tokens

# The set that an export gets when nothing tells its language.
_GENERAL_SET = "pargram"


class Fallback:
    """Without a `model`, German sentences get the German one, and others none."""

    def __init__(
        self,
        is_on: bool,
        model: ModelName | None,
        rules: RuleSet | None,
        warn: Callable[[Notice], None],
    ) -> None:
        self._is_on, self._warn = is_on, warn
        self.model = None if model is None else load_model(model)
        self._has_german_rules = bool(rules and any(it.parent.name == GERMAN for it in rules.files))
        # By grammar file, whether its last analysis was German. None stands for any grammar.
        self._is_german: dict[str | None, bool | None] = {}

    @cached_property
    def _annotator(self) -> Annotator:
        return Annotator(self.model or load_model(), self._warn)

    def foresee(self, export: Export) -> None:
        """Lines of text that come before the first export are in its language."""
        if None not in self._is_german:
            with suppress(InputError):
                self._take_note(analyse(choose_reading(export)))

    def _take_note(self, analysis: Analysis) -> None:
        name = fitting_set(analysis)
        if analysis.words or name != _GENERAL_SET:
            grammar = analysis.reading.export.grammar
            self._is_german[grammar] = self._is_german[None] = name.startswith(GERMAN)

    def _applies(self, grammar: str | None, text: str) -> bool:
        if not self._is_on or self.model:
            return self._is_on
        if grammar and (named := rule_set_for_grammar(grammar)) != _GENERAL_SET:
            return named.startswith(GERMAN)
        if (is_german := self._is_german.get(grammar)) is not None:
            return is_german
        return self._has_german_rules or self._annotator.model.parts.tagger.tnt.is_familiar(text)

    def from_text(
        self, text: str, grammar: str | None, place: Place | None, reason: str
    ) -> Conversion:
        """The tree of a sentence that has no analysis, for the given reason."""
        check_length(text)
        tree = Sentence("", [], place=place)
        if applies := self._applies(grammar, text):
            tree.tokens = list(map(Token, self._annotator.model.parts.tokenizer.words(text)))
        else:
            tree.tokens = [Token(text[start:end]) for start, end in plain_tokens(text)]
        check_words(tree, text)
        if applies:
            self._annotator.complete(tree)
        tree.comment = (
            f"{STATISTICAL}: {reason}" if applies else f"{reason}: the tokens are unattached"
        )
        return Conversion(text, [], tree=tree, source=STATISTICAL if applies else UNANALYSED)

    def improved(self, conversion: Conversion, text: str) -> Conversion:
        """For an export's conversion: the same if the grammar's tree is whole."""
        analysis, tree = conversion.analysis, conversion.tree
        if not (self._is_on and analysis and tree):
            return conversion
        export = analysis.reading.export
        if conversion.is_partial or not analysis.words or export.grammar not in self._is_german:
            self._take_note(analysis)
        self._is_german[None] = self._is_german.get(export.grammar, self._is_german.get(None))
        if not analysis.words:
            if self._applies(export.grammar, text):
                return self.from_text(text, export.grammar, export.span.place, NO_C_STRUCTURE)
            return conversion
        tree.place = export.span.place
        if (
            conversion.is_partial
            and self._applies(export.grammar, text)
            and self._annotator.complete(tree)
        ):
            others = (it for it in tree.comment.split("; ") if it != PARTIAL)
            tree.comment = joined_comments(
                f"{MIXED}: the model completed the grammar's parts", *others
            )
            conversion.source, conversion.is_partial = MIXED, False
        return conversion
