"""Reads records whose labels run down the page: worked tables, cards and `标签：值` text."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from wenwu.reading import limits, rules
from wenwu.reading.account import RowStatus
from wenwu.reading.account_writer import AccountWriter
from wenwu.reading.columns.record_builder import CardRecordBuilder, Entries, RecordBuilder
from wenwu.reading.files.grid import Grid, Row
from wenwu.reading.headers.grammar import is_element, parse_header
from wenwu.reading.headers.lexicon import captions, is_scheme_name, spelling
from wenwu.reading.inference.tables import surveyed
from wenwu.reading.mapping.model import Mapping
from wenwu.reading.sheets.find_header import identifies
from wenwu.reading.sheets.shared_headers import SharedHeaders


class CardLayout(NamedTuple):
    """Says which columns hold what, counted from 0."""

    #: One column, or an element's and a refinement's.
    labels: tuple[int, ...]
    scheme: int | None = None
    #: For a card, whose rows have several labels, each with its value to the right.
    further_labels: tuple[int, ...] = ()
    #: Columns that explain the labels, and hold no record.
    notes: tuple[int, ...] = ()
    #: The row that captions these columns; 0 if none does.
    caption_row: int = 0
    #: How many different labels were known.
    known: int = 0
    #: False where little but advice stands beside the labels.
    has_values: bool = True


LABELLED_TEXT = CardLayout((0,))


class _Line(NamedTuple):
    row: int
    label: str
    label_column: int
    #: By column.
    values: dict[int, str]
    after_gap: bool


_ABSENT = _Line(0, "", 0, {}, after_gap=False)


def _cell(cells: list[str], at: int | None) -> str:
    return cells[at].strip() if at is not None and at < len(cells) else ""


def _is_advice(text: str) -> bool:
    return any(word in spelling(text) for word in captions("advice"))


def _is_label(text: str, mapping: Mapping) -> bool:
    heading = parse_header(text)
    # As a header, 高3厘米 would be the third height, in centimetres.
    is_size = bool(heading.occurrence and heading.unit) and not text.endswith((")", "）"))
    return mapping.knows(text) and not is_scheme_name(text) and not is_size


def find_card_layout(opening: Sequence[Row], mapping: Mapping) -> CardLayout | None:
    """Find the layout of a sheet whose labels run down the page; None if they do not."""
    caption_row, titles = next(
        (
            (row, [spelling(cell) for cell in cells])
            for row, cells in opening[:5]
            if any(spelling(cell) in captions("labels") for cell in cells[:2])
        ),
        (0, []),
    )
    body = [cells for row, cells in opening if row > caption_row]
    columns = [[text for cells in body if (text := _cell(cells, at))] for at in range(8)]
    known = [{text for text in texts if _is_label(text, mapping)} for texts in columns]
    labelling = [
        at
        for at, texts in enumerate(columns)
        if sum(text in known[at] for text in texts) * 2 >= len(set(texts)) and known[at]
    ]
    if not labelling or not any(
        identifies(text, mapping) for at in labelling for text in known[at]
    ):
        return None
    first = labelling[0]
    refined = first + 1 in labelling and any(columns[first + 2 :])
    labels = (first, first + 1) if refined else (first,)
    after = labels[-1] + 1
    has_schemes = _cell(titles, after) in captions("schemes") or (
        after < len(columns) - 1
        and any(columns[after + 1 :])
        and all(map(is_scheme_name, columns[after]))
    )
    notes = tuple(at for at, caption in enumerate(titles) if caption in captions("notes"))
    values = [text for at in range(after, len(columns)) if at not in notes for text in columns[at]]
    return CardLayout(
        labels,
        after if has_schemes else None,
        tuple(at for at in labelling if at > after and len(known[at]) > 1),
        notes,
        caption_row,
        len(set().union(*(known[at] for at in labelling))),
        sum(map(_is_advice, values)) * 2 < len(values),
    )


def card_entries(
    grid: Grid, shape: CardLayout, rows: Iterable[Row], writer: AccountWriter
) -> Entries:
    blocks, decisions = surveyed(
        _blocks(_lines(shape, rows, writer), grid.file, writer.mapping), _values_in, writer.options
    )

    @lru_cache(maxsize=512)
    def builder_of(labels: tuple[str, ...], columns: tuple[int, ...]) -> RecordBuilder:
        return CardRecordBuilder(
            grid.file,
            grid.sheet,
            labels,
            writer.options,
            decisions,
            padded=True,
            origin=writer.origin,
            value_columns=columns,
        )

    fit = lru_cache(maxsize=4096)(SharedHeaders(writer.mapping).fit)
    entered = None
    for block in blocks:
        labels, places = fit(tuple(line.label for line in block))
        lines = [_ABSENT] * len(labels)
        for place, line in zip(places, block, strict=True):
            lines[place] = line
        for columns in _record_columns(lines, shape, writer):
            builder = builder_of(labels, tuple(column + 1 for column in columns))
            if labels != entered:
                entered = labels
                cells = [(line.row, line.label_column + 1) for line in lines]
                writer.enter_columns(builder, cells, listed=False)
            writer.sheet.records += 1
            values = zip(lines, columns, strict=True)
            yield builder, tuple((line.row, [line.values.get(at, "")]) for line, at in values)


def _values_in(block: list[_Line]) -> Iterator[tuple[tuple[str, ...], list[str]]]:
    labels = tuple(line.label for line in block)
    for cells in zip_longest(*(line.values.values() for line in block), fillvalue=""):
        yield labels, list(cells)


def _record_columns(
    block: list[_Line], shape: CardLayout, writer: AccountWriter
) -> Iterator[list[int]]:
    """Yield, for each record side by side in the block, the column of each line's value."""
    if shape.further_labels:
        if any(line.values for line in block):
            yield [min(line.values, default=line.label_column + 1) for line in block]
        return
    filled = sorted({column for line in block for column in line.values})
    named = {at for line in block if identifies(line.label, writer.mapping) for at in line.values}
    for column in filled:
        if column in named or column == filled[0]:
            yield [column] * len(block)
        else:
            row = next(line.row for line in block if column in line.values)
            writer.enter_unheaded(row, [column + 1], kept=False)


