"""Writes the report as a workbook: the user's rows, marked, then a summary and the findings."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from wenwu.findings import Severity, column_letters
from wenwu.language import Language, Text
from wenwu.reading.account import RDF_FORMAT, FileAccount
from wenwu.reading.files.grid import SheetOrigin
from wenwu.reading.files.origin import (
    FINDINGS,
    SUMMARY,
    origin_of,
    origin_properties,
    sheet_origins,
)
from wenwu.reading.options import ReadOptions
from wenwu.reading.original_rows import read_grids
from wenwu.reading.withholding import withheld_list
from wenwu.reports import wording
from wenwu.reports.folders import InputFolder
from wenwu.reports.marked_sheet import MAX_COMMENTS, Mark, MarkedSheet, Styles
from wenwu.reports.report import Report
from wenwu.vocabulary.thesauri import scheme
from wenwu.workbooks.writer import (
    MAX_CELL_LENGTH,
    MAX_ROWS,
    Workbook,
    Worksheet,
    add_drop_down,
    fit_row,
    free_name,
    new_workbook,
    write_row,
    write_text,
)

_OWN_SHEETS = (*SUMMARY, *FINDINGS)

#: A file's name, and the name of a sheet in it.
Source = tuple[str, str]

_HOW_TO_MEND = Text(
    "前面的工作表是您的原表。把鼠标停在有颜色的单元格上，可以看到问题和改法。"
    "直接在那里修改并保存，再检查或转换这个工作簿即可；批注、颜色和“检查结果”列都不用删。",
    "The sheets before this one are your own rows. Point at a coloured cell to see what is wrong. "
    "Mend it there, save, and validate or convert this workbook: "
    "the comments, the colours and the Findings column can stay.",
)
_SUGGESTIONS = Text(
    "蓝色单元格中的普查类别是程序的建议。请核对，或从下拉列表中改选；保留下来的，就算作您填写的。",
    "The census categories in blue cells are our suggestions. Check them, or choose another from "
    "the drop-down: what you leave there counts as your own.",
)
_RULE_COLUMNS = {
    Text("程度", "Severity"): 11,
    Text("问题", "Fault"): 44,
    Text("数量", "Count"): 22,
    Text("怎么改", "How to mend it"): 70,
    Text("规则代码", "Rule"): 26,
}
_LIST_COLUMNS = {
    Text("程度", "Severity"): 11,
    Text("位置", "Where"): 22,
    Text("列名", "Column"): 20,
    Text("内容", "Value"): 26,
    Text("问题", "Fault"): 36,
    Text("说明", "Detail"): 50,
    Text("怎么改", "How to mend it"): 56,
    Text("规则代码", "Rule"): 26,
}
#: Each row that is sized or linked stays in memory until the workbook is closed.
_DRESSED_ROWS = 10_000


def write_workbook(
    report: Report, path: Path, language: Language, options: ReadOptions, sent_as: str = ""
) -> None:
    with new_workbook(path) as workbook:
        writer = _Writer(workbook, report, language, options)
        for account in report.accounts:
            writer.copy_file(account, sent_as)
        writer.write_origins()
        writer.write_summary()
        writer.write_findings()


class _Writer:
    def __init__(
        self, workbook: Workbook, report: Report, language: Language, options: ReadOptions
    ) -> None:
        self._workbook = workbook
        self._report = report
        self._language = language
        self._options = options
        self._styles = Styles(workbook)
        self._sheets: dict[Source, MarkedSheet] = {}
        self._not_copied: list[str] = []
        self._withheld = options.withhold
        self._files: list[str] = []
        self._origins: dict[str, SheetOrigin] = {}
        self._marks: dict[Source, dict[int, list[Mark]]] = {}
        self._folder = InputFolder(report)
        alike: dict[Mark, Mark] = {}
        for finding in self._folder.findings():
            if finding.row:
                mark = Mark.of(finding)
                rows = self._marks.setdefault((finding.file, finding.sheet), {})
                rows.setdefault(finding.row, []).append(alike.setdefault(mark, mark))

    def copy_file(self, account: FileAccount, sent_as: str) -> None:
        path = Path(account.file)
        if account.format == RDF_FORMAT or not path.is_file():
            self._not_copied.append(account.file)
            return
        withheld = self._options.for_file(path).withhold
        self._withheld |= withheld
        self._files += origin_of(path) or [sent_as or path.name]
        origins = sheet_origins(path)
        accounts = {sheet.name: sheet for sheet in account.sheets}
        for grid in read_grids(path, self._options):
            sheet_account = accounts.get(grid.sheet)
            if sheet_account is None or (sheet_account.skipped and grid.sheet in _OWN_SHEETS):
                continue
            # Nothing can be withheld from a sheet whose columns are not known.
            if sheet_account.skipped and withheld:
                self._not_copied.append(f"{account.file} [{grid.sheet}]")
                continue
            taken = (*_OWN_SHEETS, *(sheet.name for sheet in self._sheets.values()))
            sheet = self._workbook.add_worksheet(free_name(grid.sheet or path.stem, taken))
            if grid.hidden and self._sheets:
                sheet.hide()
            source = (account.file, grid.sheet)
            marks = self._marks.pop(source, {})
            marked = MarkedSheet(sheet, grid, sheet_account, marks, self._styles, self._language)
            marked.write()
            origin = origins.get(grid.sheet, SheetOrigin(grid.sheet, sent_as or path.name))
            self._origins[sheet.name] = origin._replace(added=(*origin.added, *marked.added))
            for row, column in marked.choice_columns():
                # In Chinese they fit the 255 characters that a typed list may have.
                labels = [category.label.zh for category in scheme("category").values()]
                add_drop_down(sheet, row - 1, column - 1, labels, self._language)
            self._sheets[source] = marked

    def write_origins(self) -> None:
        for name, text in origin_properties(self._files, self._origins).items():
            self._workbook.set_custom_property(name, text, "text")

    def write_summary(self) -> None:
        language, styles = self._language, self._styles
        sheet = self._add_sheet(SUMMARY, _RULE_COLUMNS)
        write_text(sheet, 0, 0, wording.totals(self._report, language), styles.title)
        row = 1
        for remark in self._remarks():
            self._write_paragraph(sheet, row, remark.say(language))
            row += 1
        for severity in Severity:
            row += 1
            self._write_severity(sheet, row, severity)
            write_text(sheet, row, 1, wording.SEVERITY_MEANINGS[severity].say(language))
        row += 2
        write_row(sheet, row, (heading.say(language) for heading in _RULE_COLUMNS), styles.heading)
        for group in self._report.groups():
            row += 1
            rule, count = group.rule, wording.tally(group, language)
            texts = ("", rule.title.say(language), count, rule.remedy.say(language), rule.code)
            fit_row(sheet, row, texts, _RULE_COLUMNS.values())
            write_row(sheet, row, texts, styles.wrapped)
            self._write_severity(sheet, row, rule.severity)
        for account in self._report.accounts:
            row += 2
            self._write_paragraph(sheet, row, wording.account_heading(account, language))
            for line in wording.account_lines(account, language):
                row += 1
                self._write_paragraph(sheet, row, line)

    def _remarks(self) -> Iterator[Text]:
        """Say how to use the workbook, and where it differs from what was checked."""
        if self._sheets:
            yield _HOW_TO_MEND
        if any(sheet.has_suggestions for sheet in self._sheets.values()):
            yield _SUGGESTIONS
        yield from self._report.notes
        if self._withheld:
            zh, en = withheld_list(self._withheld)
            yield Text(
                f"不公开的项目（{zh}）在这个工作簿中留空，请不要用它覆盖原表。",
                f"Withheld columns ({en}) are left empty here, "
                "so do not let this workbook replace the original.",
            )
        for name in self._not_copied:
            yield Text(
                f"{name} 的内容没有复制到这里。", f"The content of {name} is not copied here."
            )
        for sheet in self._sheets.values():
            yield from _shortfalls(sheet)
        if sum(map(self._report.count, Severity)) >= MAX_ROWS:
            yield Text(
                "问题太多，清单只列出 Excel 容得下的部分；.csv 报告是完整的。",
                "The list stops at Excel's last row. A .csv report holds every finding.",
            )

    def write_findings(self) -> None:
        language, styles = self._language, self._styles
        sheet = self._add_sheet(FINDINGS, _LIST_COLUMNS)
        write_row(sheet, 0, (heading.say(language) for heading in _LIST_COLUMNS), styles.heading)
        row = 0
        for row, finding in enumerate(islice(self._folder.findings(), MAX_ROWS - 1), 1):
            rule, where = finding.rule, self._folder.removed_from(wording.place(finding, language))
            marked = self._sheets.get((finding.file, finding.sheet))
            if marked and finding.row:
                number, column = marked.cell_of(finding)
                cell = f"{column_letters(column)}{number}"
                where = f"{marked.name}!{cell}"
                if row <= _DRESSED_ROWS:
                    quoted = marked.name.replace("'", "''")
                    sheet.write_url(row, 1, f"internal:'{quoted}'!{cell}")
            texts = (
                "",
                where,
                wording.heading_of(finding, language),
                finding.value,
                rule.title.say(language),
                wording.detail_of(finding, language),
                rule.remedy.say(language),
                rule.code,
            )
            if row <= _DRESSED_ROWS:
                fit_row(sheet, row, texts, _LIST_COLUMNS.values())
            write_row(sheet, row, texts, styles.wrapped)
            self._write_severity(sheet, row, rule.severity)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, row, len(_LIST_COLUMNS) - 1)

    def _add_sheet(self, name: Text, widths: dict[Text, int]) -> Worksheet:
        sheet = self._workbook.add_worksheet(name.say(self._language))
        for column, width in enumerate(widths.values()):
            sheet.set_column(column, column, width)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def _write_severity(self, sheet: Worksheet, row: int, severity: Severity) -> None:
        name = wording.SEVERITIES[severity].say(self._language)
        write_text(sheet, row, 0, name, self._styles.marked[severity])

    def _write_paragraph(self, sheet: Worksheet, row: int, text: str) -> None:
        """Write text across the summary's width."""
        fit_row(sheet, row, [text], [sum(_RULE_COLUMNS.values())])
        sheet.merge_range(row, 0, row, len(_RULE_COLUMNS) - 1, "", None)
        write_text(sheet, row, 0, self._folder.removed_from(text), self._styles.wrapped)


def _shortfalls(sheet: MarkedSheet) -> Iterator[Text]:
    if sheet.cut:
        yield Text(
            f"工作表 {sheet.name} 有 {sheet.cut} 个单元格超过 {MAX_CELL_LENGTH:,} 字，"
            "已截断。请在原文件中修改，不要转换这个工作簿。",
            f"{sheet.cut} cells of {sheet.name} were cut to Excel's {MAX_CELL_LENGTH:,} "
            "characters. Mend the original file, and do not convert this workbook.",
        )
    if sheet.uncommented:
        yield Text(
            f"工作表 {sheet.name} 只有前 {MAX_COMMENTS:,} 个单元格有批注，其余见问题清单。",
            f"Only the first {MAX_COMMENTS:,} marked cells of {sheet.name} have comments. "
            "The list of findings explains the rest.",
        )
