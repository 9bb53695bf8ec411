"""Streams the entries of a file, each with the builder that makes its record."""

from collections.abc import Generator
from pathlib import Path

from wenwu.errors import InputError
from wenwu.findings import Finding
from wenwu.reading import limits, rules
from wenwu.reading.account import ColumnStatus, FileAccount, SheetAccount
from wenwu.reading.account_writer import AccountWriter
from wenwu.reading.columns.record_builder import Entry, RecordBuilder
from wenwu.reading.files.detect import open_contents
from wenwu.reading.files.grid import Grid
from wenwu.reading.files.origin import sheet_origins
from wenwu.reading.mapping.model import Mapping
from wenwu.reading.options import ReadOptions
from wenwu.reading.sheets.classify import sheet_entries
from wenwu.reading.sheets.document_records import document_entries


def read_entries(
    path: Path, options: ReadOptions, account: FileAccount
) -> Generator[tuple[RecordBuilder, Entry]]:
    """Yield every record of the file. A file with none is an `InputError`."""
    options = options.for_file(path)
    mapping = options.mapping or Mapping()
    origins = sheet_origins(path)
    unmet = set(mapping.named_columns)
    with limits.reporting_memory(account.file), open_contents(path, options, account) as parts:
        for part in parts:
            sheet = SheetAccount(part.sheet if isinstance(part, Grid) else "")
            account.sheets.append(sheet)
            writer = AccountWriter(account, sheet, options, unmet, origins.get(sheet.name))
            yield from (
                sheet_entries(part, writer)
                if isinstance(part, Grid)
                else document_entries(part, writer)
            )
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
    if any(
        entry.status is ColumnStatus.READ for sheet in account.sheets for entry in sheet.columns
    ):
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
