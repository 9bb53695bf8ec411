"""A layout turns the raw rows of one record into its key and its cells."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from wenwu.findings import Finding, Rule
from wenwu.reading import rules
from wenwu.reading.categories import (
    CORE,
    best_profiles,
    profile_named,
    profile_of_category,
    profiles_of_heading,
)
from wenwu.reading.cells import SUSPECT_STARTS, addresses, clean, number_fault
from wenwu.reading.columns import REGISTRATION_NUMBER, Columns, read_columns
from wenwu.reading.formulas import unescape_formula
from wenwu.reading.names import Role
from wenwu.reading.occurrences import SINGULAR
from wenwu.reading.options import ReadOptions
from wenwu.reading.plans import Care, Plan, Slot, plan_for
from wenwu.reading.records import Cell, Key, Record
from wenwu.reading.rows import Row
from wenwu.vocabulary.terms import Kind, terms

#: The rows of one record. Each is at least as long as the layout's headers.
Entry = tuple[Row, ...]

_CATEGORY_TERMS = ("SACHclassification", "workType", "localClassification")
#: Keeps the occurrences of a following row apart from those of the rows above it.
_ROW_STRIDE = 100_000_000
#: Above any number in a header: for values that are each an occurrence of their own.
_APART = 1_000_000


class Reader:
    """All that follows from one row of headers. It is worked out once in each process."""

    def __init__(
        self, headers: tuple[str, ...], numbers: tuple[int, ...], options: ReadOptions
    ) -> None:
        self.options = options
        self.columns: Columns = read_columns(
            headers, numbers or range(1, len(headers) + 1), options
        )
        self.given_profile = options.profile or (options.mapping and options.mapping.profile)
        self.profile_places = [column.index for column in self.columns.having(Role.PROFILE)]
        self.category_places = [i for term in _CATEGORY_TERMS for i in self.places(term)]
        fitting = {
            c.index: profiles_of_heading(c.heading) for c in self.columns.read if c.heading.term
        }
        #: The columns that only some profiles have.
        self.telling = {index: names for index, names in fitting.items() if CORE not in names}
        self._plans: dict[str, Plan] = {}

    def places(self, term: str) -> list[int]:
        return [column.index for column in self.columns.read if column.heading.term == term]

    def plan(self, profile: str) -> Plan:
        if profile not in self._plans:
            self._plans[profile] = plan_for(profile, self.columns.read, self.options.withhold)
        return self._plans[profile]

    @cached_property
    def key_choices(self) -> list[tuple[tuple[int, ...], int, bool]]:
        """In order of preference: the places of the key's parts, its column, and if verbatim."""
        columns, mapping = self.columns, self.options.mapping
        withheld = self.plan(CORE).withheld
        hidden = {place for column in withheld for place in (column.index, *column.sources)}
        if mapping and mapping.key:
            found = [columns.indexes(name) for name in mapping.key]
            places = tuple(indexes[0] for indexes in found if indexes)
            usable = all(found) and hidden.isdisjoint(places)
            return [(places, columns.numbers[places[0]], False)] if usable else []
        numbers = (REGISTRATION_NUMBER, "identifier")
        # A record's key spells out its number.
        keys = columns.having(Role.KEY) if self.options.withhold.isdisjoint(numbers) else []
        keys += [c for term in numbers for c in columns.read if c.heading.term == term]
        return [
            ((column.index,), column.number, column.heading.role is Role.KEY)
            for column in keys
            if column not in withheld
        ]

    @cached_property
    def key_is_rewritten(self) -> bool:
        if self.options.mapping and self.options.mapping.key:
            return False
        diverted = any(heading.role is Role.NUMBER_KIND for heading in self.columns.headings)
        own_width = len(self.columns.headers)
        return diverted or any(places[0] >= own_width for places, _, _ in self.key_choices)


_reader = lru_cache(maxsize=512)(Reader)


