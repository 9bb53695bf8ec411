"""Enters a sheet's rows and columns in the account, with the findings that belong to no record."""

from dataclasses import dataclass, field

from wenwu.findings import Finding, Rule, column_letters
from wenwu.language import Text
from wenwu.reading import rules
from wenwu.reading.account import ColumnAccount, ColumnStatus, FileAccount, RowStatus, SheetAccount
from wenwu.reading.columns.decisions import Decision
from wenwu.reading.columns.record_builder import RecordBuilder
from wenwu.reading.files.grid import Grid, SheetOrigin
from wenwu.reading.headers.grammar import Heading
from wenwu.reading.headers.lexicon import Role, list_terms, suggestion
from wenwu.reading.mapping.model import Mapping
from wenwu.reading.options import ReadOptions

_MOST_SUGGESTIONS = 200
_ROWS_LISTED = 20


@dataclass(slots=True)
class AccountWriter:
    account: FileAccount
    sheet: SheetAccount
    options: ReadOptions
    #: The columns that the mapping names and that no sheet of the file has shown yet.
    unmet: set[str]
    #: For a sheet of a marked workbook, what it was copied from.
    origin: SheetOrigin | None = None
    _entered: set[tuple[int, str]] = field(default_factory=set)

    @property
    def mapping(self) -> Mapping:
        return self.options.mapping or Mapping()

    def note(
        self,
        rule: Rule,
        row: int = 0,
        column: int = 0,
        header: str = "",
        value: str = "",
        detail: Text | None = None,
    ) -> None:
        file, sheet = self.account.file, self.sheet.name
        self.account.findings.append(Finding(rule, detail, value, file, sheet, row, column, header))

    def note_row(self, rule: Rule, status: RowStatus, row: int, cells: list[str]) -> None:
        """Report a row. Only the first cell is quoted: a total may be that of the valuations."""
        self.sheet.rows[status] += 1
        column, text = next((at, cell.strip()) for at, cell in enumerate(cells, 1) if cell.strip())
        self.note(rule, row, column, value="" if self.options.withhold else text[:80])

    def enter_columns(
        self, builder: RecordBuilder, places: list[tuple[int, int]], listed: bool
    ) -> None:
        """Record what became of each column, with its findings.

        `places` has each header's row and column. `listed` is False where they run downward.
        """
        columns = builder.header_plan.columns
        self.unmet -= {name for name in self.unmet if columns.indexes(name)}
        statuses = _statuses(builder)
        if not self.account.withheld.issuperset(builder.options.withhold):
            self.account.withheld |= builder.header_plan.names_met(builder.usual_profile)
        keys = {index for name in self.mapping.key for index in columns.indexes(name)}
        for index, (header, heading) in enumerate(
            zip(builder.headers, columns.headings, strict=True)
        ):
            row, number = places[index]
            identity = (number if listed else 0, header)
            if not header or identity in self._entered:
                continue
            self._entered.add(identity)
            unknown = not heading.known or heading.role is Role.AMBIGUOUS
            if index in keys:
                default = ColumnStatus.READ
            else:
                default = ColumnStatus.UNKNOWN if unknown else ColumnStatus.IGNORED
            status, term = statuses.get(index, (default, ""))
            self.sheet.columns.append(ColumnAccount(*identity, status, term))
            decided = [each for each in builder.decisions.columns if each.header == header]
            if status is ColumnStatus.LOCAL and unknown:
                why = next((each.evidence for each in decided), None)
                self.note(rules.COLUMN_KEPT, row, number, header, header, why)
            elif status is ColumnStatus.UNKNOWN and not decided:
                self._note_unknown(heading, row, number, header)
            elif status in (ColumnStatus.READ, ColumnStatus.UNKNOWN):
                # The same header may be known in one place and inferred in another.
                applies = index in columns.inferred or status is ColumnStatus.UNKNOWN
                for each in decided:
                    if applies or not (each.heading or each.rule is rules.COLUMN_UNKNOWN):
                        self.note_decision(each, row, number, term)

    def note_decision(self, decision: Decision, row: int, column: int, term: str) -> None:
        header, rule, evidence = decision[:3]
        file, sheet = self.account.file, self.sheet.name
        finding = Finding(rule, evidence, header, file, sheet, row, column, header, term)
        self.account.findings.append(finding)

    def enter_hidden(self, grid: Grid) -> None:
        """Warn of what was read from a sheet although its keeper does not see it."""
        if grid.hidden:
            self.note(rules.SHEET_HIDDEN, value=grid.sheet)
        top = min(self.sheet.header_rows, default=0)
        if rows := sorted(row for row in grid.hidden_rows if row > top):
            listed = ", ".join(map(str, rows[:_ROWS_LISTED])) + " …" * (len(rows) > _ROWS_LISTED)
            detail = Text(
                f"共 {len(rows):,} 行：第 {listed} 行。", f"{len(rows):,} in all: {listed}."
            )
            self.note(rules.ROW_HIDDEN, rows[0], detail=detail)
        for each in self.sheet.columns:
            is_shown = each.status in (ColumnStatus.READ, ColumnStatus.LOCAL)
            if is_shown and each.column in grid.hidden_columns:
                self.note(rules.COLUMN_HIDDEN, top, each.column, each.header, each.header)

    def _note_unknown(self, heading: Heading, row: int, column: int, header: str) -> None:
        if heading.role is Role.AMBIGUOUS:
            listed = list_terms(heading.word.terms)
            detail = Text(f"可能指：{listed.zh}。", f"It could mean: {listed.en}.")
            self.note(rules.COLUMN_AMBIGUOUS, row, column, header, header, detail)
        else:
            # Looking for near words is slow, and a file this far off needs a mapping anyway.
            hint = suggestion(header if len(self.account.findings) < _MOST_SUGGESTIONS else "")
            self.note(rules.COLUMN_UNKNOWN, row, column, header, header, hint if hint.zh else None)

    def enter_unheaded(self, row: int, columns: list[int], kept: bool) -> None:
        """Record columns with no header, in which this row is the first to have a value."""
        status = ColumnStatus.LOCAL if kept else ColumnStatus.UNKNOWN
        self.sheet.columns += [ColumnAccount(column, "", status) for column in columns]
        self.sheet.columns.sort(key=lambda entry: entry.column)
        letters = ", ".join(map(column_letters, columns))
        detail = Text(f"{letters} 列。", f"Column {letters}.")
        rule = rules.COLUMN_KEPT if kept else rules.COLUMN_UNHEADED
        self.note(rule, row, columns[0], detail=detail)


def _statuses(builder: RecordBuilder) -> dict[int, tuple[ColumnStatus, str]]:
    """The status and the term of each place in the row that a value is taken from."""
    columns = builder.header_plan.columns
    plan = builder.header_plan.plan(builder.usual_profile)
    withheld = set(plan.withheld)
    filled = {slot.place: slot.field.term for slot in plan.slots}
    statuses: dict[int, tuple[ColumnStatus, str]] = {}
    # A column's own entry comes last, and so outranks those of the values made from it.
    for column in sorted(columns.read, key=lambda each: -each.index):
        stated = columns.headings[column.index] if column.index < len(builder.headers) else None
        status, term = ColumnStatus.READ, filled.get(column.index, "")
        if column in withheld:
            status = ColumnStatus.WITHHELD
        elif stated and stated.role in (Role.STEP, Role.NUMBER_KIND):
            term = term or stated.term
        elif column.heading.role is Role.LOCAL:
            status = ColumnStatus.LOCAL
        statuses |= dict.fromkeys((column.index, *column.sources), (status, term))
    return statuses | dict.fromkeys(columns.withheld, (ColumnStatus.WITHHELD, ""))
