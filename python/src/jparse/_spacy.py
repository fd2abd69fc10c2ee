"""Makes spaCy's Docs. The tags and relations come from the child: see AppendTokenRows in internal/render/rows.go."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import spacy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import registry
from spacy.vocab import Vocab

from . import _protocol
from ._parser import Parser

_CALL = _protocol.call("tokens")
_FACTORY = "jparse.Tokenizer.v1"


@dataclass(slots=True)
class _Token:
    head: int
    """The start of the token that it depends on, or its own."""
    start: int
    end: int
    lemma: str
    normal: str
    reading: str
    pos: str
    tag: str
    relation: str
    entity: str
    opens_sentence: bool = False


class Tokenizer:
    """The first step of a pipeline, which here does all the work. spaCy saves it as the Parser's keywords."""

    def __init__(self, vocab: Vocab, parser: Parser) -> None:
        self.vocab = vocab
        self.parser = parser

    def __call__(self, text: str) -> Doc:
        words = []
        for sentence in _protocol.split(self.parser._pool.ask(_CALL, text)):
            tokens = [_Token(*row) for row in json.loads(sentence)]
            if tokens:
                tokens[0].opens_sentence = True
            words += tokens
        return self._doc(text, list(_with_white_space(text, words)))

    def _doc(self, text: str, tokens: list[_Token]) -> Doc:
        if not tokens:
            return Doc(self.vocab)
        index_at = {token.start: index for index, token in enumerate(tokens)}
        has_tree = all(token.relation for token in tokens)
        next_starts = [*(token.start for token in tokens[1:]), len(text)]
        doc = Doc(
            self.vocab,
            words=[text[token.start : token.end] for token in tokens],
            spaces=[token.end < start for token, start in zip(tokens, next_starts, strict=True)],
            lemmas=[token.lemma for token in tokens],
            pos=[token.pos for token in tokens],
            tags=[token.tag for token in tokens],
            morphs=[f"Reading={token.reading}" if token.reading.isalpha() else "" for token in tokens],
            ents=[token.entity for token in tokens],
            heads=[index_at[token.head] for token in tokens] if has_tree else None,
            deps=["ROOT" if token.relation == "root" else token.relation for token in tokens] if has_tree else None,
            sent_starts=None if has_tree else [token.opens_sentence for token in tokens],
        )
        for made, token in zip(doc, tokens, strict=True):
            made.norm_ = token.normal
        return doc

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return json.dumps(self.parser._pool.settings.keywords).encode()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Tokenizer:
        self.parser = Parser(**json.loads(data))
        return self

    def to_disk(self, path: Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).write_bytes(self.to_bytes())

    def from_disk(self, path: Path, *, exclude: Iterable[str] = ()) -> Tokenizer:
        return self.from_bytes(Path(path).read_bytes())


def _with_white_space(text: str, words: list[_Token]) -> Iterator[_Token]:
    """Adds a token for what lies between words, so that the text comes back. One space after a word needs none."""

    def blank(start: int, end: int, head: int, relation: str, entity: str = "O") -> _Token:
        gap = text[start:end]
        return _Token(head, start, end, gap, gap, "", "SPACE", "_SP", relation, entity, opens_sentence=start == 0)

    if not words:
        if text:
            yield blank(0, len(text), 0, "root")
        return
    if words[0].start > 0:
        words[0].opens_sentence = False
        yield blank(0, words[0].start, words[0].start, "dep")
    for word, following in zip(words, [*words[1:], None], strict=True):
        yield word
        start = word.end + text.startswith(" ", word.end)
        end = following.start if following else len(text)
        if start < end:
            entity = following.entity if following and following.entity.startswith("I-") else "O"
            yield blank(start, end, word.start, "dep", entity)


def create_tokenizer() -> Callable[[Language], Tokenizer]:
    """spacy.load finds this through the package's entry point."""
    return lambda nlp: Tokenizer(nlp.vocab, Parser())


registry.tokenizers.register(_FACTORY, func=create_tokenizer)  # for a copy of the package that pip did not install


def load(parser: Parser | None) -> Language:
    nlp = spacy.blank("ja", config={"nlp": {"tokenizer": {"@tokenizers": _FACTORY}}})
    if parser is not None:
        nlp.tokenizer = Tokenizer(nlp.vocab, parser)
    return nlp
