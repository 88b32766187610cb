"""The way to the encoder, whose libraries are an extra and slow to import."""

from typing import TYPE_CHECKING

from transfer.errors import UsageError

if TYPE_CHECKING:
    from transfer.stats.network.encoder import Encoder


def encoder_class() -> type["Encoder"]:
    """Raises `UsageError`."""
    try:
        from transfer.stats.network.encoder import Encoder
    # A torch that is installed may still lack its shared libraries.
    except (ImportError, OSError) as error:
        notes = f"the fault: {error}", "install them with: pip install 'tiger-transfer[encoder]'"
        raise UsageError("an encoder needs torch and transformers", notes=notes) from None
    return Encoder
