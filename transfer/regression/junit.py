"""Results in the XML that CI systems read."""

from lxml import etree

from transfer.regression.running import FAILED, KNOWN_FAILURE, NOT_COMPARED, Result
from transfer.treebank.formats.xml_output import DECLARATION, cleaned, serialized

_OUTCOME_TAGS = {FAILED: "failure", KNOWN_FAILURE: "skipped", NOT_COMPARED: "skipped"}


def junit_xml(results: list[Result]) -> str:
    statuses = [result.status for result in results]
    root = etree.Element("testsuites")
    suite = etree.SubElement(
        root,
        "testsuite",
        tests=str(len(results)),
        failures=str(statuses.count(FAILED)),
        errors="0",
        skipped=str(statuses.count(KNOWN_FAILURE) + statuses.count(NOT_COMPARED)),
        name="tiger-transfer",
    )
    for result in results:
        _add_case(suite, result)
    etree.indent(root)
    return f"{DECLARATION}\n{serialized(root)}\n"


def _add_case(suite: etree._Element, result: Result) -> None:
    file = cleaned(result.place.file)
    line = str(result.place.line or 1)
    case = etree.SubElement(
        suite, "testcase", name=cleaned(result.name), classname=file, file=file, line=line
    )
    if result.status in _OUTCOME_TAGS:
        tag = _OUTCOME_TAGS[result.status]
        outcome = etree.SubElement(case, tag, message=cleaned(result.details[0]))
        outcome.text = cleaned("\n".join(result.details))
