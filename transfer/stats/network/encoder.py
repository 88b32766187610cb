"""A pretrained Hugging Face encoder as a further input of the network. It needs torch.

The mean of a word's pieces joins the network's other input, and the encoder is trained with the
network, except for its embeddings of word pieces. Tags, labels and decoding are as without it. A
sentence that is too long for the encoder goes through it in windows.
"""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self

import numpy as np
import torch
import transformers
from tokenizers import Tokenizer

from transfer.errors import Place, UsageError
from transfer.stats.common.arrays import Array

_SEED = 1
# Divided by the encoder's width, since wider ones want smaller steps.
_RATE = 0.04
_GREATEST_NORM = 1.0
# The pieces that go through the encoder at once, if it takes as many.
_WINDOW = 256
# Room for the special pieces, and for the offset of some encoders' positions.
_RESERVE = 6


class Encoder:
    def __init__(self, model: Any, tokenizer: Tokenizer) -> None:
        self._device = torch.device("cuda" if torch.cuda.is_available() else "cpu")
        self._model = model.float().to(self._device).eval()
        self._tokenizer = tokenizer
        tokenizer.no_padding()
        tokenizer.no_truncation()
        self.width: int = model.config.hidden_size
        self._window = (
            min(_WINDOW, getattr(model.config, "max_position_embeddings", _WINDOW)) - _RESERVE
        )
        self._optimiser: torch.optim.Optimizer | None = None
        self._last_vectors = torch.zeros(0)

    @classmethod
    def from_folder(cls, folder: Path) -> Self:
        """Nothing is downloaded, and no code in the folder is run. Raises `UsageError`."""
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        options = {"local_files_only": True, "trust_remote_code": False}
        torch.manual_seed(_SEED)
        try:
            model = transformers.AutoModel.from_pretrained(folder, **options)
            tokenizer = transformers.AutoTokenizer.from_pretrained(folder, **options)
            encoder = cls(model, tokenizer.backend_tokenizer)
            encoder.vectors([["a"]], 2)
        # The library raises many kinds, and all mean the same to the user.
        except Exception as error:
            notes = (str(error).strip().partition("\n")[0],)
            cause = "this is no folder with a Hugging Face encoder and its tokenizer"
            raise UsageError(cause, Place(str(folder)), notes) from None
        return encoder

    def vectors(self, sentences: Sequence[Sequence[str]], length: int) -> Array:
        """By position and sentence, the mean of each word's pieces. Position 0 is the root."""
        piece_rows, slot_rows = [], []
        for number, words in enumerate(sentences):
            for window, positions in self._windows(words):
                piece_rows.append(window)
                slot_rows.append([each and each * len(sentences) + number for each in positions])
        pieces = self._padded(piece_rows, self._model.config.pad_token_id or 0)
        slots = self._padded(slot_rows, 0)
        mask = self._padded([[1] * len(row) for row in piece_rows], 0)
        is_training = self._model.training
        with torch.set_grad_enabled(is_training):
            with torch.autocast(
                self._device.type, torch.bfloat16, is_training and self._has_bfloat16()
            ):
                states = self._model(input_ids=pieces, attention_mask=mask).last_hidden_state
            is_word = slots > 0
            slots, states = slots[is_word], states[is_word].float()
            sums = states.new_zeros(length * len(sentences), self.width).index_add(0, slots, states)
            counts = torch.bincount(slots, minlength=len(sums)).clamp(min=1)
            self._last_vectors = (sums / counts[:, None]).reshape(length, len(sentences), -1)
        vectors: Array = self._last_vectors.detach().cpu().numpy()
        return vectors

    def _windows(self, words: Sequence[str]) -> Iterator[tuple[list[int], list[int]]]:
        """The pieces of each, and for each piece the position of its word, or 0."""
        encoding = self._tokenizer.encode(" ".join(words))
        word_ends = np.cumsum([len(word) + 1 for word in words])
        positions = np.searchsorted(word_ends, [end for _, end in encoding.offsets], "right") + 1
        inner = [
            index for index, is_special in enumerate(encoding.special_tokens_mask) if not is_special
        ]
        first, last = (inner[0], inner[-1] + 1) if inner else (0, 0)
        before, after = encoding.ids[:first], encoding.ids[last:]
        for start in range(first, max(last, first + 1), self._window):
            part = slice(start, min(last, start + self._window))
            slots = [0] * len(before) + positions[part].tolist() + [0] * len(after)
            yield (before + encoding.ids[part] + after or [0]), slots or [0]

    def _padded(self, rows: Sequence[list[int]], value: int) -> torch.Tensor:
        longest = max(map(len, rows))
        return torch.tensor(
            [row + [value] * (longest - len(row)) for row in rows], device=self._device
        )

    def _has_bfloat16(self) -> bool:
        if self._device.type == "cuda":
            return bool(torch.cuda.is_bf16_supported())
        # Older releases of torch cannot tell.
        capabilities: dict[str, Any] = getattr(torch.cpu, "get_capabilities", dict)()
        return bool(capabilities.get("avx512_bf16"))

    @contextmanager
    def training(self) -> Iterator[None]:
        """The pieces' own vectors stay as they are: a treebank shows too few of them."""
        torch.manual_seed(_SEED)
        self._model.get_input_embeddings().requires_grad_(False)
        self._optimiser = torch.optim.AdamW(self._trained_weights(), fused=True)
        self._model.train()
        yield
        self._optimiser = None
        # Half precision is enough to store, and a fresh model must act like a loaded one.
        self._model.half().float().eval()

    def _trained_weights(self) -> list[torch.Tensor]:
        return [weights for weights in self._model.parameters() if weights.requires_grad]

    def learn(self, errors: Array, share_of_rate: float) -> None:
        """One step, from the errors of the last `vectors`."""
        assert self._optimiser
        self._optimiser.param_groups[0]["lr"] = share_of_rate * _RATE / self.width
        self._last_vectors.backward(torch.from_numpy(errors).to(self._device))
        torch.nn.utils.clip_grad_norm_(self._trained_weights(), _GREATEST_NORM)
        self._optimiser.step()
        self._optimiser.zero_grad()

    def dump(self) -> dict[str, Any]:
        weights = {
            name: (tensor.half() if tensor.is_floating_point() else tensor).cpu().numpy()
            for name, tensor in self._model.state_dict().items()
        }
        configuration = json.loads(self._model.config.to_json_string(use_diff=False))
        # The folder's path is none of the model's business.
        configuration.pop("_name_or_path", None)
        return {
            "configuration": configuration,
            "tokenizer": self._tokenizer.to_str(),
            "weights": weights,
        }

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        configuration = transformers.AutoConfig.for_model(**data["configuration"])
        model = transformers.AutoModel.from_config(configuration, trust_remote_code=False)
        model.load_state_dict(
            {name: torch.from_numpy(each) for name, each in data["weights"].items()}
        )
        return cls(model, Tokenizer.from_str(data["tokenizer"]))
