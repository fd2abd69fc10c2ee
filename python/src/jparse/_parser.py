"""The Parser."""

import functools
import operator
from collections.abc import Iterable, Iterator
from typing import Literal, TypeAlias, overload

from . import _pipe, _protocol
from ._client import Client
from ._pool import new_pool
from ._protocol import Lattice
from ._results import Sentence
from ._settings import Path, Paths, count, paths, settings_of

Form: TypeAlias = Literal["surface", "lemma", "normal", "reading", "pronunciation"]
Markup: TypeAlias = Literal["text", "html", "markdown", "srt", "vtt"]

_PARSE = _protocol.call("parse")


class Parser(Client):
    """Analyses Japanese text. Threads may share a Parser, and it may be pickled or inherited by a fork.

    The keywords are the flags of the jparse command. A file that cannot be loaded raises Error, and a
    doubtful row of a user dictionary gives a UserWarning.

    Args:
        user_dict: A user dictionary, or several: CSV, or the file of an input method, MeCab or Sudachi.
        mode: "search" cuts compounds into their parts. "index" keeps them whole, and gives their parts too.
        synonyms: A file in Solr's or Sudachi's format, or several. A group shares one normal form.
        grammar: A grammar file, or a shipped grammar such as "words".
        partial: Gives a sentence outside your grammar the fewest pieces that cover it, and no exception.
        skip: Lets your grammar pass over text, such as a filler, at this cost for each character.
        dict: Another system dictionary: "ipa", a folder of MeCab's source files, or kagome's .dict file.
        model: Weights or probabilities from `jparse train`.
        facts: Finds each sentence's facts: its predicates with their arguments, voice, tense and mood.
        no_confidence: Leaves the confidences out, which saves a little time.
        wide: Takes the best analysis from the wide beams too, so that costs in an N-best list never fall.
        engine: The parsing algorithm. All give the same trees.
        max_steps: The most work for one sentence, past which it raises LimitError.
        jobs: How many cores pipe uses, and how many threads can parse at once. The default is all cores.
        cache_dir: Where compiled dictionaries and large grammars are kept.
        no_cache: Neither reads nor writes that cache.
    """

    def __init__(
        self,
        *,
        user_dict: Paths | None = None,
        mode: Literal["normal", "search", "index"] | None = None,
        synonyms: Paths | None = None,
        grammar: Path | None = None,
        partial: bool = False,
        skip: int | None = None,
        dict: Path | None = None,
        model: Path | None = None,
        facts: bool = False,
        no_confidence: bool = False,
        wide: bool = False,
        engine: Literal["glr", "two-stack", "left-corner"] | None = None,
        max_steps: int | None = None,
        jobs: int | None = None,
        cache_dir: Path | None = None,
        no_cache: bool = False,
    ) -> None:
        settings = settings_of(
            "parser",
            user_dict=paths(user_dict),
            mode=mode,
            synonyms=paths(synonyms),
            grammar=grammar,
            partial=bool(partial),
            skip=count(skip),
            dict=dict,
            model=model,
            facts=bool(facts),
            no_confidence=bool(no_confidence),
            wide=bool(wide),
            engine=engine,
            max_steps=count(max_steps),
            jobs=count(jobs),
            cache_dir=cache_dir,
            no_cache=bool(no_cache),
        )
        self._pool = new_pool(settings)

    def tokenize(self, text: str, *, form: Form = "surface", pos: str | Iterable[str] = ()) -> list[str]:
        """Returns the words of a text, which may have any number of sentences and lines.

        Unless the Parser was given a grammar, this finds words alone, which is about three times as fast.
        A few of them differ from those of parse, whose syntax can overrule the dictionary.

        Args:
            form: How to spell each word. One with no known reading stays as it was written.
            pos: Keeps only these parts of speech, such as ["名詞-固有名詞", "動詞"] or "名詞,動詞".
        """
        call = _tokenize_call(form, pos if isinstance(pos, str) else tuple(pos or ()))
        words: list[str] = _protocol.decode(self._pool.ask(call, text).decode())[0]
        return words

    @overload
    def parse(self, text: str, *, nbest: None = None) -> Sentence: ...
    @overload
    def parse(self, text: str, *, nbest: int) -> list[Sentence]: ...
    def parse(self, text: str, *, nbest: int | None = None) -> Sentence | list[Sentence]:
        """Returns the best analysis of one sentence. With nbest, returns a list of up to so many, best first.

        The whole text is taken as one sentence. For running text, use parse_document.
        """
        if nbest is None:
            return Sentence(self._pool.ask(_PARSE, text))
        return self._sentences(_protocol.call("rank", nbest=operator.index(nbest)), text)

    @overload
    def parse_lattice(self, lattice: Lattice, *, nbest: None = None) -> Sentence: ...
    @overload
    def parse_lattice(self, lattice: Lattice, *, nbest: int) -> list[Sentence]: ...
    def parse_lattice(self, lattice: Lattice, *, nbest: int | None = None) -> Sentence | list[Sentence]:
        """Is parse for the alternatives of a recogniser. A sentence's text is that of the path that won.

        The lattice is {"edges": [{"from": 0, "to": 1, "text": "き", "cost": 400}, …]}, or {"texts": […]} with a
        text and a cost in each. A cost is -800 ln p, and may be left out. A malformed lattice raises ValueError.
        """
        call = _protocol.call("rank", nbest=1 if nbest is None else operator.index(nbest), lattice=True)
        ranked = self._sentences(call, _protocol.lattice_text(lattice))
        return ranked[0] if nbest is None else ranked

    def next(self, text: str) -> list[str]:
        """Returns the characters that can follow the beginning of a sentence, under a grammar of your own.

        The last is "" if the text is a sentence already. A class of characters is named in brackets, as "[digit]".
        """
        terminals: list[str] = _protocol.decode(self._pool.ask(_protocol.call("next"), text).decode())[0]
        return terminals

    def parse_document(self, text: str, *, markup: Markup | None = None) -> list[Sentence]:
        """Finds the sentences of running text, or the prose in markup, and analyses each.

        Every start and end counts from the beginning of text.
        """
        return self._sentences(_document_call(markup), text)

    def pipe(self, texts: Iterable[str], *, markup: Markup | None = None) -> Iterator[list[Sentence]]:
        """Yields what parse_document returns for each text, in order, working on all cores.

        It reads texts only a batch or two ahead. A text that fails raises its exception in its turn, and
        the iterator can go on after that.
        """
        if isinstance(texts, str):
            raise TypeError("pipe takes many texts; use parse_document for one")
        return _pipe.Results(self._pool, _document_call(markup), texts)

    def _sentences(self, call: bytes, text: str) -> list[Sentence]:
        return list(map(Sentence, _protocol.split(self._pool.ask(call, text))))


@functools.lru_cache(maxsize=64)
def _tokenize_call(form: str, pos: str | tuple[str, ...]) -> bytes:
    if isinstance(pos, str):
        pos = tuple(filter(None, pos.split(",")))
    return _protocol.call("tokenize", form=form, pos=list(pos))


@functools.lru_cache(maxsize=8)
def _document_call(markup: str | None) -> bytes:
    return _protocol.call("document", markup=markup or "")
