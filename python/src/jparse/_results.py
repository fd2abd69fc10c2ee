"""What a Parser returns.

The child sends a word or a chunk as an array, in the order of the fields here: see internal/render/rows.go.
Users keep those arrays in pickles, so a new field goes last and has a default.
"""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from itertools import starmap

from . import _protocol
from ._errors import LimitError
from ._pool import Pool
from ._settings import settings_of


@dataclass(slots=True)
class Part:
    """A shorter word inside a compound."""

    surface: str
    start: int
    end: int
    normal: str


@dataclass(slots=True)
class Word:
    """A morpheme. White space is not a word."""

    surface: str
    """The word as it was written."""
    start: int
    """With end, its slice of the string that you passed."""
    end: int
    pos: list[str]
    """The part of speech in IPADIC's tags, from the most general level: ["名詞", "一般"]."""
    lemma: str
    """The dictionary form."""
    normal: str
    """One spelling for all the ways to write the word, for counting and search."""
    reading: str
    """How it is read here, in katakana, or "" if that is not known."""
    pronunciation: str = field(repr=False)
    """What is said: ワ for the particle は."""
    features: str = field(repr=False)
    """The dictionary's whole entry, as MeCab prints it."""
    unknown: bool = field(repr=False)
    """Whether no dictionary lists the word."""
    parts: list[Part] = field(default_factory=list, repr=False)
    """The shorter words in a compound, under mode="index"."""


@dataclass(slots=True)
class Chunk:
    """A bunsetsu: content words with the function words after them."""

    surface: str
    start: int
    end: int
    words: list[int] = field(repr=False)
    """The index of its first word, and the index after its last. Sentence.words_of gives the words."""
    head: int
    """The index of the chunk that it depends on, or -1 for the root."""
    term: str
    """Its content in dictionary form, such as 電池 or 長持ちする."""
    particle: str = field(repr=False)
    """The particles after the term, such as は or には."""
    label: str = field(repr=False)
    """The kind of its arc: "D" for a plain one, "P" for coordination and "A" for apposition."""
    role: str
    """The case that it fills in its head, such as ガ or ヲ, or "" for none."""
    gap: str = field(repr=False)
    """The case that its head fills in it: in 花子が読んでいる本, 読んでいる has ヲ."""
    negated: bool
    confidence: float | None = field(repr=False)
    """The probability that this is a bunsetsu. It is None under no_confidence=True."""
    head_confidence: float | None = field(repr=False)
    """The probability that it is one and depends on head."""


@dataclass(slots=True)
class Entity:
    """A named entity. It may start or end inside a word."""

    surface: str
    start: int
    end: int
    type: str
    """PERSON, LOCATION, ORGANIZATION, ARTIFACT, DATE, TIME, MONEY or PERCENT."""
    value: str = ""
    """What it stands for, such as "2024-04-01", "15:30", "99 USD" or "4.5", or "" if the text does not settle that."""
    confidence: float | None = field(default=None, repr=False)
    """The probability that just this span is an entity of this type. It is None under no_confidence=True."""


@dataclass(slots=True)
class Argument:
    """A bunsetsu that fills a case of a predicate, whether or not an arc joins the two."""

    chunk: int
    term: str
    role: str
    """The case as on the surface, such as ガ or ヲ. So the subject of a passive has ガ."""
    idiom: bool
    """Whether it is part of the predicate, as 気 is of 気になる."""


@dataclass(slots=True)
class Fact:
    """A predicate with all its arguments that stand in the sentence."""

    chunk: int
    """The index of its bunsetsu."""
    predicate: str
    """Its dictionary form, in the active voice: 買う, 建設する or 気になる."""
    arguments: list[Argument]
    voice: str
    """One of "passive", "causative", "causative-passive" and "potential", or "" for the active."""
    tense: str
    """Either "past" or ""."""
    mood: str
    """One of "question", "request", "wish", "condition", "guess" and "hearsay", or "" for a plain statement."""
    negated: bool

    def terms(self, role: str) -> list[str]:
        """Returns those of the arguments in one case, such as "ガ", without the noun of an idiom."""
        return [argument.term for argument in self.arguments if argument.role == role and not argument.idiom]


@dataclass(slots=True)
class Skipped:
    """Text that a parse passed over."""

    surface: str
    start: int
    end: int


@dataclass(slots=True, repr=False)
class Tree:
    """A node of the phrase structure that your own grammar gives."""

    symbol: str
    start: int
    end: int
    text: str
    """What a word covers. It is "" above the words."""
    args: str
    """The symbol's arguments, as a grammar writes them."""
    trace: bool
    """Whether the symbol is missing here, and stands elsewhere."""
    children: list[Tree]

    def __repr__(self) -> str:
        inside = " ".join(child.symbol or repr(child.text) for child in self.children) or repr(self.text)
        return f"<Tree {self.symbol} -> {inside}>"