@dataclass(frozen=True)
class Layout:
    """Shared by all the entries under one row of headers."""

    file: str
    sheet: str
    headers: tuple[str, ...]
    options: ReadOptions
    #: The profiles that the name of the sheet or the file mentions.
    named_profiles: frozenset[str] = frozenset()
    delimited: bool = False
    #: Each header's column, where they are not simply 1, 2, 3: in JSON keys come in any order.
    numbers: tuple[int, ...] = ()

    @cached_property
    def reader(self) -> Reader:
        return _reader(self.headers, self.numbers, self.options)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "reader"}

    def key(self, entry: Entry) -> Key | None:
        reader = self.reader
        row, cells = entry[0]
        if reader.key_is_rewritten:
            cells = self._texts(entry[0], [])
        for places, column, verbatim in reader.key_choices:
            parts = tuple([self._text(cells[place])[0] for place in places])
            if all(parts):
                # An address that is kept for good is not minted from a damaged number.
                rounded = rules.NUMBER_ROUNDED in map(number_fault, parts)
                return None if rounded else Key(parts, row, column, verbatim)
        return None

    def record(self, entry: Entry) -> Record:
        faults: list[tuple[Rule, int, int, str]] = []
        texts = self._texts(entry[0], faults)
        row = entry[0][0]
        profile = self._profile(texts, row, faults)
        plan = self.reader.plan(profile)
        cells = _cells(plan.slots, texts, row, faults)
        for count, following in enumerate(entry[1:], 1):
            slots = [slot for slot in plan.slots if slot.field.column]
            more = _cells(slots, self._texts(following, faults), following[0], faults)
            cells += _as_further_occurrences(more, cells, count * _ROW_STRIDE)
        return Record(profile, row, cells, self._findings(faults, plan) if faults else [])

    def column_of(self, term: str, profile: str) -> int:
        """The first column for the term, counted from 1; 0 if there is none."""
        fields = (slot.field for slot in self.reader.plan(profile).slots)
        return next((field.column for field in fields if field.term == term), 0)

    def shown_values(self, entry: Entry) -> list[str]:
        """The text under each header, with nothing where it is withheld."""
        hidden = {column for _, column in Layout.withheld_cells(self, entry[:1])}
        return ["" if place in hidden else text for place, text in enumerate(entry[0][1], 1)]

    def withheld_cells(self, entry: Entry) -> list[tuple[int, int]]:
        """The rows and columns of the cells that must appear in no output."""
        profile = self._profile(self._texts(entry[0], []), 0, [])
        withheld = self.reader.plan(profile).withheld
        places = {place for column in withheld for place in (column.index, *column.sources)}
        return [
            (row, place + 1) for row, _ in entry for place in places if place < len(self.headers)
        ]

    @cached_property
    def usual_profile(self) -> str:
        """The profile of a record that says nothing of its own."""
        return self.reader.given_profile or self._choose(
            best_profiles(self.reader.telling.values())
        )

    def _choose(self, candidates: frozenset[str]) -> str:
        if len(candidates) > 1 and len(self.named_profiles) == 1:
            candidates &= self.named_profiles
        return next(iter(candidates)) if len(candidates) == 1 else CORE

    def _profile(self, texts: list[str], row: int, faults: list[tuple[Rule, int, int, str]]) -> str:
        reader = self.reader
        if reader.given_profile:
            return reader.given_profile
        for place in reader.profile_places:
            if texts[place]:
                if named := profile_named(texts[place]):
                    return named
                faults.append((rules.PROFILE_UNKNOWN, row, place, texts[place]))
        for place in reader.category_places:
            if texts[place] and (profile := profile_of_category(texts[place])):
                return profile
        filled = [names for place, names in reader.telling.items() if texts[place]]
        if filled and (profile := self._choose(best_profiles(filled))) != CORE:
            return profile
        return self.usual_profile

    def _text(self, raw: str) -> tuple[str, Rule | None]:
        text = raw.strip()
        if text[:1] not in SUSPECT_STARTS and "\r" not in text and type(raw) is str:
            return text, None
        exported = bool(self.reader.profile_places)
        text, fault = clean(raw, exported)
        return unescape_formula(text) if exported and self.delimited else text, fault

    def _texts(self, line: Row, faults: list[tuple[Rule, int, int, str]]) -> list[str]:
        """The row trimmed, rid of what is no value, and rewritten."""
        row, raw = line
        columns = self.reader.columns
        texts = [cell.strip() for cell in raw[: len(self.headers)]]
        for place, text in enumerate(texts):
            if text and (text[0] in SUSPECT_STARTS or "\r" in text):
                texts[place], fault = self._text(raw[place])
                if fault:
                    faults.append((fault, row, place, text))
        if columns.rewrites:
            texts += [""] * (columns.width - len(texts))
            for rewrite in columns.rewrites:
                rewrite.apply(texts)
        return texts

    def _findings(self, faults: list[tuple[Rule, int, int, str]], plan: Plan) -> list[Finding]:
        """A fault in a column that is not read would only give its text away."""
        shown = {slot.place: slot.field.term for slot in plan.slots}
        shown |= dict.fromkeys(self.reader.profile_places, "")
        columns = {
            place: column
            for column in reversed(self.reader.columns.read)
            if column.index in shown
            for place in (column.index, *column.sources)
        }
        return [
            Finding(
                rule,
                value=value,
                file=self.file,
                sheet=self.sheet,
                row=row,
                column=self.reader.columns.numbers[place]
                if place < len(self.headers)
                else columns[place].number,
                header=self.headers[place] if place < len(self.headers) else columns[place].header,
                term=shown[columns[place].index],
            )
            for rule, row, place, value in faults
            if place in columns
        ]


