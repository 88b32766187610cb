"""Statistical annotation where the grammar gave no analysis, or only fragments."""

from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING

from transfer.conversion.export import (
    MIXED,
    NO_C_STRUCTURE,
    PARTIAL,
    STATISTICAL,
    UNANALYSED,
    Conversion,
    check_length,
    check_words,
)
from transfer.conversion.models import GERMAN, Annotator, ModelName, load_model
from transfer.conversion.rules import fitting_set, rule_set_for_grammar
from transfer.errors import InputError, Place
from transfer.lfg.analysis import Analysis, analyse
from transfer.lfg.export import Export
from transfer.lfg.reading import choose_reading
from transfer.rewrite.ruleset import RuleSet
from transfer.system import clock
from transfer.treebank.sentence import Sentence, Token, joined_comments
from transfer.treebank.spelling import plain_tokens

if TYPE_CHECKING:
    from transfer.stats.model import Model

# The set that an export gets when nothing tells its language.
_GENERAL_SET = "pargram"


class Fallback:
    """Without a `model`, German sentences get the German one, and others none."""

    def __init__(self, is_on: bool, model: ModelName | None, rules: RuleSet | None) -> None:
        self.is_on = is_on
        self.model = None if model is None else load_model(model)
        self._has_german_rules = bool(rules and any(it.parent.name == GERMAN for it in rules.files))
        # For the batch's grammar, and under None for an unnamed one: whether it is German.
        self._is_german: dict[str | None, bool] = {}

    def foresee(self, exports: Iterable[Export]) -> None:
        """The first export that shows its language speaks for the sentences that do not."""
        for export in exports if self.is_on and not self.model else ():
            with suppress(InputError):
                if (is_german := _verdict(analyse(choose_reading(export)))) is not None:
                    self._is_german = {export.grammar: is_german, None: is_german}
                    return

    def _model(self) -> "Model":
        with clock.paused():
            model = self.model or load_model()
            model.parts.prepare()
        return model

    def _applies(self, grammar: str | None, text: str) -> bool:
        if not self.is_on or self.model:
            return self.is_on
        if grammar and (named := rule_set_for_grammar(grammar)) != _GENERAL_SET:
            return named.startswith(GERMAN)
        if grammar in self._is_german:
            return self._is_german[grammar]
        return self._has_german_rules or self._model().parts.tagger.tnt.is_familiar(text)

    def from_text(
        self, text: str, grammar: str | None, place: Place | None, reason: str
    ) -> Conversion:
        """The tree of a sentence that has no analysis, for the given reason."""
        check_length(text)
        tree = Sentence("", [], place=place)
        if not self._applies(grammar, text):
            tree.tokens = [Token(text[start:end]) for start, end in plain_tokens(text)]
            tree.comment = f"{reason}: the tokens are unattached"
            check_words(tree, text)
            return Conversion(text, [], tree=tree, source=UNANALYSED)
        model, conversion = self._model(), Conversion(text, [], tree=tree, source=STATISTICAL)
        tree.tokens = list(map(Token, model.parts.tokenizer.words(text)))
        tree.comment = f"{STATISTICAL}: {reason}"
        check_words(tree, text)
        Annotator(model, conversion.notices.append).complete(tree)
        return conversion

    def improved(self, conversion: Conversion, text: str) -> Conversion:
        """For an export's conversion: the same if the grammar's tree is whole."""
        analysis, tree = conversion.analysis, conversion.tree
        if not (self.is_on and analysis and tree):
            return conversion
        export = analysis.reading.export
        if not analysis.words and self._applies(export.grammar, text):
            return self.from_text(text, export.grammar, export.span.place, NO_C_STRUCTURE)
        if conversion.is_partial and (self.model or _verdict(analysis)):
            tree.place = export.span.place
            if Annotator(self._model(), conversion.notices.append).complete(tree):
                others = (it for it in tree.comment.split("; ") if it != PARTIAL)
                remark = f"{MIXED}: the model completed the grammar's parts"
                tree.comment = joined_comments(remark, *others)
                conversion.source, conversion.is_partial = MIXED, False
        return conversion


def _verdict(analysis: Analysis) -> bool | None:
    """Whether it is German; None if nothing tells."""
    name = fitting_set(analysis)
    return name.startswith(GERMAN) if analysis.words or name != _GENERAL_SET else None
