"""Kana-kanji conversion."""

import json
import operator
from dataclasses import dataclass, field
from typing import overload

from . import _protocol
from ._client import Client
from ._pool import new_pool
from ._protocol import Lattice
from ._settings import Path, Paths, paths, settings_of


@dataclass(slots=True)
class Clause:
    """A bunsetsu of a conversion."""

    reading: str
    start: int
    """With end, its slice of the conversion's reading."""
    end: int
    text: str
    candidates: list[str] = field(default_factory=list)
    """Ways to write it, by how well they suit its neighbours. The first is its text."""


@dataclass(slots=True)
class Conversion:
    """One way to write a reading."""

    reading: str
    """What you passed, or the kana that won among its readings."""
    text: str
    rank: int
    """Its place in an N-best list, from 1."""
    clauses: list[Clause] = field(repr=False)


class Converter(Client):
    """Turns hiragana into written Japanese, as an input method does. It may be shared as a Parser may.

    The keywords are the flags of `jparse convert`.

    Args:
        user_dict: A user dictionary, or several.
        history: A file of the choices that a user made, which it follows and does not write.
        model: Weights from `jparse train --kana`.
        romaji: Reads keystrokes, such as "kyouhaiitenki".
        forgive: Allows for slips in them, or in kana.
        predict: Lets a conversion go on past what was typed.
        cache_dir: Where compiled dictionaries are kept.
        no_cache: Neither reads nor writes that cache.
    """

    def __init__(
        self,
        *,
        user_dict: Paths | None = None,
        history: Path | None = None,
        model: Path | None = None,
        romaji: bool = False,
        forgive: bool = False,
        predict: bool = False,
        cache_dir: Path | None = None,
        no_cache: bool = False,
    ) -> None:
        settings = settings_of(
            "converter",
            user_dict=paths(user_dict),
            history=history,
            model=model,
            romaji=bool(romaji),
            forgive=bool(forgive),
            predict=bool(predict),
            cache_dir=cache_dir,
            no_cache=bool(no_cache),
        )
        self._pool = new_pool(settings)

    @overload
    def convert(self, reading: str, *, nbest: None = None, candidates: int = 10) -> Conversion: ...
    @overload
    def convert(self, reading: str, *, nbest: int, candidates: int = 10) -> list[Conversion]: ...
    def convert(self, reading: str, *, nbest: int | None = None, candidates: int = 10) -> Conversion | list[Conversion]:
        """Returns the best conversion. With nbest, returns a list of up to so many, best first.

        Only hiragana and ー are converted. Each clause lists up to so many candidates, and 0 saves that work.
        """
        return self._convert(reading, nbest, candidates, is_lattice=False)

    @overload
    def convert_lattice(self, lattice: Lattice, *, nbest: None = None, candidates: int = 10) -> Conversion: ...
    @overload
    def convert_lattice(self, lattice: Lattice, *, nbest: int, candidates: int = 10) -> list[Conversion]: ...
    def convert_lattice(
        self, lattice: Lattice, *, nbest: int | None = None, candidates: int = 10
    ) -> Conversion | list[Conversion]:
        """Is convert for a lattice of readings, as Parser.parse_lattice takes one."""
        return self._convert(_protocol.lattice_text(lattice), nbest, candidates, is_lattice=True)

    def _convert(
        self, text: str, nbest: int | None, candidates: int, is_lattice: bool
    ) -> Conversion | list[Conversion]:
        most = 1 if nbest is None else operator.index(nbest)
        call = _protocol.call("convert", nbest=most, candidates=operator.index(candidates), lattice=is_lattice)
        ranked = [_conversion(result) for result in _protocol.split(self._pool.ask(call, text))]
        return ranked[0] if nbest is None else ranked


def _conversion(result: bytes) -> Conversion:
    keys = json.loads(result)
    return Conversion(keys["reading"], keys["text"], keys["rank"], [Clause(**clause) for clause in keys["clauses"]])
