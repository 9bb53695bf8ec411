"""What a file format yields: grids of text, or documents of labelled text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

#: A row's number, counted from 1 as a spreadsheet does, and its cells from column A on.
Row = tuple[int, list[str]]


class NoResult(str):
    """A formula whose result was not stored, or is an error. It is not a value."""

    __slots__ = ()


class Merge(NamedTuple):
    """A block of merged cells, counted from 1. Only its first cell has text in the rows."""

    first_row: int
    first_column: int
    last_row: int
    last_column: int


@dataclass(frozen=True, slots=True)
class Grid:
    """A sheet, or a text file. Read its rows before asking for the next grid."""

    file: str
    #: Empty for a format that has no sheets.
    sheet: str
    #: In order. Empty rows may be left out.
    rows: Iterator[Row]
    merges: Sequence[Merge] = ()
    #: The columns' names, for JSON and XML, which have no row of headers.
    headers: Sequence[str] = ()
    hidden: bool = False
    #: True for CSV, where the project's own exports guard text that looks like a formula.
    delimited: bool = False


class Document(NamedTuple):
    """One record of a JSON or XML file, flattened so that each value has a header."""

    #: The line on which it starts; in a JSON list, its place in the list.
    row: int
    headers: tuple[str, ...]
    values: list[str]


@dataclass(frozen=True, slots=True)
class Documents:
    file: str
    documents: Iterator[Document]
