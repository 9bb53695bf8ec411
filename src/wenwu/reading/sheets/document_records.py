"""Reads the records of JSON and XML files, each of which has headers of its own."""

from functools import lru_cache

from wenwu.reading.account import ColumnStatus, RowStatus
from wenwu.reading.account_writer import AccountWriter
from wenwu.reading.columns.record_builder import Entries, RecordBuilder
from wenwu.reading.files.grid import ColumnNumbers, Documents
from wenwu.reading.headers.lexicon import unknown_words
from wenwu.reading.inference.tables import surveyed
from wenwu.reading.sheets.shared_headers import SharedHeaders


def document_entries(part: Documents, writer: AccountWriter) -> Entries:
    numbers = ColumnNumbers(part.file)
    shared = SharedHeaders(writer.mapping)
    documents, decisions = surveyed(
        part.documents, lambda each: [(each.headers, each.values)], writer.options
    )
    row = 0

    @lru_cache(maxsize=512)
    def builder_of(headers: tuple[str, ...]) -> RecordBuilder:
        columns = numbers.of(headers)
        builder = RecordBuilder(
            part.file, "", headers, writer.options, decisions, numbers=columns, padded=True
        )
        writer.enter_columns(builder, [(row, column) for column in columns], listed=True)
        return builder

    @lru_cache(maxsize=4096)
    def fitted(headers: tuple[str, ...]) -> tuple[RecordBuilder, list[int]]:
        union, places = shared.fit(headers)
        return builder_of(union), places

    sheet = writer.sheet
    for row, headers, values in documents:
        if not any(map(str.strip, values)):
            sheet.rows[RowStatus.EMPTY] += 1
            continue
        builder, places = fitted(headers)
        cells = values
        if len(values) < len(builder.headers):
            cells = [""] * len(builder.headers)
            for place, text in zip(places, values, strict=True):
                cells[place] = text
        sheet.records += 1
        yield builder, ((row, cells),)
    sheet.rows[RowStatus.RECORD] = sheet.records
    unknown = [entry for entry in sheet.columns if entry.status is ColumnStatus.UNKNOWN]
    # Withholding an unknown column does not make it a known one.
    others = (entry for entry in sheet.columns if entry.status is not ColumnStatus.UNKNOWN)
    if (
        sheet.records
        and unknown
        and all(
            entry.status is ColumnStatus.WITHHELD and not writer.mapping.recognises(entry.header)
            for entry in others
        )
    ):
        sheet.records, sheet.skipped = 0, unknown_words([entry.header for entry in sheet.columns])
