"""The "Excel" files of older collection systems: HTML tables, and Excel 2003 XML."""

import re
from collections.abc import Iterator
from datetime import datetime
from html.parser import HTMLParser
from typing import TextIO

from wenwu.reading import limits
from wenwu.reading.formats.markup import damaged, reporting_damage, xml_events
from wenwu.reading.formats.numbers import moment_text
from wenwu.reading.rows import Grid, Merge, Row

SPREADSHEET_2003 = "urn:schemas-microsoft-com:office:spreadsheet"
_SS = f"{{{SPREADSHEET_2003}}}"
_LINE_BREAK = "\0"


class _Table:
    """Places cells that may span rows and columns."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.rows: list[Row] = []
        self.merges: list[Merge] = []
        #: For each column, the last row that a cell above covers.
        self.covered: dict[int, int] = {}

    def start_row(self, number: int = 0) -> None:
        self.rows.append((number or (self.rows[-1][0] + 1 if self.rows else 1), []))

    def add(self, text: str, down: int, across: int, column: int = 0) -> None:
        if not self.rows:
            self.start_row()
        row, cells = self.rows[-1]
        column = max(column, len(cells) + 1)
        while self.covered.get(column, 0) >= row:
            column += 1
        if column + across - 1 > limits.COLUMNS:
            raise limits.too_many_columns(self.file, row)
        if down > 1 or across > 1:
            self.merges.append(Merge(row, column, row + down - 1, column + across - 1))
            self.covered |= dict.fromkeys(range(column, column + across), row + down - 1)
        cells += [""] * (column - 1 - len(cells))
        cells += limits.checked([text], self.file, row) + [""] * (across - 1)

    def grid(self, name: str) -> Grid:
        return Grid(self.file, name, iter(self.rows), self.merges)


class _TableParser(HTMLParser):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.file = file
        self.finished: list[_Table] = []
        self.open_tables: list[_Table] = []
        self.text: list[str] | None = None
        self.spans = (1, 1)
        self.in_code = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.in_code = tag in ("script", "style")
        if tag in ("table", "tr", "td", "th"):
            self.end_cell()
        if tag == "table":
            self.open_tables.append(_Table(self.file))
            if len(self.open_tables) > limits.NESTING:
                raise limits.too_deep(self.file)
        elif tag == "tr" and self.open_tables:
            self.open_tables[-1].start_row()
        elif tag in ("td", "th") and self.open_tables:
            spans = {k: int(v) for k, v in attrs if v and re.fullmatch("[1-9][0-9]{0,6}", v)}
            self.text, self.spans = [], (spans.get("rowspan", 1), spans.get("colspan", 1))
        elif tag in ("br", "p", "div", "li") and self.text is not None:
            self.text.append(_LINE_BREAK)

    def handle_endtag(self, tag: str) -> None:
        self.in_code = False
        if tag in ("table", "tr", "td", "th"):
            self.end_cell()
        if tag == "table" and self.open_tables:
            self.finished.append(self.open_tables.pop())

    def handle_data(self, data: str) -> None:
        if self.text is not None and not self.in_code:
            self.text.append(data)

    def end_cell(self) -> None:
        if self.text is not None:
            text = re.sub(r"[ \t]*[\r\n][ \t\r\n]*", " ", "".join(self.text))
            self.open_tables[-1].add(re.sub(f" *{_LINE_BREAK} *", "\n", text), *self.spans)
            self.text = None


def html_grids(markup: str, file: str) -> Iterator[Grid]:
    parser = _TableParser(file)
    try:
        parser.feed(markup)
        parser.close()
    except AssertionError as error:  # How the parser refuses a malformed declaration.
        raise damaged(file) from error
    if parser.open_tables:
        raise limits.refusal(
            file,
            0,
            "HTML 表格没有结束，文件可能被截断。",
            "an HTML table never ends. It may be cut off.",
        )
    for number, table in enumerate(parser.finished, 1):
        yield table.grid(f"table {number}" if len(parser.finished) > 1 else "")


def spreadsheet_2003_grids(text: TextIO, file: str) -> Iterator[Grid]:
    table = _Table(file)
    for _, element in xml_events(text, file):
        if element.tag == _SS + "Worksheet":
            yield table.grid(element.get(_SS + "Name", ""))
            table = _Table(file)
        elif element.tag == _SS + "Row":
            with reporting_damage(file):
                table.start_row(int(element.get(_SS + "Index", "0")))
                for cell in element.iterfind(_SS + "Cell"):
                    data = cell.find(_SS + "Data")
                    value = "" if data is None else "".join(data.itertext())
                    if data is not None and data.get(_SS + "Type") == "DateTime":
                        value = moment_text(datetime.fromisoformat(value), "ymdhs")
                    down, across, column = (
                        int(cell.get(_SS + name, "0"))
                        for name in ("MergeDown", "MergeAcross", "Index")
                    )
                    table.add(value, down + 1, across + 1, column)
            element.clear()
