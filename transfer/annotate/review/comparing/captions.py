"""What the page says of where the two trees of a comparison are from."""

from pathlib import Path

from transfer.annotate.storage.ledger import Version


def file_captions(ours: Path, theirs: Path) -> tuple[str, str]:
    """Their names, with as many folders as tell them apart.

    >>> file_captions(Path("job/kim/a.xml"), Path("job/lee/a.xml"))
    ('kim/a.xml', 'lee/a.xml')
    """
    our_parts, their_parts = ours.absolute().parts, theirs.absolute().parts
    count = 1
    while our_parts != their_parts and our_parts[-count:] == their_parts[-count:]:
        count += 1
    return Path(*our_parts[-count:]).as_posix(), Path(*their_parts[-count:]).as_posix()


def conflict_captions(waiting: Version, path: Path) -> tuple[str, str]:
    """For the tree that stands, and the one that waits."""
    outside = f"{path.name}, as changed from outside"
    if waiting.is_before_decision:
        return "With the reading that you chose", "Yours, from before that decision"
    if waiting.is_from_outside:
        return "Yours", outside
    return outside, "Yours, from before that change"
