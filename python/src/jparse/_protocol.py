"""The bytes that go to the child and come back. internal/child/serve.go describes them."""

import json
from collections.abc import Mapping
from typing import TypeAlias

from ._errors import Error, LimitError, NoParseError

FIELD_END = b"\xfe"
REQUEST_END = b"\xff"
SECTION_END = b"\x1f"
RESULT_END = b"\x1e"
OUTCOME_END = b"\x1d"
ANSWER_END = b"\n"
FAILURE = b"!"

MAX_TEXT = 32 << 20
"""The most bytes in one text, as in a line that the command reads."""

Lattice: TypeAlias = Mapping[str, object]
"""A line of `--input-format lattice`: {"edges": [{"from": 0, "to": 1, "text": "き", "cost": 0}]} or {"texts": […]}."""

decode = json.JSONDecoder().raw_decode
"""Returns the JSON value that starts a string, and its end. json.loads would also look for white space."""


def call(op: str, **arguments: str | int | list[str]) -> bytes:
    """Returns the start of a request."""
    return json.dumps({"op": op, **arguments}).encode() + FIELD_END


def encode(text: str, index: int | None = None) -> bytes:
    """Returns a text as a request carries it. If it is one of many, an exception gives its index."""
    try:
        encoded = str.encode(text)
    except TypeError:
        raise TypeError(f"{_name_of(index)} must be a str, not {type(text).__name__}") from None
    except UnicodeEncodeError as error:
        error.reason = f"{_name_of(index)} has a lone surrogate"
        raise
    if len(encoded) > MAX_TEXT:
        raise LimitError(f"{_name_of(index)} has more than {MAX_TEXT >> 20} MiB in UTF-8")
    return encoded


def lattice_text(lattice: Lattice) -> str:
    """Returns the text that stands for a lattice. NumPy's numbers are taken as floats."""
    return json.dumps(dict(lattice), ensure_ascii=False, default=float)


def _name_of(index: int | None) -> str:
    return "the text" if index is None else f"the text at index {index}"


def exception(outcome: bytes, index: int | None = None) -> Exception:
    """Returns the exception for an outcome that starts with FAILURE."""
    failure = json.loads(outcome[len(FAILURE) :])
    message = failure["message"] if index is None else f"{_name_of(index)}: {failure['message']}"
    if failure["kind"] == "no-parse":
        return NoParseError(message, failure["offset"], failure["expected"])
    return {"limit": LimitError, "wrong-call": ValueError}.get(failure["kind"], Error)(message)


def split(data: bytes, separator: bytes = RESULT_END) -> list[bytes]:
    """Is bytes.split, except that no bytes give no parts. It is quicker for long parts, since find uses memchr."""
    parts, start = [], 0
    while (end := data.find(separator, start)) >= 0:
        parts.append(data[start:end])
        start = end + 1
    if data:
        parts.append(data[start:])
    return parts
