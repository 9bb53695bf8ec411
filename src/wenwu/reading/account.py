"""Records what became of every row and column of a file."""

from collections import Counter
from dataclasses import dataclass, field
from enum import Enum

from wenwu.findings import Finding
from wenwu.language import Text

#: The format in the account of a graph, which has no rows to give back.
RDF_FORMAT = "RDF"


class RowStatus(Enum):
    RECORD = Text("记录", "records")
    CONTINUATION = Text("接续上一条记录", "continuing a record")
    HEADER = Text("表头", "headers")
    PREAMBLE = Text("表头以上的标题", "above the header")
    FOOT = Text("合计或落款", "totals or signatures")
    EMPTY = Text("空行", "empty")
    UNREAD = Text("不是记录", "not records")


class ColumnStatus(Enum):
    READ = Text("已读取", "read")
    LOCAL = Text("作为本地字段保留", "kept as local fields")
    WITHHELD = Text("按要求不公开", "withheld")
    IGNORED = Text("已忽略", "ignored")
    UNKNOWN = Text("未能识别，未转换", "not recognised, left out")


@dataclass(frozen=True, slots=True)
class ColumnAccount:
    #: Counted from 1; 0 where the headers run down the page.
    column: int
    header: str
    status: ColumnStatus
    #: The term that the column fills, if any.
    term: str = ""


@dataclass(slots=True)
class SheetAccount:
    #: Empty for a format that has no sheets.
    name: str
    records: int = 0
    rows: Counter[RowStatus] = field(default_factory=Counter)
    columns: list[ColumnAccount] = field(default_factory=list)
    #: The top row of each header; none where headers run down the page, or in JSON and XML.
    header_rows: tuple[int, ...] = ()
    #: Why the sheet was not read; None if it was.
    skipped: Text | None = None


@dataclass(slots=True)
class FileAccount:
    file: str
    #: As found from the content, such as `CSV` or `XLSX`.
    format: str = ""
    #: Empty for a workbook.
    encoding: str = ""
    sheets: list[SheetAccount] = field(default_factory=list)
    #: The findings that belong to no record.
    findings: list[Finding] = field(default_factory=list)
    #: The withheld names for which the file has a column.
    withheld: set[str] = field(default_factory=set)

    @property
    def records(self) -> int:
        return sum(sheet.records for sheet in self.sheets)
