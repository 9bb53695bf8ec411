"""Streams the records of a file, each as its raw rows with the layout that reads them."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain
from pathlib import Path

from wenwu.errors import InputError
from wenwu.findings import Finding, Rule
from wenwu.folding import squeeze
from wenwu.language import Text
from wenwu.reading import limits, rules
from wenwu.reading.account import ColumnFate, FileAccount, RowFate, SheetAccount
from wenwu.reading.across import entries_across
from wenwu.reading.contents import open_contents
from wenwu.reading.downward import LABELLED_TEXT, entries_downward, find_shape
from wenwu.reading.header_rows import (
    Header,
    find_header,
    identifies,
    is_plainly_header,
    known_count,
)
from wenwu.reading.headers import parse_header
from wenwu.reading.layout import Entry, Layout
from wenwu.reading.ledger import Ledger
from wenwu.reading.mapping import Mapping
from wenwu.reading.names import Role
from wenwu.reading.options import ReadOptions
from wenwu.reading.rows import ColumnNumbers, Documents, Grid, Row, opening_rows

__all__ = ["Entry", "Layout", "read_entries"]

Entries = Iterator[tuple[Layout, Entry]]

_NOTES_SHEET = re.compile(
    "说明|须知|指南|帮助|选项|下拉|字典|词表|代码|摘要|问题清单|统计|封面|示例|样例"
    "|^(summary|findings|instructions?|lists?|options|notes|readme|help|lookups?|codes)$"
)


def read_entries(path: Path, options: ReadOptions, account: FileAccount) -> Entries:
    """Every record of the file. A file with none is an `InputError`."""
    mapping = options.mapping or Mapping()
    unmet = set(mapping.named_columns)
    with open_contents(path, options, account) as parts:
        for part in parts:
            sheet = SheetAccount(part.sheet if isinstance(part, Grid) else "")
            account.sheets.append(sheet)
            ledger = Ledger(account, sheet, options, unmet)
            yield from _sheet(part, ledger) if isinstance(part, Grid) else _documents(part, ledger)
            sheet.rows = +sheet.rows
    if not account.records:
        raise _no_records(account)
    for name in unmet.intersection(mapping.key):
        raise limits.refusal(
            account.file,
            0,
            f"没有映射文件的 key 所指的列“{name}”。",
            f"there is no column “{name}”, which the mapping names under key.",
        )
    account.findings += [
        Finding(rules.COLUMN_MISSING, value=name, file=account.file, header=name)
        for name in mapping.named_columns
        if name in unmet
    ]


def _no_records(account: FileAccount) -> InputError:
    if any(entry.fate is ColumnFate.READ for sheet in account.sheets for entry in sheet.columns):
        return limits.refusal(
            account.file, 0, "只有表头，没有记录。", "there is a header, but no record under it."
        )
    reasons = [(sheet.name, sheet.skipped) for sheet in account.sheets if sheet.skipped]
    zh = "".join(f"{name}：{why.zh}" if name else why.zh for name, why in reasons[:8])
    en = "".join(f" {name}: {why.en}" if name else f" {why.en}" for name, why in reasons[:8])
    return limits.refusal(
        account.file,
        0,
        f"找不到记录。{zh}表头应包括“名称”或“总登记号”；也可以用 wenwu mapping 起草映射文件。",
        f"no records were found.{en} A header needs a title or a number, such as 名称 or "
        "总登记号; or draft a mapping with wenwu mapping.",
    )


def _documents(part: Documents, ledger: Ledger) -> Entries:
    numbers = ColumnNumbers(part.file)
    named_profiles = ledger.named_profiles
    row = 0

    @lru_cache(maxsize=512)
    def layout_of(headers: tuple[str, ...]) -> Layout:
        columns = numbers.of(headers)
        layout = Layout(part.file, "", headers, ledger.options, named_profiles, numbers=columns)
        ledger.enter_columns(layout, [(row, column) for column in columns], listed=True)
        return layout

    sheet = ledger.sheet
    for row, headers, values in part.documents:
        if any(map(str.strip, values)):
            sheet.records += 1
            yield layout_of(headers), ((row, values),)
        else:
            sheet.rows[RowFate.EMPTY] += 1
    sheet.rows[RowFate.RECORD] = sheet.records
    if sheet.records and not any(entry.fate is not ColumnFate.UNKNOWN for entry in sheet.columns):
        sheet.records, sheet.skipped = 0, _unknown_words([entry.header for entry in sheet.columns])


def _unknown_words(words: list[str]) -> Text:
    shown = [word.strip()[:20] for word in words if word.strip()][:6]
    return Text(f"未能识别：{'、'.join(shown)}。", f"Not recognised: {', '.join(shown)}.")


def _sheet(grid: Grid, ledger: Ledger) -> Entries:
    last_row = 0

    def counted() -> Iterator[Row]:
        nonlocal last_row
        for row in grid.rows:
            last_row = row[0]
            yield row

    rows = counted()
    yield from _records(grid, opening_rows(rows), rows, ledger)
    counts = ledger.sheet.rows
    counts[RowFate.UNREAD] += sum(any(map(str.strip, cells)) for _, cells in rows)
    if not grid.labelled:
        counts[RowFate.EMPTY] += last_row - counts.total()
    if grid.hidden and ledger.sheet.records:
        ledger.note(rules.SHEET_HIDDEN, value=grid.sheet)


def _records(grid: Grid, opening: list[Row], rest: Iterator[Row], ledger: Ledger) -> Entries:
    mapping = ledger.mapping

    def skip(rule: Rule | None, reason: Text) -> Entries:
        ledger.sheet.skipped = reason
        ledger.sheet.rows[RowFate.UNREAD] += len(opening)
        if rule:
            ledger.note(rule, value=grid.sheet, detail=reason)
        return iter(())

    if not opening:
        return skip(None, Text("没有内容。", "It is empty."))
    if grid.labelled:
        return entries_downward(grid, LABELLED_TEXT, chain(opening, rest), ledger)
    listed = squeeze(grid.sheet) in map(squeeze, mapping.sheets)
    if grid.sheet and mapping.sheets and not listed:
        return skip(
            None, Text("不在映射文件的 sheets 中。", "It is not among the mapping's sheets.")
        )
    header = find_header(opening, grid.merges, mapping)
    if not listed and _NOTES_SHEET.search(squeeze(grid.sheet)) and not _is_register(header):
        own = squeeze(grid.sheet) in _OWN_SHEETS
        return skip(
            None if own else rules.SHEET_SKIPPED, Text("是说明或选项。", "It holds notes or lists.")
        )
    if not (header and (mapping.header_row or is_plainly_header(header.names, mapping))):
        shape = find_shape(opening, mapping)
        if shape and shape.known > (known_count(header.names, mapping) if header else 0):
            if not shape.has_values:
                return skip(rules.SHEET_SKIPPED, Text("是说明或选项。", "It holds notes or lists."))
            return entries_downward(grid, shape, chain(opening, rest), ledger)
    if not header:
        return skip(rules.SHEET_UNREAD, _unknown_words(max((c for _, c in opening[:5]), key=len)))
    if not any(identifies(name, mapping) for name in header.names):
        # In a workbook such a sheet holds drop-down lists. A file of its own is meant as records.
        if grid.sheet or known_count(header.names, mapping) < 2:
            return skip(
                rules.SHEET_UNREAD, Text("没有名称或编号的列。", "It has no title or number.")
            )
    top, bottom = header.rows[0][0], header.rows[-1][0]
    preamble = [row for row in opening if row[0] < top]
    body = chain((row for row in opening if row[0] > bottom), rest)
    return entries_across(grid, header, preamble, body, ledger)


_OWN_SHEETS = (
    "检查摘要",
    "summary",
    "问题清单",
    "findings",
    "填写说明",
    "instructions",
    "选项",
    "lists",
)


def _is_register(header: Header | None) -> bool:
    """Whether a sheet has records, whatever it is called: it has both a title and a number."""
    headings = map(parse_header, header.names if header else ())
    found = {heading.term for heading in headings if heading.role is not Role.WEAK}
    return "title" in found and not found.isdisjoint(("generalRegistrationNumber", "identifier"))
