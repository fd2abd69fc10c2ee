"""Turns the keywords of a Parser or a Converter into the child's flags."""

import operator
import os
from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias

Path: TypeAlias = str | os.PathLike[str]
Paths: TypeAlias = Path | Iterable[Path]
Service: TypeAlias = Literal["parser", "converter"]
Keywords: TypeAlias = dict[str, str | int | list[str]]


class Settings(NamedTuple):
    """All that it takes to start a child again, here or in another process."""

    service: Service
    keywords: Keywords
    """Those that were given, as values that JSON has."""
    folder: str | None
    """Where relative paths start, even if the program changes its folder later."""
    identity: str
    """Shared only by copies of one Parser. Two with equal keywords may have read a file at different times."""

    def flags(self) -> list[str]:
        flags = [f"--service={self.service}"]
        for keyword, value in self.keywords.items():
            if isinstance(value, list):  # which the flag reads as a row of CSV
                value = ",".join('"' + item.replace('"', '""') + '"' for item in value)
            flags.append(f"--{keyword.replace('_', '-')}={value}")
        return flags


def settings_of(service: Service, **keywords: Path | int | list[str] | None) -> Settings:
    """Returns the settings for keywords that are named as flags are. None, False and [] mean the default."""
    given: Keywords = {}
    for keyword, value in keywords.items():
        if isinstance(value, str | os.PathLike):
            given[keyword] = os.fsdecode(value)
        elif value is not None and value is not False and value != []:
            given[keyword] = value
    try:
        folder = os.getcwd()
    except OSError:  # it was deleted
        folder = None
    return Settings(service, given, folder, os.urandom(16).hex())


def paths(files: Paths | None) -> list[str]:
    """Returns one file, or several, as a list."""
    if isinstance(files, str | os.PathLike):
        files = [files]
    return [os.fsdecode(file) for file in files or ()]


def count(number: int | None) -> int | None:
    """Returns NumPy's integers as Python's, and raises TypeError for what is no integer."""
    return None if number is None else operator.index(number)