def _lines(shape: CardLayout, rows: Iterable[Row], writer: AccountWriter) -> Iterator[_Line]:
    counts = writer.sheet.rows
    label = element = ""
    previous_row = 0
    for row, cells in rows:
        if not any(map(str.strip, cells)):
            continue
        after_gap, previous_row = row > previous_row + 1, row
        if row <= shape.caption_row:
            counts[RowStatus.HEADER if row == shape.caption_row else RowStatus.PREAMBLE] += 1
            continue
        outer, inner = _cell(cells, shape.labels[0]), _cell(cells, shape.labels[-1])
        element = outer or element
        if outer or inner:
            label = _under(element, inner or outer, writer.mapping)
        elif not label or shape is LABELLED_TEXT:
            writer.note_row(rules.ROW_UNREAD, RowStatus.UNREAD, row, cells)
            continue
        else:
            # A value with no label is one more of the element above it.
            label = element if is_element(element) else label
        counts[RowStatus.RECORD] += 1
        first_value = max(*shape.labels, shape.scheme or 0) + 1
        further = [at for at in shape.further_labels if _cell(cells, at)]
        starts = [first_value, *(at + 1 for at in further)]
        for start, end in zip(starts, (*further, len(cells)), strict=True):
            scheme = _cell(cells, shape.scheme)
            values = {
                at: f"{''.join(scheme.split())}：{cells[at].strip()}" if scheme else cells[at]
                for at in range(start, end)
                if cells[at].strip() and at not in shape.notes
            }
            if start == first_value:
                label_column = shape.labels[-1] if inner else shape.labels[0]
                yield _Line(row, label, label_column, values, after_gap)
            else:
                yield _Line(row, _cell(cells, start - 1), start - 1, values, False)


def _under(element: str, label: str, mapping: Mapping) -> str:
    """Make a refinement's header, naming its element only where the label is unclear alone."""
    path = f"{element}/{label}"
    plain = parse_header(label)
    if label == element or (plain.term and plain.term == parse_header(path).term):
        return label
    return path if mapping.knows(path) else label


def _blocks(lines: Iterable[_Line], file: str, mapping: Mapping) -> Iterator[list[_Line]]:
    """Split lines into records. One ends where its first label, title or number is repeated."""
    block: list[_Line] = []
    last_seen: dict[str, int] = {}
    opener = ""
    for line in lines:
        word = spelling(line.label)
        marks = word == opener or identifies(line.label, mapping)
        if marks and word in last_seen and (line.after_gap or last_seen[word] < len(block) - 1):
            since = range(last_seen[word] + 1, len(block))
            gaps = [at for at in since if block[at].after_gap]
            cut = gaps[-1] if gaps and not line.after_gap and word != opener else len(block)
            yield block[:cut]
            block, opener = block[cut:], ""
            last_seen = {spelling(kept.label): at for at, kept in enumerate(block)}
        if (
            not opener
            and mapping.knows(line.label)
            and not block[1:]
            and not is_element(line.label)
        ):
            opener = word
        last_seen[word] = len(block)
        block.append(line)
        if len(block) > limits.RECORD_ROWS:
            raise limits.too_many_rows(file, block[0].row)
    if block:
        yield block
