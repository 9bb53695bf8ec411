"""Defines what a file format yields: grids of text, or documents of labelled text."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from wenwu.reading import limits

_OPENING_ROWS = 100

#: A row's number, counted from 1 as a spreadsheet does, and its cells from column A on.
Row = tuple[int, list[str]]


class NoResult(str):
    """A formula whose result was not stored, or is an error. It is not a value."""

    __slots__ = ()


class RichText(str):
    """A cell's text, with what the workbook knows of it beside the characters."""

    #: The number that is stored, for a date and for a number that may have lost a final zero.
    number: float | None = None
    is_date: bool = False
    #: Where its hyperlink leads.
    address: str = ""
    #: True where some of it is struck through.
    struck: bool = False


def enriched(text: str, **facts: object) -> str:
    """Return the text with more of `RichText`'s attributes set. Empty facts are ignored.

    >>> enriched("见图", address="https://example.org/1.jpg").address
    'https://example.org/1.jpg'
    """
    facts = {name: fact for name, fact in facts.items() if fact}
    if not facts or not text or isinstance(text, NoResult):
        return text
    rich = RichText(text)
    vars(rich).update(getattr(text, "__dict__", {}), **facts)
    return rich


class Merge(NamedTuple):
    """A block of merged cells, counted from 1. Only its first cell has text in the rows."""

    first_row: int
    first_column: int
    last_row: int
    last_column: int


def _normalised(merges: Iterable[Merge]) -> list[Merge]:
    """Put each merge's corners in order and on the sheet. Of two that overlap, keep the first.

    >>> _normalised([Merge(4, 2, 0, 2), Merge(3, 1, 3, 2), Merge(9, 9, 9, 9)])
    [Merge(first_row=1, first_column=2, last_row=4, last_column=2)]
    """
    ordered = []
    for merge in merges:
        (top, bottom), (left, right) = sorted(merge[::2]), sorted(merge[1::2])
        ordered.append(Merge(max(top, 1), max(left, 1), bottom, min(right, limits.COLUMNS)))
    kept = []
    covered_down_to = [0] * (limits.COLUMNS + 1)
    for merge in sorted(ordered):
        top, left, bottom, right = merge
        is_block = top <= bottom and left <= right and (top, left) != (bottom, right)
        if is_block and max(covered_down_to[left : right + 1]) < top:
            covered_down_to[left : right + 1] = [bottom] * (right - left + 1)
            kept.append(merge)
    return kept


@dataclass(frozen=True, slots=True)
class Grid:
    """A sheet, or a text file. Read its rows before asking for the next grid."""

    file: str
    #: Empty for a format that has no sheets.
    sheet: str
    #: In order. Empty rows may be left out.
    rows: Iterator[Row]
    #: In order, and none overlapping. They may reach past the header, a row or the last row.
    merges: Sequence[Merge] = ()
    #: The columns' names, for JSON and XML, which have no row of headers.
    headers: Sequence[str] = ()
    hidden: bool = False
    #: True for CSV, where the project's own exports guard text that looks like a formula.
    delimited: bool = False
    #: True for `标签：值` text, whose rows are a label and its value.
    labelled: bool = False
    #: Counted from 1. A row is entered here no later than it is read.
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)

    def __post_init__(self) -> None:
        object.__setattr__(self, "merges", _normalised(self.merges))


class Document(NamedTuple):
    """One record of a JSON or XML file, flattened so that each value has a header."""

    #: In JSON Lines its line; otherwise its place among the records.
    row: int
    headers: tuple[str, ...]
    values: list[str]


@dataclass(frozen=True, slots=True)
class Documents:
    file: str
    documents: Iterator[Document]


class SheetOrigin(NamedTuple):
    """What a marked sheet must know of its original, to be read as that was."""

    #: Empty for a format that has no sheets.
    sheet: str
    file: str
    #: The terms whose columns the original did not have.
    added: tuple[str, ...] = ()


def last_part(path: str) -> str:
    """Give the file's name in a path that may come from any system."""
    return path.replace("\\", "/").rpartition("/")[2]


def any_filled(cells: list[str], places: Iterable[int]) -> bool:
    """Tell whether a row has more than white space in any of these places."""
    for place in places:  # noqa: SIM110 - any() takes three times as long, for every row.
        if cells[place].strip():
            return True
    return False


def opening_rows(rows: Iterator[Row]) -> list[Row]:
    """Takes the first rows that are not empty, in which a header is looked for."""
    return list(islice((row for row in rows if any(map(str.strip, row[1]))), _OPENING_ROWS))


class ColumnNumbers:
    """Gives each header of a file's documents a column, in the order in which they are met."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._numbers: dict[tuple[str, int], int] = {}

    @property
    def headers(self) -> list[str]:
        return [header for header, _ in self._numbers]

    def of(self, headers: Sequence[str]) -> tuple[int, ...]:
        repeats: Counter[str] = Counter()
        found = []
        for header in headers:
            repeats[header] += 1
            found.append(
                self._numbers.setdefault((header, repeats[header]), len(self._numbers) + 1)
            )
        if len(self._numbers) > limits.COLUMNS:
            raise limits.too_many_columns(self._file, 0)
        return tuple(found)
