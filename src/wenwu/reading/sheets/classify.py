"""Decides what a sheet is: records in rows, records down the page, or no records at all."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from wenwu.findings import Rule
from wenwu.folding import squeeze
from wenwu.language import Text
from wenwu.reading import rules
from wenwu.reading.account import RowStatus
from wenwu.reading.account_writer import AccountWriter
from wenwu.reading.columns.record_builder import Entries
from wenwu.reading.files.grid import Grid, Row, opening_rows
from wenwu.reading.headers.grammar import parse_header
from wenwu.reading.headers.lexicon import Role, captions, spelling, unknown_words
from wenwu.reading.mapping.model import Mapping
from wenwu.reading.sheets.card_records import (
    LABELLED_TEXT,
    CardLayout,
    card_entries,
    find_card_layout,
)
from wenwu.reading.sheets.find_header import (
    IDENTIFYING,
    Header,
    find_header,
    guess_header,
    identifies,
    is_code_list,
    is_plainly_header,
    known_count,
    reads_like_a_record,
)
from wenwu.reading.sheets.row_records import NoTitleError, row_entries

#: Why a sheet is not read, with the rule to report it under, if any.
_Skip = tuple[Rule | None, Text]
_NOTES = Text("是说明或选项。", "It holds notes or lists.")


def sheet_entries(grid: Grid, writer: AccountWriter) -> Entries:
    last_row = 0

    def counted() -> Iterator[Row]:
        nonlocal last_row
        for row in grid.rows:
            last_row = row[0]
            yield row

    rest = counted()
    opening = opening_rows(rest)
    rows = chain(opening, rest)
    counts = writer.sheet.rows
    match _examine(_as_first_named(grid, writer), opening, writer.mapping):
        case Header() as header:
            preamble = [row for row in opening if row[0] < header.rows[0][0]]
            body = chain((row for row in opening if row[0] > header.rows[-1][0]), rest)
            try:
                yield from row_entries(grid, header, preamble, body, writer)
            except NoTitleError as error:
                counts[RowStatus.UNREAD] += len(preamble) + len(header.rows) + error.rows
                writer.sheet.skipped = _why_unread(header, writer.mapping)
                writer.note(rules.SHEET_UNREAD, value=grid.sheet, detail=writer.sheet.skipped)
        case CardLayout() as shape:
            yield from card_entries(grid, shape, rows, writer)
        case (rule, reason):
            writer.sheet.skipped = reason
            counts[RowStatus.UNREAD] += sum(any(map(str.strip, cells)) for _, cells in rows)
            if rule:
                writer.note(rule, value=grid.sheet, detail=reason)
    # In text, the lines between two labels may belong to the first.
    if not grid.labelled:
        counts[RowStatus.EMPTY] += last_row - counts.total()
    if writer.sheet.records:
        writer.enter_hidden(grid)


def _as_first_named(grid: Grid, writer: AccountWriter) -> Grid:
    """Give a marked workbook's sheet its original name, unless the mapping lists its own."""
    if not writer.origin or _is_listed(grid, writer.mapping):
        return grid
    return replace(grid, sheet=writer.origin.sheet)


def _is_listed(grid: Grid, mapping: Mapping) -> bool:
    return squeeze(grid.sheet) in map(squeeze, mapping.sheets)


def _examine(grid: Grid, opening: list[Row], mapping: Mapping) -> Header | CardLayout | _Skip:
    if not opening:
        return None, Text("没有内容。", "It is empty.")
    if grid.labelled:
        return LABELLED_TEXT
    listed = _is_listed(grid, mapping)
    if grid.sheet and mapping.sheets and not listed:
        return None, Text("不在映射文件的 sheets 中。", "It is not among the mapping's sheets.")
    header = find_header(opening, grid.merges, mapping)
    if header and not mapping.header_row and reads_like_a_record(header, mapping):
        guess = guess_header(opening, grid.merges)
        header = guess or (header if known_count(header.names, mapping) > 1 else None)
    if not listed and not _is_register(header):
        name = spelling(grid.sheet)
        if name in captions("own-sheets"):
            return None, _NOTES
        if any(word in name for word in captions("notes-sheets")):
            return rules.SHEET_SKIPPED, _NOTES
        if grid.sheet and any(is_code_list(cells) for _, cells in opening[:2]):
            return rules.SHEET_SKIPPED, _NOTES
    names = header.names if header else ()
    if not mapping.header_row:
        shape = find_card_layout(opening, mapping)
        # The first row of a card is half labels, so only a fuller one is surely a header.
        beaten = known_count(names, mapping) * (3 if is_plainly_header(names, mapping) else 1)
        if shape and shape.known > beaten:
            return shape if shape.has_values else (rules.SHEET_SKIPPED, _NOTES)
    if not header:
        words = max((row[1] for row in opening[:5]), key=len)
        return guess_header(opening, grid.merges) or (rules.SHEET_UNREAD, unknown_words(words))
    # In a workbook, a sheet with no title or number holds drop-down lists. A file of its own
    # is meant as records, and is told what it lacks.
    meant = (listed or not grid.sheet) and known_count(names, mapping) > 1
    if meant or any(identifies(name, mapping) for name in names):
        return header
    if sum(map(mapping.recognises, names)) < 2 and not mapping.header_row:
        header = guess_header(opening, grid.merges) or header
    return header._replace(is_guess=True)


def _why_unread(header: Header, mapping: Mapping) -> Text:
    if any(map(mapping.recognises, header.names)):
        return Text("没有名称或编号的列。", "It has no title or number.")
    return unknown_words(list(header.names))


def _is_register(header: Header | None) -> bool:
    """Tell whether a sheet has records, whatever its name: a title, with a number or much else."""
    headings = map(parse_header, header.names if header else ())
    found = {heading.term for heading in headings if heading.term and heading.role is not Role.WEAK}
    return "title" in found and (len(found.intersection(IDENTIFYING)) > 1 or len(found) > 3)
