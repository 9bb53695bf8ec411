"""Copies one of the user's sheets as text, with its faulty cells coloured and commented."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from wenwu.errors import InputError
from wenwu.findings import Finding, Rule, Severity
from wenwu.graph.iris import is_named_by_content
from wenwu.language import Language, Text
from wenwu.reading.account import SheetAccount
from wenwu.reading.files.grid import Grid, NoResult, RichText, Row
from wenwu.reading.formats.formula_escape import unescape_formula
from wenwu.reading.headers.grammar import parse_header
from wenwu.reading.headers.lexicon import Role
from wenwu.reading.rules import CATEGORY_INFERRED
from wenwu.reports import wording
from wenwu.vocabulary.shapes.obligations import stand_ins
from wenwu.vocabulary.shapes.rules import TERM_MISSING, TERM_RECOMMENDED
from wenwu.vocabulary.shapes.term_paths import first_uses
from wenwu.workbooks import writer
from wenwu.workbooks.writer import Format, Workbook, Worksheet, display_width, write_text

#: The readers pass over a column with this header.
FINDINGS_HEADER = Text("检查结果", "Findings")
COLOURS = {Severity.VIOLATION: "#F8B9B4", Severity.WARNING: "#FFE699", Severity.INFO: "#DDEBF7"}
#: Beyond this many on a sheet, Excel takes minutes to open it.
MAX_COMMENTS = 10_000
_ROWS_THAT_SET_WIDTHS = 100
_WIDEST_COLUMN = 40
_CATEGORY = "SACHclassification"
_WANTING = (TERM_MISSING.code, TERM_RECOMMENDED.code, CATEGORY_INFERRED.code)
#: Excel allows no more on a sheet, and none longer.
_MOST_LINKS, _LONGEST_LINK = 65_000, 2000


class Mark(NamedTuple):
    """Holds only what a sheet needs of a finding, since all of them are in memory at once."""

    rule: Rule
    detail: Text | None
    column: int
    term: str
    suggestion: str
    #: True where the finding's cell holds something other than the term that it is about.
    is_filled: bool

    @property
    def wants_a_value(self) -> bool:
        return self.rule.code in _WANTING

    @classmethod
    def of(cls, finding: Finding) -> "Mark":
        return cls(
            finding.rule,
            finding.detail,
            finding.column,
            finding.term,
            # Once in a cell it would count as stated, and change an IRI that is made from content.
            "" if is_named_by_content(finding.record) else finding.suggestion,
            bool(finding.value),
        )


class Styles:
    def __init__(self, workbook: Workbook) -> None:
        self.text = workbook.add_format(writer.TEXT)
        self.heading = workbook.add_format(writer.HEADING)
        self.wrapped = workbook.add_format(writer.WRAPPED)
        self.title = workbook.add_format(writer.TITLE)
        self.marked: dict[Severity, Format] = {
            severity: workbook.add_format({**writer.TEXT, "bg_color": colour})
            for severity, colour in COLOURS.items()
        }


class MarkedSheet:
    """Writes one sheet with its findings marked. Rows and columns count from 1, as in findings."""

    def __init__(
        self,
        sheet: Worksheet,
        grid: Grid,
        account: SheetAccount,
        marks: dict[int, list[Mark]],
        styles: Styles,
        language: Language,
    ) -> None:
        self.name: str = sheet.name
        #: Cells that were cut to Excel's limit, and those that got no comment.
        self.cut = self.uncommented = 0
        self._sheet = sheet
        self._grid = grid
        self._marks = marks
        self._styles = styles
        self._language = language
        self._comments = 0
        self._widths: dict[int, int] = {}
        # JSON and XML have no row of headers, so one is put above their records.
        self._shift = 1 if grid.headers else 0
        self._header_rows = (0,) if grid.headers else account.header_rows
        self._columns = {column.term: column.column for column in reversed(account.columns)}
        # As in reading, only a table that was exported, and so names its profiles, is escaped.
        roles = (parse_header(column.header).role for column in account.columns)
        self._is_escaped = grid.delimited and Role.PROFILE in roles
        #: The columns that the sheet gains, by term.
        self.added: dict[str, int] = {}
        self.has_suggestions = False
        self._links = 0
        self._findings_column = 0
        if self._header_rows:
            self._add_columns(account)

    def _add_columns(self, account: SheetAccount) -> None:
        """Make room for each required term that has no column, and for a row's findings."""
        last = max([len(self._grid.headers), *(column.column for column in account.columns)])
        for marks in self._marks.values():
            for mark in marks:
                if mark.wants_a_value and not self._column_of(mark):
                    term = _to_fill(mark.term)
                    self.added[term] = last = last + 1
        earlier = (column.column for column in account.columns if column.header in FINDINGS_HEADER)
        self._findings_column = next(earlier, last + 1)

    def _column_of(self, mark: Mark) -> int:
        if not mark.wants_a_value:
            return mark.column
        added = self.added.get(_to_fill(mark.term), 0)
        # A cell that holds the museum's own class or number keeps it.
        if mark.is_filled:
            return added if self._header_rows else mark.column
        use = first_uses()[mark.term]
        columns = (self._columns.get(each.name) for each in (use, *stand_ins(use)))
        return mark.column or next(filter(None, columns), added)

    def choice_columns(self) -> list[tuple[int, int]]:
        """List the first row and the column of each place that offers the census categories."""
        marks = (mark for marks in self._marks.values() for mark in marks)
        wanting = {
            self._column_of(m) for m in marks if m.wants_a_value and _to_fill(m.term) == _CATEGORY
        }
        top = max(self._header_rows[:1], default=0) + self._shift + 1
        return [(top, column) for column in sorted(wanting) if column and self._header_rows]

    def cell_of(self, finding: Finding) -> tuple[int, int]:
        """Return the row and column at which a finding is marked."""
        return finding.row + self._shift, self._marked_column(Mark.of(finding))

    def _marked_column(self, mark: Mark) -> int:
        return self._column_of(mark) or self._findings_column or 1

    def write(self) -> None:
        sheet = self._sheet
        number = 0
        for index, (number, cells) in enumerate(self._rows()):
            texts = self._texts(number, cells)
            self._write_row(number, texts)
            if index < _ROWS_THAT_SET_WIDTHS and number >= min(self._header_rows, default=0):
                for column, text in texts.items():
                    width = display_width(text[:_WIDEST_COLUMN])
                    self._widths[column] = max(self._widths.get(column, 0), width)
        self._merge(last_row=number)
        for column, width in self._widths.items():
            fitting = 70 if column == self._findings_column else min(width, _WIDEST_COLUMN) + 2
            sheet.set_column(column - 1, column - 1, max(fitting, 8), self._styles.text)
        if self._header_rows:
            sheet.freeze_panes(self._header_rows[0] + self._shift, 0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()

    def _merge(self, last_row: int) -> None:
        """Copy the merges, cut short so that they hide no column that was added."""
        added = min([self._findings_column, *self.added.values()])
        for top, left, bottom, right in self._grid.merges:
            bottom = min(bottom, last_row)
            if added and bottom >= self._header_rows[0] and left <= self._findings_column:
                right = min(right, added - 1)
            if top <= bottom and left <= right and (top, left) != (bottom, right):
                # `merge_range` refuses rows that are written, and visits every cell of a merge.
                self._sheet.merge.append([top - 1, left - 1, bottom - 1, right - 1])

    def _rows(self) -> Iterator[Row]:
        if self._grid.headers:
            yield 0, list(self._grid.headers)
        yield from self._grid.rows

    def _texts(self, number: int, cells: list[str]) -> dict[int, str]:
        """Map a row's columns to their texts.

        A formula with no result is left out, since it would be read back as a value.
        """
        texts = {
            column: unescape_formula(text) if self._is_escaped else text
            for column, text in enumerate(cells, 1)
            if text and not (isinstance(text, NoResult) and text.startswith("="))
        }
        if number in self._header_rows:
            findings = {self._findings_column: FINDINGS_HEADER.say(self._language)}
            added = {column: first_uses()[term].label for term, column in self.added.items()}
            return {**added, **findings, **texts}
        for mark in self._marks.get(number, ()) if self._header_rows else ():
            if mark.suggestion and not texts.get(column := self._column_of(mark), "").strip():
                texts[column], self.has_suggestions = mark.suggestion, True
        texts.pop(self._findings_column, None)
        if self._findings_column and number in self._marks:
            briefs = (_brief(mark, self._language) for mark in self._marks[number])
            texts[self._findings_column] = " ".join(dict.fromkeys(briefs))
        return texts

    def _write_row(self, number: int, texts: dict[int, str]) -> None:
        row = number + self._shift - 1
        if row >= writer.MAX_ROWS:
            raise InputError(
                f"{self._grid.file}：行数超过了 Excel 的上限。请改用 .csv 或 .html 报告。",
                f"{self._grid.file}: more rows than Excel holds. Ask for a .csv or .html report.",
            )
        marked: dict[int, list[Mark]] = {}
        for mark in self._marks.get(number, ()):
            marked.setdefault(self._marked_column(mark), []).append(mark)
        plain = self._styles.heading if number in self._header_rows else self._styles.text
        for column in texts.keys() | marked.keys():
            text, marks = texts.get(column, ""), marked.get(column)
            self.cut += len(text) > writer.MAX_CELL_LENGTH
            if isinstance(text, RichText):
                self._link(row, column - 1, text.address)
            write_text(self._sheet, row, column - 1, text, self._colour(marks) if marks else plain)
            if marks:
                self._comment(row, column - 1, marks)

    def _link(self, row: int, column: int, address: str) -> None:
        is_web = address.startswith(("http://", "https://")) and len(address) < _LONGEST_LINK
        if is_web and self._links < _MOST_LINKS:
            self._links += 1
            self._sheet.write_url(row, column, address)

    def _colour(self, marks: list[Mark]) -> Format:
        severities = {mark.rule.severity for mark in marks}
        return self._styles.marked[next(each for each in Severity if each in severities)]

    def _comment(self, row: int, column: int, marks: list[Mark]) -> None:
        if self._comments >= MAX_COMMENTS:
            self.uncommented += 1
            return
        self._comments += 1
        notes = dict.fromkeys(_explanation(mark, self._language) for mark in marks)
        writer.write_note(self._sheet, row, column, "\n\n".join(notes))


def _to_fill(term: str) -> str:
    """Name the column to add for a term: for an element, its first refinement will do."""
    return next((use.name for use in stand_ins(first_uses()[term])), term)


@lru_cache(maxsize=1024)
def _brief(mark: Mark, language: Language) -> str:
    severity = wording.SEVERITIES[mark.rule.severity].say(language)
    term, title = wording.term_name(mark.term, language), mark.rule.title.say(language)
    joint = Text("：", ": ").say(language) if term else ""
    return Text(f"【{severity}】", f"[{severity}] ").say(language) + term + joint + title


@lru_cache(maxsize=1024)
def _explanation(mark: Mark, language: Language) -> str:
    detail = wording.inert(mark.detail.say(language), 2000) if mark.detail else ""
    remedy = wording.REMEDY.say(language) + mark.rule.remedy.say(language)
    return "\n".join(filter(None, (_brief(mark, language), detail, remedy, f"({mark.rule.code})")))
