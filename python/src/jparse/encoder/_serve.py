"""The exchange with `jparse train`, as docs/training.md specifies it."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import BinaryIO

Span = tuple[int, int]


@dataclass
class Sentence:
    text: str
    words: list[Span]  # in code points


def serve(requests: BinaryIO, answers: BinaryIO, encode: Callable[[list[Sentence]], memoryview]) -> None:
    """Answers until the input ends. `encode` returns a row of little-endian float32 for each word."""
    for line in requests:
        sentences = [Sentence(s["text"], [(start, end) for start, end in s["words"]]) for s in json.loads(line)]
        vectors, words = encode(sentences), sum(len(s.words) for s in sentences)
        answers.write(json.dumps({"words": words, "width": vectors.nbytes // 4 // words}).encode() + b"\n")
        answers.write(vectors)
        answers.flush()
