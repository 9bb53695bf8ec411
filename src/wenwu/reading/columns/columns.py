"""Defines the columns of a table that are read, whatever the profile."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from wenwu.folding import squeeze
from wenwu.reading.columns.rewrites import (
    Rewrite,
)
from wenwu.reading.headers.grammar import Heading
from wenwu.reading.headers.lexicon import Role

REGISTRATION_NUMBER = "generalRegistrationNumber"


@dataclass(frozen=True, slots=True, eq=False)
class Column:
    """A place in the row that holds values."""

    #: Where in the row. A value that a rewrite makes lies beyond the file's own columns.
    index: int
    #: The file's column that findings point to, counted from 1; 0 for a constant.
    number: int
    header: str
    heading: Heading
    #: What separates several values, by the mapping.
    split: str = ""
    #: The headings whose text this column repeats, so that it is withheld when they are.
    echoes: tuple[Heading, ...] = ()
    #: The file's columns that a rewrite takes its text from.
    sources: tuple[int, ...] = ()
    #: True where its header is withheld, whatever its term.
    is_withheld: bool = False


@dataclass(slots=True)
class Columns:
    """What each header says, the columns to read, and the rewrites that fill them."""

    headers: Sequence[str]
    #: For each of the file's own columns: where findings place it, and what it says.
    numbers: Sequence[int]
    headings: list[Heading]
    read: list[Column] = field(default_factory=list)
    rewrites: list[Rewrite] = field(default_factory=list)
    #: The length of a row, with the values that are made.
    width: int = 0
    #: For each column that inference settled, what its header alone says.
    inferred: dict[int, Heading] = field(default_factory=dict)
    #: For each of the file's own columns whose header is withheld, the names that withhold it.
    withheld: dict[int, set[str]] = field(default_factory=dict)
    #: Those of them that are read as empty, so that no other value is made or inferred from them.
    emptied: set[int] = field(default_factory=set)

    def indexes(self, name: str) -> list[int]:
        """The columns that a mapping means by a name."""
        return named_indexes(self.headers, name)

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.read if column.heading.role in roles]

    def add(self, heading: Heading, sources: Sequence[int], split: str = "") -> int:
        """Make room for a value that comes from the given columns, or from none."""
        first = next((column for column in self.read if column.index in sources[:1]), None)
        if first:
            number, header = first.number, first.header
        else:
            number, header = (
                (self.numbers[sources[0]], self.headers[sources[0]]) if sources else (0, "")
            )
        echoes = first.echoes if first else ()
        self.read.append(Column(self.width, number, header, heading, split, echoes, tuple(sources)))
        self.width += 1
        return self.width - 1

    def change(self, column: Column, changed: Column | None) -> None:
        at = self.read.index(column)
        self.read[at : at + 1] = [changed] if changed else []


def named_indexes(headers: Sequence[str], name: str) -> list[int]:
    """Find the columns that a mapping means by a name."""
    exact = [index for index, header in enumerate(headers) if header == name]
    return exact or [at for at, header in enumerate(headers) if squeeze(header) == squeeze(name)]