class Sentence:
    """One analysis of one sentence. Its words and chunks become objects when you first read them."""

    # Each is set on the instance when it is decoded.
    _own: tuple[str, int, int, int, int, int] | None = None
    _words: list[Word] | None = None
    _chunks: list[Chunk] | None = None
    _entities: list[Entity] | None = None
    _tree: Tree | None = None
    _facts: list[Fact] | None = None

    def __init__(self, result: bytes) -> None:
        """Only a Parser makes sentences."""
        self._result = result

    def _section(self, index: int) -> str:
        result, start = self._result, 0
        for _ in range(index):
            start = result.index(_protocol.SECTION_END, start) + 1
        return result[start : result.index(_protocol.SECTION_END, start)].decode()

    def _later_rows(self, index: int) -> list[list[object]]:
        """Returns those of a section that a result may lack."""
        has_section = self._result.count(_protocol.SECTION_END) > index
        return _protocol.decode(self._section(index))[0] if has_section else []

    def _own_row(self) -> tuple[str, int, int, int, int, int]:
        if self._own is None:
            self._own = tuple(_protocol.decode(self._section(0))[0])
        return self._own

    @property
    def text(self) -> str:
        """The sentence as it was written, without any markup."""
        return self._own_row()[0]

    @property
    def start(self) -> int:
        """With end, its slice of the string that you passed."""
        return self._own_row()[1]

    @property
    def end(self) -> int:
        """The offset after its last character."""
        return self._own_row()[2]

    @property
    def line(self) -> int:
        """The line of the document on which it starts, from 1."""
        return self._own_row()[3]

    @property
    def rank(self) -> int:
        """Its place in an N-best list, from 1."""
        return self._own_row()[4]

    @property
    def cost(self) -> int:
        """Ranks the analyses of one text: the lower, the likelier."""
        return self._own_row()[5]

    @property
    def words(self) -> list[Word]:
        """Its words, in order."""
        if self._words is None:
            words = list(starmap(Word, _protocol.decode(self._section(1))[0]))
            for word in words:
                if word.parts:
                    word.parts = list(starmap(Part, word.parts))  # type: ignore[arg-type] # they are still arrays
            self._words = words
        return self._words

    @property
    def chunks(self) -> list[Chunk]:
        """Its bunsetsu, if the grammar has them."""
        if self._chunks is None:
            self._chunks = list(starmap(Chunk, _protocol.decode(self._section(2))[0]))
        return self._chunks

    @property
    def entities(self) -> list[Entity]:
        """Its named entities, in order. They do not overlap."""
        if self._entities is None:
            self._entities = list(starmap(Entity, _protocol.decode(self._section(3))[0]))
        return self._entities

    @property
    def facts(self) -> list[Fact]:
        """Who did what, in the order of the predicates. It is empty unless the Parser was made with facts=True."""
        if self._facts is None:
            facts = list(starmap(Fact, self._later_rows(6)))
            for fact in facts:
                fact.arguments = list(starmap(Argument, fact.arguments))  # type: ignore[arg-type] # still arrays
            self._facts = facts
        return self._facts

    @property
    def skipped(self) -> list[Skipped]:
        """The stretches that the parse passed over, if the Parser was made with skip."""
        return list(starmap(Skipped, self._later_rows(5)))

    @property
    def tree(self) -> Tree | None:
        """Its phrase structure, under a grammar of your own that has no bunsetsu. Otherwise None."""
        if self._tree is None:
            # Each node comes after its children, and says how many it has.
            built: list[Tree] = []
            for symbol, start, end, text, args, trace, children in _protocol.decode(self._section(4))[0]:
                first = len(built) - children
                built[first:] = [Tree(symbol, start, end, text, args, trace, built[first:])]
            self._tree = built[0] if built else None
        return self._tree

    def words_of(self, chunk: Chunk) -> list[Word]:
        """Returns the words of one of its chunks."""
        first, end = chunk.words
        return self.words[first:end]

    def __eq__(self, other: object) -> bool:
        return self._result == other._result if isinstance(other, Sentence) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._result)

    def __repr__(self) -> str:
        return f"<Sentence {self.text!r}>"

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_tree": None}  # which may be too deep to pickle

    def _repr_svg_(self) -> str | None:
        """Returns the picture that a notebook shows, or None if the sentence is too large for one."""
        keys = {name: getattr(self, name) for name in ("text", "words", "chunks", "entities", "tree")}
        try:
            encoded = json.dumps(keys, default=asdict, ensure_ascii=False)
            picture: str = json.loads(Pool(settings_of("parser")).ask(_protocol.call("draw"), encoded))
        except (LimitError, RecursionError):
            return None
        return picture
