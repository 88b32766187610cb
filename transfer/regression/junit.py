"""Results in the XML that CI systems read."""

from xml.etree import ElementTree

from transfer.regression.running import FAILED, KNOWN_FAILURE, Result
from transfer.treebank.formats.tigerxml.text import NOT_IN_XML

_ELEMENTS = {FAILED: "failure", KNOWN_FAILURE: "skipped"}


def junit_xml(results: list[Result]) -> str:
    statuses = [result.status for result in results]
    counts = {
        "tests": len(results),
        "failures": statuses.count(FAILED),
        "errors": 0,
        "skipped": statuses.count(KNOWN_FAILURE),
    }
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(
        root, "testsuite", {name: str(it) for name, it in counts.items()}, name="tiger-transfer"
    )
    for result in results:
        file, line = result.place.file, str(result.place.line or 1)
        case = ElementTree.SubElement(
            suite, "testcase", name=result.name, classname=file, file=file, line=line
        )
        if result.status in _ELEMENTS:
            ElementTree.SubElement(
                case, _ELEMENTS[result.status], message=result.details[0]
            ).text = "\n".join(result.details)
    ElementTree.indent(root)
    text = NOT_IN_XML.sub("\ufffd", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'
