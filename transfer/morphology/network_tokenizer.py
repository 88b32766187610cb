"""A tokenizer made of networks that write a boundary after each token."""

from collections.abc import Iterator, Sequence

from transfer.morphology.cascade import Cascade, Outputs
from transfer.morphology.lattice import as_lattice, check_size
from transfer.morphology.network import Network
from transfer.morphology.tokens import Token, default_tokens

_BOUNDARIES = ("TB", "@", "\n")
# Stands for the node after a token with which an output ends.
_END = -1


def boundary_of(networks: Sequence[Network]) -> str | None:
    """The symbol with which they end a token."""
    written = {upper for network in networks for upper, lower in network.pairs if upper != lower}
    return next((symbol for symbol in _BOUNDARIES if symbol in written), None)


class NetworkTokenizer:
    def __init__(self, cascade: Cascade, boundary: str) -> None:
        self._cascade = cascade
        self._boundary = boundary

    def tokens(self, sentence: str) -> list[Token]:
        """Outputs that drop a word or a mark are left out."""
        outputs = self._cascade.outputs(sentence)
        tokens = []
        finals = {_END}
        agenda = [0]
        seen = {0, _END}
        while agenda:
            source = agenda.pop()
            for text, target in self._texts_from(source, outputs, sentence):
                start = outputs.offsets[source]
                end = len(sentence) if target == _END else outputs.offsets[target]
                if _drops_a_token(sentence[start:end], text):
                    continue
                if not text:
                    finals.add(source)
                    continue
                tokens.append(Token(text, source, target, *_span(sentence, start, end, text)))
                check_size(len(tokens))
                if target not in seen:
                    seen.add(target)
                    agenda.append(target)
        return as_lattice(tokens, finals)

    def _texts_from(
        self, source: int, outputs: Outputs, sentence: str
    ) -> Iterator[tuple[str, int]]:
        """Each token that begins at a node, with the node after it; no text if none is left."""
        agenda = [(source, "")]
        seen = set(agenda)
        while agenda:
            node, text = agenda.pop()
            if node in outputs.finals:
                yield text.strip(), _END
            for symbol, target in outputs.edges[node]:
                read = sentence[outputs.offsets[node] : outputs.offsets[target]]
                # An @ that the sentence has is no boundary.
                ends_token = symbol == self._boundary and symbol != read.strip()
                if ends_token and text.strip():
                    yield text.strip(), target
                    continue
                step = (target, "" if ends_token else text + symbol)
                if step not in seen:
                    seen.add(step)
                    agenda.append(step)
            self._cascade.check_steps(len(seen))


def _drops_a_token(read: str, written: str) -> bool:
    """Whether a word or a mark has left no trace. To rewrite one is a tokenizer's right."""
    read, written = read.strip().casefold(), written.casefold()
    if read == written:
        return False
    if not written:
        return True
    pieces = [token.text for token in default_tokens(read)]
    if len(pieces) < 2:
        return False
    if written in read:
        return any(piece not in written for piece in pieces)
    return any(set(piece).isdisjoint(written) for piece in pieces)


def _span(sentence: str, start: int, end: int, text: str) -> tuple[int, int]:
    """Where a token stands that was written while `start` to `end` was read."""
    read = sentence[start:end]
    if not read.strip():
        end = start
    else:
        start, end = end - len(read.lstrip()), start + len(read.rstrip())
    if sentence[start:end].casefold() == text.casefold() or not any(map(str.isalnum, text)):
        return start, end
    # How a network aligns the letters of a contraction is chance, so each half gets the whole.
    while start > 0 and sentence[start - 1].isalnum():
        start -= 1
    while end < len(sentence) and sentence[end].isalnum():
        end += 1
    return start, end
