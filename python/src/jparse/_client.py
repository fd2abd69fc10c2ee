"""What a Parser and a Converter have in common."""

from typing import TypeVar

from ._pool import Pool

_Self = TypeVar("_Self", bound="Client")


class Client:
    """The owner of some child processes."""

    _pool: Pool

    def close(self) -> None:
        """Ends the child processes now. A later call starts another.

        They also end when this object is collected, and when Python exits.
        """
        self._pool.close()

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        keywords = ", ".join(f"{name}={value!r}" for name, value in self._pool.settings.keywords.items())
        return f"{type(self).__name__}({keywords})"
