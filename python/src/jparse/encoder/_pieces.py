"""Cuts sentences into an encoder's pieces, and finds the pieces of each word."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._serve import Sentence, Span

if TYPE_CHECKING:
    from transformers import PreTrainedTokenizerBase


@dataclass
class Pieces:
    ids: list[int]
    spans: list[Span]

    def of_word(self, word: Span) -> range:
        """Returns the pieces that overlap a word. One that the tokenizer dropped gets its neighbour."""
        first = min(bisect_right(self.spans, word[0], key=lambda span: span[1]), len(self.ids) - 1)
        return range(first, max(first + 1, bisect_left(self.spans, word[1], key=lambda span: span[0])))


def cut(tokenizer: PreTrainedTokenizerBase, sentence: Sentence) -> Pieces:
    """Returns at least one piece, and no special ones."""
    pieces = Pieces([], [])
    if tokenizer.is_fast:
        found = tokenizer(sentence.text, add_special_tokens=False, return_offsets_mapping=True)
        pieces = Pieces(found["input_ids"], found["offset_mapping"])
    else:  # as those of Japanese BERT, which cannot say where a piece is from
        for start, end in sentence.words:
            ids = tokenizer(sentence.text[start:end], add_special_tokens=False)["input_ids"]
            pieces.ids += ids
            pieces.spans += [(start, end)] * len(ids)
    return pieces if pieces.ids else Pieces([tokenizer.unk_token_id or 0], [(0, len(sentence.text))])


def special_pieces(tokenizer: PreTrainedTokenizerBase) -> tuple[list[int], list[int]]:
    """Returns what the encoder expects before a sentence, and after it."""
    found = tokenizer("a", return_special_tokens_mask=True)
    ids, special = found["input_ids"], found["special_tokens_mask"]
    return ids[: special.index(0)], ids[len(ids) - special[::-1].index(0) :]
