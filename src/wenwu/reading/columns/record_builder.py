"""Turns the raw rows of one record into its key and its cells."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from wenwu.findings import Finding, Rule
from wenwu.reading import rules
from wenwu.reading.categories.classifier import Classifier
from wenwu.reading.categories.marking import add_category
from wenwu.reading.categories.names import profile_in_cell
from wenwu.reading.columns.cells import ROW_STRIDE, Fault, as_further_occurrences, fill_slots
from wenwu.reading.columns.cleaning import (
    clean,
    is_no_value,
    needs_cleaning,
    number_fault,
    read_rich,
)
from wenwu.reading.columns.decisions import Decisions
from wenwu.reading.columns.header_plan import HeaderPlan
from wenwu.reading.columns.labelled_cells import MEASUREMENTS, as_refinements
from wenwu.reading.columns.profile_plan import ProfilePlan
from wenwu.reading.columns.supplements import may_state_more, supplement
from wenwu.reading.files.grid import RichText, Row, SheetOrigin, enriched, last_part
from wenwu.reading.formats.formula_escape import unescape_formula
from wenwu.reading.options import ReadOptions
from wenwu.reading.records import Key, Record
from wenwu.values.placeholders import placeholder_in, possible_placeholders
from wenwu.vocabulary.extension import table_lru_cache
from wenwu.vocabulary.terms import CORE

#: The rows of one record. Each is at least as long as the builder's headers.
Entry = tuple[Row, ...]

Entries = Iterator[tuple["RecordBuilder", Entry]]

_WORKED_OUT = ("header_plan", "_classifier")
_header_plan = table_lru_cache(maxsize=512)(HeaderPlan)


@table_lru_cache(maxsize=512)
def _classifier(plan: HeaderPlan, names: tuple[str, ...]) -> Classifier:
    return Classifier(plan.columns, plan.plan(CORE).withheld, plan.options, names)


@dataclass(frozen=True)
class RecordBuilder:
    """Builds the records of all the entries under one row of headers."""

    file: str
    sheet: str
    headers: tuple[str, ...]
    options: ReadOptions
    decisions: Decisions = field(default_factory=Decisions)
    delimited: bool = False
    #: Each header's column, for the documents of JSON and XML, whose keys come in any order.
    numbers: tuple[int, ...] = ()
    #: True where the headers may include those of other records, which say nothing of this one.
    padded: bool = False
    #: For a sheet of a marked workbook, the names that are clues in place of its own.
    origin: SheetOrigin | None = None

    @cached_property
    def header_plan(self) -> HeaderPlan:
        return _header_plan(self.headers, self.numbers, self.options, self.decisions)

    @cached_property
    def _classifier(self) -> Classifier:
        stem = last_part(self.file)
        names = (self.origin.sheet, self.origin.file) if self.origin else (self.sheet, stem)
        return _classifier(self.header_plan, names)

    @property
    def usual_profile(self) -> str:
        """The profile of a record that says nothing of its own."""
        return self._classifier.usual_profile(by_columns=not self.padded)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name not in _WORKED_OUT}

    def key(self, entry: Entry) -> Key | None:
        header_plan = self.header_plan
        row, cells = entry[0]
        if header_plan.key_is_rewritten:
            cells = self._texts(entry[0], [])
        for places, column, verbatim, is_fallback in header_plan.key_choices:
            parts = tuple([self._text(cells[place])[0] for place in places])
            if all(parts) and not (is_fallback and placeholder_in(parts[0])):
                # An address that is stable is not minted from a damaged number.
                rounded = rules.NUMBER_ROUNDED in map(number_fault, parts)
                return None if rounded else Key(parts, row, column, verbatim, is_fallback)
        return None

    def record(self, entry: Entry) -> Record:
        faults: list[Fault] = []
        texts = self._texts(entry[0], faults)
        row = entry[0][0]
        classified = self._classifier.classify(texts, by_columns=not self.padded)
        for place in self._classifier.profile_places if not self._classifier.is_given else ():
            if texts[place] and not profile_in_cell(texts[place]):
                faults.append(Fault(rules.PROFILE_UNKNOWN, row, place, texts[place]))
        plan = self.header_plan.plan(classified.profile)
        cells = fill_slots(plan.slots, texts, row, faults)
        for count, following in enumerate(entry[1:], 1):
            slots = [slot for slot in plan.slots if slot.field.column]
            more = fill_slots(slots, self._texts(following, faults), following[0], faults)
            cells += as_further_occurrences(more, cells, count * ROW_STRIDE)
        if MEASUREMENTS in plan.places:
            cells = [each for cell in cells for each in as_refinements(cell, self.options.withhold)]
        findings = self._findings(faults, plan) if faults else []
        record = Record(classified.profile, row, cells, findings)
        if classified.inferred:
            add_category(record, classified, self.file, self.sheet)
        if len(entry) > 1 or may_state_more(texts, plan.places):
            supplement(record, plan.withheld_terms, self.file, self.sheet)
        return record

    def has_column(self, term: str) -> bool:
        """Tell whether the table has a column for the term, for this record or for others."""
        return self.decisions.terms is None or term in self.decisions.terms

    def column_of(self, term: str, profile: str) -> int:
        """The first column for the term, counted from 1; 0 if there is none."""
        fields = (slot.field for slot in self.header_plan.plan(profile).slots)
        return next((each.column for each in fields if each.term == term), 0)

    def shown_values(self, entry: Entry) -> list[str]:
        """The text under each header, with nothing where it is withheld."""
        hidden = {column for _, column in RecordBuilder.withheld_cells(self, entry[:1])}
        return ["" if place in hidden else text for place, text in enumerate(entry[0][1], 1)]

    def withheld_cells(self, entry: Entry) -> list[tuple[int, int]]:
        """The rows and columns of the cells that must appear in no output."""
        profile = self._classifier.classify(self._texts(entry[0], []), not self.padded).profile
        places = self.header_plan.withheld_places(profile)
        return [
            (row, place + 1) for row, _ in entry for place in places if place < len(self.headers)
        ]

    def _text(self, raw: str) -> tuple[str, Rule | None]:
        text = raw.strip()
        if not needs_cleaning([text]):
            return text, None
        exported = bool(self._classifier.profile_places)
        text, fault = clean(raw, exported)
        return unescape_formula(text) if exported and self.delimited else text, fault

    def _texts(self, line: Row, faults: list[Fault]) -> list[str]:
        """Give the row trimmed, rid of what is no value, and rewritten."""
        row, raw = line
        columns = self.header_plan.columns
        if columns.emptied:
            raw = ["" if place in columns.emptied else text for place, text in enumerate(raw)]
        texts = list(map(str.strip, raw[: len(self.headers)]))
        if is_cleaned := needs_cleaning(texts):
            for place, text in enumerate(texts):
                cleaned, fault = self._text(raw[place])
                texts[place] = enriched(cleaned, **getattr(raw[place], "__dict__", {}))
                if fault:
                    faults.append(Fault(fault, row, place, text))
        # In delimited text, only cleaning can find more in a cell than its text.
        if (is_cleaned or not self.delimited) and RichText in map(
            type, texts if is_cleaned else raw
        ):
            self._read_rich(row, texts if is_cleaned else raw, texts, faults)
        for place in possible_placeholders(texts):
            term = self.header_plan.terms_by_place.get(place)
            if term and is_no_value(texts[place], term):
                texts[place] = ""
        if columns.rewrites:
            texts += [""] * (columns.width - len(texts))
            for rewrite in columns.rewrites:
                rewrite.apply(texts)
        return texts

    def _read_rich(self, row: int, cells: list[str], texts: list[str], faults: list[Fault]) -> None:
        is_struck = False
        for place, cell in enumerate(cells[: len(texts)]):
            if not isinstance(cell, RichText):
                continue
            texts[place] = cell.strip()
            if texts[place] and (term := self.header_plan.terms_by_place.get(place)):
                texts[place], rule, detail = read_rich(cell, term)
                # A row that is struck out is one fault.
                if rule and not (is_struck and rule is rules.CELL_STRUCK):
                    faults.append(Fault(rule, row, place, cell.strip(), detail))
                is_struck |= rule is rules.CELL_STRUCK

    def _findings(self, faults: list[Fault], plan: ProfilePlan) -> list[Finding]:
        """Turn faults into findings, but not in an unread column, whose text they would show."""
        shown = {slot.place: slot.field.term for slot in plan.slots}
        shown |= dict.fromkeys(self._classifier.profile_places, "")
        columns = {
            place: column
            for column in reversed(self.header_plan.columns.read)
            if column.index in shown
            for place in (column.index, *column.sources)
        }
        return [
            Finding(
                rule,
                detail,
                value=value,
                file=self.file,
                sheet=self.sheet,
                row=row,
                column=self.header_plan.columns.numbers[place]
                if place < len(self.headers)
                else columns[place].number,
                header=self.headers[place] if place < len(self.headers) else columns[place].header,
                term=shown[columns[place].index],
            )
            for rule, row, place, value, detail in faults
            if place in columns
        ]


@dataclass(frozen=True)
class CardRecordBuilder(RecordBuilder):
    """Builds records whose headers run down the page. An entry has a one-cell row for each.

    A header that the record lacks has row 0.
    """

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
        for cell in record.cells:
            row, column = self._place(entry, cell.field.column)
            cells.append(cell._replace(row=row, column=column))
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
        return (
            (entry[line - 1][0], self.value_columns[line - 1]) if line else (_first_row(entry), 0)
        )


def _first_row(entry: Entry) -> int:
    return next(row for row, _ in entry if row)


def _across(entry: Entry) -> Entry:
    return ((_first_row(entry), [cells[0] for _, cells in entry]),)
