"""The package's exceptions. Each can be pickled, so that it can leave a worker process."""

from collections.abc import Iterable


class Error(Exception):
    """A file that cannot be loaded, a text that cannot be analysed, or a child process that keeps dying."""


class LimitError(Error):
    """A text needs more work or memory than one text may have."""


class NoParseError(Error):
    """Your grammar rejects a sentence. The default grammar never does."""

    offset: int
    """The furthest place in your string that any analysis reached."""
    expected: list[str]
    """The symbols that could have come there. "$" is the end."""

    def __init__(self, message: str, offset: int = 0, expected: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.offset = offset
        self.expected = list(expected)
