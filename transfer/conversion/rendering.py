"""The output formats that hold no tree: facts, Prolog exports and the text form."""

from transfer.conversion.result import Conversion
from transfer.errors import UsageError
from transfer.lfg.text_form.brief import without_projections
from transfer.lfg.text_form.notation import VERSION
from transfer.lfg.text_form.writer import write_analysis
from transfer.lfg.writer import HEADER, write_export
from transfer.prolog.writer import write_facts

TEXT_FORMS = ("analysis", "analysis-brief")
FACT_FORMATS = ("facts", "prolog", *TEXT_FORMS)
FACT_FORMATS_BY_SUFFIX = {".facts": "facts", ".pl": "prolog", ".analysis": "analysis"}


def render(format_name: str, conversion: Conversion) -> str:
    """One sentence, without its title."""
    if format_name == "facts" or not conversion.analysis:
        check_fit_for_trees(format_name)
        return "".join(f"{line}\n" for line in write_facts(set(conversion.facts)))
    reading = conversion.analysis.reading
    if format_name == "analysis":
        return write_analysis(reading)
    if format_name == "analysis-brief":
        return write_analysis(without_projections(reading))
    return write_export(reading, conversion.facts, conversion.rule_set)


def file_head(format_name: str) -> str:
    """What stands before the first sentence."""
    if format_name in TEXT_FORMS:
        return f"version: {VERSION}\n\n"
    return HEADER if format_name == "prolog" else ""


def sentence_title(format_name: str, sentence_id: str, text: str) -> str:
    """What stands before each sentence. Only bare facts do not tell which it is."""
    if format_name != "facts":
        return ""
    return " ".join(f"% sentence {sentence_id}: {text}".split()) + "\n"


def check_fit_for_trees(format_name: str) -> None:
    """Raises `UsageError` if a treebank's sentence cannot be written so."""
    if format_name in FACT_FORMATS and format_name != "facts":
        raise UsageError(
            f"the format {format_name} is for XLE exports; for a treebank choose facts"
        )
