"""The files that the ``external`` attributes of a corpus name."""

from pathlib import Path

from transfer.errors import InputError, Place

_DEEPEST_FILE = 10


class ExternalFiles:
    """Only files in or below the corpus's own folder are read, each once."""

    def __init__(self, corpus_file: str) -> None:
        self._folder = Path(corpus_file).parent.resolve()
        self._claimed = {Path(corpus_file).resolve()}

    def claim(self, tag: str, reference: str, place: Place, depth: int) -> Path:
        """The path of a head or subcorpus that may be read. Raises `InputError`."""
        path = Path(place.file).parent / reference.removeprefix("file:")
        if not self._is_in_folder(path):
            cause = f"the external {tag} {reference} is no file in the corpus's folder"
            raise InputError(cause, place)
        if path.resolve() in self._claimed or depth >= _DEEPEST_FILE:
            cause = f"the external {tag} {reference} is named twice, or nested too deep"
            raise InputError(cause, place)
        self._claimed.add(path.resolve())
        return path

    def _is_in_folder(self, path: Path) -> bool:
        try:
            target = path.resolve()
            return target.is_relative_to(self._folder) and target.is_file()
        except (OSError, RuntimeError):
            return False
