"""Japanese words, bunsetsu, dependencies and named entities.

    >>> import jparse
    >>> parser = jparse.Parser()
    >>> parser.tokenize("猫が鳴いた。")
    ['猫', 'が', '鳴い', 'た', '。']
    >>> [(chunk.surface, chunk.head) for chunk in parser.parse("猫が鳴いた。").chunks]
    [('猫が', 1), ('鳴いた。', -1)]

The package carries the jparse program, and runs it as a child process. Make one Parser and keep it.
Threads may share it, and it may be pickled or inherited by a fork.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._converter import Clause, Conversion, Converter
from ._errors import Error, LimitError, NoParseError
from ._parser import Parser
from ._results import Argument, Chunk, Entity, Fact, Part, Sentence, Skipped, Tree, Word

if TYPE_CHECKING:
    from spacy.language import Language

__all__ = [
    "Argument",
    "Chunk",
    "Clause",
    "Conversion",
    "Converter",
    "Entity",
    "Error",
    "Fact",
    "LimitError",
    "NoParseError",
    "Parser",
    "Part",
    "Sentence",
    "Skipped",
    "Tree",
    "Word",
    "load_spacy",
]


def load_spacy(parser: Parser | None = None) -> Language:
    """Returns a spaCy pipeline whose Docs have tags, lemmas, heads, relations, sentences and entities.

    They are those of `jparse -f conllu`. Pass a Parser for a user dictionary or another option.
    """
    try:
        from ._spacy import load
    except ModuleNotFoundError as error:
        if error.name != "spacy":
            raise
        raise ModuleNotFoundError("load_spacy needs spaCy: pip install spacy", name="spacy") from None
    return load(parser)


# Tracebacks and pickles then use the public names, which will stay.
for _name in __all__:
    globals()[_name].__module__ = __name__
