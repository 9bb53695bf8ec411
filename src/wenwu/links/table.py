"""Defines the file of links that `wenwu link` writes and a person reviews.

Museums keep these files for years, so a column is never renamed or given a new meaning.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from wenwu.errors import InputError
from wenwu.folding import fold, squeeze
from wenwu.reading.files.grid import Grid
from wenwu.reading.formats.formula_escape import unescape_formula
from wenwu.reading.headers.lexicon import resolve_term
from wenwu.reading.options import ReadOptions
from wenwu.values.notation import take_notation

#: Each column's name, and its Chinese name. A header may hold either, or both.
COLUMNS = {
    "accept": "采纳",
    "term": "元素",
    "text": "原文",
    "count": "次数",
    "status": "查询结果",
    "getty": "盖蒂编号",
    "getty_label": "盖蒂名称",
    "ancestry": "盖蒂上位词",
    "match": "匹配程度",
    "name": "概念名",
    "label_zh": "中文标签",
    "label_en": "英文标签",
    "broader": "上位概念",
    "remove_concept": "去除概念",
}
_YES = frozenset({"y", "yes", "true", "1", "是", "采纳", "√", "✓", "✔"})
_NO = frozenset({"", "n", "no", "false", "0", "否", "不", "不采纳"})
_BY_HEADER = {
    squeeze(header): name
    for name, chinese in COLUMNS.items()
    for header in (name, chinese, chinese + name)
}


@dataclass(frozen=True, slots=True)
class LinkRow:
    file: str
    line: int
    #: By column name; a column of the reviewer's own goes by its header.
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def mistake(self, zh: str, en: str) -> InputError:
        return InputError(
            f"{self.file} 第 {self.line} 行：{zh}", f"{self.file}, line {self.line}: {en}"
        )

    @property
    def term(self) -> str:
        """The name of the row's term; empty for every term."""
        try:
            return resolve_term(self["term"]) if self["term"] else ""
        except InputError as error:
            raise self.mistake(*error.text) from None

    @property
    def wording(self) -> str:
        """The row's text, in the form in which a value is looked up."""
        if not self["text"]:
            raise self.mistake("“原文”一栏是空的。", "the text is empty.")
        return squeeze(take_notation(self["text"]).text)

    @property
    def accepted(self) -> bool:
        answer = fold(self["accept"])
        if answer not in _YES and answer not in _NO:
            raise self.mistake(
                f"“采纳”一栏请填“是”或“否”，或留空，而不是“{self['accept']}”。",
                f'accept takes yes, no or nothing, not "{self["accept"]}".',
            )
        return answer in _YES


def read_link_rows(path: Path) -> list[LinkRow]:
    """Read the rows of every sheet that has the table's headers, in any format and encoding."""
    # Imported here, since a worker is given its links and reads no file.
    from wenwu.reading.original_rows import read_grids

    rows: list[LinkRow] = []
    found = False
    for grid in read_grids(path, ReadOptions()):
        if headers := _headers(grid):
            found = True
            rows += _rows(grid, headers)
    if not found:
        raise InputError(
            f"{path} 不是链接表：表头中没有“采纳”和“原文”两栏。",
            f"{path} is not a table of links: it has no accept and text columns.",
        )
    return rows


def _headers(grid: Grid) -> list[str]:
    for _, cells in grid.rows:
        headers = [_BY_HEADER.get(squeeze(cell), unescape_formula(cell)) for cell in cells]
        if "accept" in headers and "text" in headers:
            return headers
    return []


def _rows(grid: Grid, headers: list[str]) -> Iterator[LinkRow]:
    for line, texts in grid.rows:
        # A note beside the table, under no header, is the reviewer's work too.
        cells: dict[str, list[str]] = defaultdict(list)
        for index, text in enumerate(texts):
            if text.strip():
                header = headers[index] if index < len(headers) else ""
                cells[header or "note"].append(unescape_formula(text.strip()))
        if cells:
            yield LinkRow(grid.file, line, {name: " ".join(each) for name, each in cells.items()})
