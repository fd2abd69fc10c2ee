"""Parser.pipe. The child parses one batch of texts while the caller reads the results of the batch before."""

import time
from collections.abc import Generator, Iterable, Iterator
from typing import TypeAlias

from . import _protocol
from ._child import Child
from ._errors import Error
from ._pool import Pool
from ._results import Sentence

_Item: TypeAlias = bytes | Exception
"""A text on its way to the child, or its outcome; or else the exception to raise in its turn."""

# A batch is full when each job has this many bytes and texts, so that jobs seldom wait for each other.
_JOB_BYTES = 32 << 10
_JOB_TEXTS = 8
# It is cut short at these, which bound the memory, and the wait when texts arrive slowly.
_MOST_BYTES = 4 << 20
_MOST_JOB_TEXTS = 512
_MOST_SECONDS = 0.1


class Results(Iterator[list[Sentence]]):
    """The sentences of each text. Unlike a generator, it goes on after raising the exception for a text."""

    def __init__(self, pool: Pool, call: bytes, texts: Iterable[str]) -> None:
        self._outcomes = _outcomes(pool, call, _batches(_encoded(iter(texts)), pool.jobs))
        self._index = -1

    def __next__(self) -> list[Sentence]:
        outcome = next(self._outcomes)
        self._index += 1
        if isinstance(outcome, Exception):
            raise outcome
        if outcome.startswith(_protocol.FAILURE):
            raise _protocol.exception(outcome, self._index)
        return list(map(Sentence, _protocol.split(outcome)))

    def close(self) -> None:
        """Stops early, as a generator's close does. Dropping the iterator does the same."""
        self._outcomes.close()


def _encoded(texts: Iterator[str]) -> Iterator[_Item]:
    """Yields an exception in its place, so that it is raised only after the results before it."""
    try:
        for index, text in enumerate(texts):
            try:
                yield _protocol.encode(text, index)
            except (TypeError, UnicodeError, Error) as error:
                yield error
    except Exception as error:
        yield error


def _batches(texts: Iterator[_Item], jobs: int) -> Iterator[list[_Item]]:
    """The first batches are small, so that the first result comes soon."""
    most_texts = jobs
    while True:
        batch, size, deadline = [], 0, time.monotonic() + _MOST_SECONDS
        for text in texts:
            batch.append(text)
            size += len(text) if isinstance(text, bytes) else 0
            is_full = size >= _JOB_BYTES * jobs and len(batch) >= _JOB_TEXTS * jobs
            if is_full or size >= _MOST_BYTES or len(batch) >= most_texts or time.monotonic() > deadline:
                break
        if not batch:
            return
        yield batch
        most_texts = min(4 * most_texts, _MOST_JOB_TEXTS * jobs)


def _outcomes(pool: Pool, call: bytes, batches: Iterator[list[_Item]]) -> Generator[_Item, None, None]:
    batch = next(batches, None)
    if batch is None:
        return
    with pool.lend() as child:
        _send(child, call, batch)
        for following in batches:
            outcomes = _receive(child, batch)
            _send(child, call, following)
            yield from outcomes
            batch = following
        outcomes = _receive(child, batch)
    yield from outcomes


def _send(child: Child, call: bytes, batch: list[_Item]) -> None:
    texts = [text if isinstance(text, bytes) else b"" for text in batch]
    child.send(call + _protocol.FIELD_END.join(texts) + _protocol.REQUEST_END)


def _receive(child: Child, batch: list[_Item]) -> list[_Item]:
    """If the child cannot answer, each text of the batch fails, so that none is passed over in silence."""
    try:
        outcomes = _protocol.split(child.receive(), _protocol.OUTCOME_END) or [b""]
    except Error as error:
        return [Error(*error.args) for _ in batch]
    return [outcome if isinstance(text, bytes) else text for text, outcome in zip(batch, outcomes, strict=True)]
