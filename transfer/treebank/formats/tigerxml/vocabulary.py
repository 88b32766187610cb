"""What streaming must know of an XML format: which elements are sentences, and which hold them."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class Vocabulary:
    format_name: str
    sentence: str
    # The root, and the container within it that has the sentences.
    frame: tuple[str, str]
    other_roots: tuple[str, ...] = ()
    # Whether an element outside the sentences is streamed, and does not come whole.
    is_container: Callable[[str], bool]
    # A container that stands right within the frame. If there is one, damage is skipped only as
    # far as the end of its sentence or the next of these, and not as far as the next sentence.
    division: str | None = None


TIGER_XML = Vocabulary(
    format_name="TIGER-XML",
    sentence="s",
    frame=("corpus", "body"),
    other_roots=("body", "subcorpus", "head", "s"),
    is_container=lambda name: name in ("corpus", "body", "subcorpus"),
)