@dataclass(frozen=True)
class DownwardLayout(Layout):
    """Headers that run down the page. An entry has a row of one cell for each of them."""

    value_columns: tuple[int, ...] = ()

    def key(self, entry: Entry) -> Key | None:
        key = super().key(_across(entry))
        if not key:
            return None
        row, column = self._place(entry, key.column)
        return key._replace(row=row, column=column)

    def record(self, entry: Entry) -> Record:
        record = super().record(_across(entry))
        cells, findings = [], []
        for field, text, _, occurrence, _ in record.cells:
            row, column = self._place(entry, field.column)
            cells.append(Cell(field, text, row, occurrence, column))
        for finding in record.findings:
            row, column = self._place(entry, finding.column)
            findings.append(replace(finding, row=row, column=column))
        return Record(record.profile, record.row, cells, findings)

    def column_of(self, term: str, profile: str) -> int:
        return 0

    def shown_values(self, entry: Entry) -> list[str]:
        return super().shown_values(_across(entry))

    def withheld_cells(self, entry: Entry) -> list[tuple[int, int]]:
        places = super().withheld_cells(_across(entry))
        return [self._place(entry, column) for _, column in places]

    def _place(self, entry: Entry, line: int) -> tuple[int, int]:
        """The row and column of a value, by its place in the entry. A constant has neither."""
        return (entry[line - 1][0], self.value_columns[line - 1]) if line else (entry[0][0], 0)


def _across(entry: Entry) -> Entry:
    return ((entry[0][0], [cells[0] for _, cells in entry]),)


def _cells(
    slots: tuple[Slot, ...] | list[Slot],
    texts: list[str],
    row: int,
    faults: list[tuple[Rule, int, int, str]],
) -> list[Cell]:
    cells = []
    new = tuple.__new__  # Twice as fast as calling Cell, and this runs for every cell.
    for slot in slots:
        place, field, occurrence, care = slot
        if text := texts[place]:
            if care is None:
                cells.append(new(Cell, (field, text, row, occurrence, 0)))
                continue
            if care.kind is Kind.NUMBER and (fault := number_fault(text)):
                faults.append((fault, row, place, text))
            cells += _parts(slot, care, texts, row, len(cells))
    return cells


def _parts(slot: Slot, care: Care, texts: list[str], row: int, earlier: int) -> list[Cell]:
    place, field, occurrence, _ = slot
    parts = [texts[place]]
    if care.split:
        parts = list(filter(None, map(str.strip, parts[0].split(care.split))))
    if care.kind is Kind.LINK:
        parts = [address for part in parts for address in addresses(part)]
    undescribed = care.described_by is not None and not any(texts[i] for i in care.described_by)
    if undescribed or (care.split and field.term == field.element):
        return [Cell(field, part, row, _APART + n) for n, part in enumerate(parts, earlier)]
    return [Cell(field, part, row, occurrence) for part in parts]


def _as_further_occurrences(cells: list[Cell], earlier: list[Cell], offset: int) -> list[Cell]:
    """A following row starts new occurrences, unless all that it adds to a creation is a person."""
    renewed = {
        cell.field.element
        for cell in cells
        if cell.field.element not in SINGULAR
        or not (cell.field.on_person or terms()[cell.field.term].reader == "agent")
    }
    latest = {cell.field.element: cell.occurrence for cell in earlier}
    return [
        cell._replace(occurrence=cell.occurrence + offset)
        if cell.field.element in renewed
        else cell._replace(occurrence=latest.get(cell.field.element, cell.occurrence))
        for cell in cells
    ]
