"""Finding the test files in a folder, and the grammar that a test file belongs to."""

from collections.abc import Iterable
from pathlib import Path

from transfer.errors import InputError, Place, UsageError, ignore_message
from transfer.grammar.loading import SUFFIX
from transfer.grammar.reading.sections import CONFIG
from transfer.grammar.recognising import section_kinds
from transfer.regression.count_files import read_sentences
from transfer.system.input_options import InputOptions
from transfer.system.wording import one_of

# XLE writes its counts into a copy of the test file.
_COPY = ".new"
SUFFIXES = (SUFFIX, _COPY)


def count_files_among(files: Iterable[Path], options: InputOptions) -> list[Path]:
    """Those with counts; and those without that are named as tests, unless a copy has them."""
    found = []
    for path in files:
        if path.suffix not in SUFFIXES or section_kinds(path, options):
            continue
        is_named_as_test = "test" in f"{path.parent.name} {path.name}".lower()
        has_copy = path.with_name(path.name + _COPY).exists()
        if (is_named_as_test and not has_copy) or _has_counts(path, options):
            found.append(path)
    return found


def grammar_beside(test_file: Path, options: InputOptions) -> Path:
    """The one root file in its folder, else in the folder above. Raises `UsageError`."""
    for folder in (test_file.parent, test_file.resolve().parent.parent):
        candidates = sorted(folder.glob(f"*{SUFFIX}"))
        roots = [path for path in candidates if CONFIG in section_kinds(path, options)]
        if len(roots) == 1:
            return roots[0]
        if roots:
            cause = f"the grammar could be {one_of(map(str, roots))}; name it with --grammar"
            raise UsageError(cause, Place(str(test_file)))
    cause = "there is no grammar beside this test file; name one with --grammar"
    raise UsageError(cause, Place(str(test_file)))


def _has_counts(path: Path, options: InputOptions) -> bool:
    try:
        return any(sentence.count for sentence in read_sentences(path, ignore_message, options))
    except InputError:
        # Running it will tell what is wrong with it.
        return True
