"""Streams the records of a file, each as its raw rows with the layout that reads them."""

from collections.abc import Iterator
from pathlib import Path

from wenwu.reading.account import FileAccount, SheetAccount
from wenwu.reading.contents import open_contents
from wenwu.reading.layout import Entry, Layout
from wenwu.reading.options import ReadOptions

__all__ = ["Entry", "Layout", "read_entries"]


def read_entries(
    path: Path, options: ReadOptions, account: FileAccount
) -> Iterator[tuple[Layout, Entry]]:
    with open_contents(path, options, account) as parts:
        for grid in parts:
            sheet = SheetAccount(grid.sheet)
            account.sheets.append(sheet)
            headers = tuple(next(grid.rows)[1])
            layout = Layout(grid.file, grid.sheet, headers, options)
            for row, cells in grid.rows:
                if any(cells):
                    sheet.records += 1
                    yield layout, ((row, cells + [""] * (len(headers) - len(cells))),)
