"""Reads the user's own rows again, for a report that hands them back."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from wenwu.reading import rules
from wenwu.reading.account import ColumnStatus, FileAccount
from wenwu.reading.columns.decisions import Decisions
from wenwu.reading.columns.record_builder import RecordBuilder
from wenwu.reading.files.detect import open_contents
from wenwu.reading.files.grid import ColumnNumbers, Document, Documents, Grid, Row
from wenwu.reading.options import ReadOptions
from wenwu.reading.read_file import read_entries

__all__ = ["Grid", "read_grids"]

_Hidden = dict[tuple[str, int], set[int]]


def read_grids(path: Path, options: ReadOptions) -> Iterator[Grid]:
    """Yield every sheet, read or not. Withheld cells are empty."""
    options = options.for_file(path)
    with open_contents(path, options, FileAccount(str(path))) as parts:
        hidden: _Hidden | None = None
        for part in parts:
            if isinstance(part, Documents):
                yield _as_grid(part, path, options)
                continue
            if hidden is None:
                hidden = _withheld(path, options)
            yield replace(part, rows=_without(part, hidden)) if hidden else part


def _withheld(path: Path, options: ReadOptions) -> _Hidden:
    hidden: _Hidden = defaultdict(set)
    if options.withhold:
        account = FileAccount(str(path))
        for builder, entry in read_entries(path, options, account):
            for row, column in builder.withheld_cells(entry):
                hidden[builder.sheet, row].add(column)
        # A note or a total may have something in a withheld column too.
        for sheet in account.sheets:
            columns = {c.column for c in sheet.columns if c.status is ColumnStatus.WITHHELD}
            for finding in account.findings:
                if finding.sheet == sheet.name and finding.rule in (
                    rules.ROW_FOOT,
                    rules.ROW_UNREAD,
                ):
                    hidden[sheet.name, finding.row] |= columns
    return hidden


def _without(grid: Grid, hidden: _Hidden) -> Iterator[Row]:
    for row, cells in grid.rows:
        columns = hidden.get((grid.sheet, row), ())
        yield row, ["" if column in columns else text for column, text in enumerate(cells, 1)]


def _as_grid(documents: Documents, path: Path, options: ReadOptions) -> Grid:
    """Lay documents out as a table. The file is read once more first, for their headers."""
    numbers = ColumnNumbers(documents.file)
    with open_contents(path, options, FileAccount(str(path))) as parts:
        for part in parts:
            for document in part.documents if isinstance(part, Documents) else ():
                if any(map(str.strip, document.values)):
                    numbers.of(document.headers)
    headers = numbers.headers

    decisions = Decisions()
    if options.withhold:
        with closing(read_entries(path, options, FileAccount(str(path)))) as entries:
            decisions = next(entries)[0].decisions

    def row_of(document: Document) -> Row:
        hidden = []
        if options.withhold:
            builder = RecordBuilder(documents.file, "", document.headers, options, decisions)
            hidden = builder.withheld_cells(((document.row, document.values),))
        cells = [""] * len(headers)
        columns = zip(numbers.of(document.headers), document.values, strict=True)
        for place, (column, text) in enumerate(columns, 1):
            if (document.row, place) not in hidden:
                cells[column - 1] = text
        return document.row, cells

    filled = (each for each in documents.documents if any(map(str.strip, each.values)))
    return Grid(documents.file, "", map(row_of, filled), headers=headers)
