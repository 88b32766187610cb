"""The examples in the README and the docs, each page in a folder of its own.

A block with a title is a file. A console block shows standard output, then standard error.
"""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import transfer
from transfer import limits
from transfer.rewrite.primitives.guards import GOALS

ROOT = Path(__file__).resolve().parent.parent
PAGES = {
    it.name: it.read_text(encoding="utf-8") for it in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
}
BLOCK = re.compile(r'^```(\w+)(?: title="(.+?)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)
WITH_EXAMPLES = sorted(
    name for name, text in PAGES.items() if re.search("```(console|pycon)", text)
)


def columns(text):
    return [line.split() for line in text.strip().split("\n")]


def check_session(session):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for example in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        options = {"capture_output": True, "encoding": "utf-8", "env": {**os.environ, "PATH": path}}
        done = subprocess.run(["bash", "-c", command], check=False, **options)
        assert columns(done.stdout + done.stderr) == columns(expected), command


@pytest.mark.parametrize("page", WITH_EXAMPLES)
def test_examples(page, write, tmp_path, monkeypatch):
    (tmp_path / "samples").symlink_to(ROOT / "samples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, title, body in BLOCK.findall(PAGES[page]):
        if title:
            write(title, body)
        elif language == "console":
            check_session(body)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(body, names, page, page, 0)
            assert not doctest.DocTestRunner(verbose=False).run(test, clear_globs=False).failed
            names = test.globs


def test_the_reference_pages_are_complete():
    for name in transfer.__all__:
        assert f"`{name}" in PAGES["python-api.md"]
    for name, _ in GOALS:
        assert name in PAGES["rule-language.md"]
    for name in filter(str.isupper, vars(limits)):
        assert f"| {getattr(limits, name):,} |" in PAGES["limits.md"]


def test_the_readmes_picture_is_what_show_draws():
    sentence = next(transfer.trees(ROOT / "samples/gold.export"))
    assert (ROOT / "docs/tree.svg").read_text(encoding="utf-8") == sentence._repr_svg_()


def test_links_lead_somewhere():
    for text in PAGES.values():
        for page, anchor in re.findall(r"\]\((?:docs/)?([\w.-]*)#?([\w-]*)\)", text):
            assert not page or (ROOT / "docs" / page).is_file()
            headings = re.findall(r"^#+ (.*)", PAGES.get(page, text), re.MULTILINE)
            assert not anchor or anchor in [it.lower().replace(" ", "-") for it in headings]
