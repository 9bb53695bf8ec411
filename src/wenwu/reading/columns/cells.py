"""Fills a plan's slots from a row: the loop that runs for every cell."""

from collections.abc import Sequence
from typing import NamedTuple

from wenwu.findings import Rule
from wenwu.language import Text
from wenwu.reading.columns.cleaning import addresses, number_fault
from wenwu.reading.columns.occurrences import SINGULAR
from wenwu.reading.columns.profile_plan import CellHandling, Slot
from wenwu.reading.records import Cell
from wenwu.vocabulary.terms import Kind, Reader, terms

#: Keeps the occurrences of a following row apart from those of the rows above it.
ROW_STRIDE = 100_000_000
#: Above any number in a header: for values that are each an occurrence of their own.
_APART = 1_000_000
# Looking a member up on its Enum costs as much as filling a slot.
_NUMBER, _LINK = Kind.NUMBER, Kind.LINK
# Twice as fast as calling Cell, and this runs for every cell.
_new = tuple.__new__


class Fault(NamedTuple):
    rule: Rule
    row: int
    #: Where in the row, as `Slot.place`.
    place: int
    text: str
    detail: Text | None = None


def fill_slots(
    slots: Sequence[Slot],
    texts: list[str],
    row: int,
    faults: list[Fault],
) -> list[Cell]:
    cells: list[Cell] = []
    for slot in slots:
        if text := texts[slot.place]:
            if handling := slot.handling:
                if handling.kind is _NUMBER and (fault := number_fault(text)):
                    faults.append(Fault(fault, row, slot.place, text))
                if handling.split or handling.kind is _LINK:
                    cells += _parts(slot, handling, texts, row, len(cells))
                    continue
            cells.append(_new(Cell, (slot.field, text, row, slot.occurrence, 0)))
    return cells


def _parts(
    slot: Slot, handling: CellHandling, texts: list[str], row: int, earlier: int
) -> list[Cell]:
    field, text = slot.field, texts[slot.place]
    if handling.split:
        parts = list(filter(None, map(str.strip, text.split(handling.split))))
        if handling.kind is _LINK:
            parts = [address for part in parts for address in addresses(part)]
    else:
        parts = addresses(text)
    described_by = handling.described_by
    undescribed = described_by is not None and not any(map(texts.__getitem__, described_by))
    if undescribed or (handling.split and field.term == field.element):
        return [
            _new(Cell, (field, part, row, n, 0)) for n, part in enumerate(parts, _APART + earlier)
        ]
    return [_new(Cell, (field, part, row, slot.occurrence, 0)) for part in parts]


def as_further_occurrences(cells: list[Cell], earlier: list[Cell], offset: int) -> list[Cell]:
    """Number the cells of a row that continues a record.

    A following row starts new occurrences, unless all that it adds to a creation is a person.
    """
    renewed = {
        cell.field.element
        for cell in cells
        if cell.field.element not in SINGULAR
        or not (cell.field.on_person or terms()[cell.field.term].reader is Reader.AGENT)
    }
    latest = {cell.field.element: cell.occurrence for cell in earlier}
    return [
        cell._replace(occurrence=cell.occurrence + offset)
        if cell.field.element in renewed
        else cell._replace(occurrence=latest.get(cell.field.element, cell.occurrence))
        for cell in cells
    ]
