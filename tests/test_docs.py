"""The examples in the README and the docs, each page in a folder of its own.

A block with a title is a file. A console block shows standard output, then standard error.
"""

import doctest
import os
import posixpath
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import transfer
from transfer import limits
from transfer.rewrite.primitives.guards import GOALS

ROOT = Path(__file__).resolve().parent.parent
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]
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
        assert f"`{name}" in PAGES["docs/reference/python-api.md"]
    for name, _ in GOALS:
        assert name in PAGES["docs/reference/rule-language.md"]
    for name in filter(str.isupper, vars(limits)):
        assert f"| {getattr(limits, name):,} |" in PAGES["docs/reference/limits.md"]


def test_the_readmes_picture_is_what_show_draws():
    sentence = next(transfer.trees(ROOT / "samples/gold.export"))
    assert (ROOT / "docs/tree.svg").read_text(encoding="utf-8") == sentence._repr_svg_()


def links_of(page):
    """Each link's file, counted from the project's root, and its anchor."""
    prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", PAGES[page]))
    for target, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", prose):
        yield posixpath.normpath(f"{page}/../{target}") if target else page, anchor


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in links_of(page):
        assert (ROOT / target).is_file()
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[target], re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_readme_leads_to_every_page():
    assert {target for target, _ in links_of("README.md")} >= set(PAGES) - {"README.md"}


def test_the_pages_that_the_source_names_exist():
    named = {
        page
        for pattern in ("transfer/**/*.py", "transfer/**/*.toml", "grammars/*.lark")
        for path in ROOT.glob(pattern)
        for page in re.findall(r"docs/[\w/-]+\.md", path.read_text(encoding="utf-8"))
    }
    assert named
    assert named <= set(PAGES)


def test_the_table_of_labels_is_the_schemes():
    scheme = tomllib.loads((ROOT / "rules/schemes/tiger.toml").read_text(encoding="utf-8"))
    helps = {
        tuple(entry.strip().split(" ", 1))
        for entries in scheme["help"].values()
        for entry in entries.split(";")
    }
    rows = re.findall(r"`([^`]+)` \| ([^|]+) \|", PAGES["docs/reference/labels.md"])
    assert set(rows) == helps
