"""Tells the rows under one header apart: records, rows that continue one, and totals."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from wenwu.folding import fold
from wenwu.reading.account_writer import AccountWriter
from wenwu.reading.columns.decisions import Decisions
from wenwu.reading.columns.record_builder import RecordBuilder
from wenwu.reading.files.grid import Grid, Merge, any_filled
from wenwu.reading.headers.lexicon import Role
from wenwu.reading.options import ReadOptions
from wenwu.reading.sheets.find_header import (
    IDENTIFYING,
    Header,
)
from wenwu.reading.withholding import header_name, names_of_header, term_beside
from wenwu.vocabulary.terms import terms

_FOOT = re.compile(
    r"(?:合 *计|总 *计|小 *计|共 *计|累计|总数|以上共?计?|共|(?:grand |sub)?totals?)"
    r"(?: *$| *[:(]| *[\d一二三四五六七八九十百千]+ *(?:[件套条项个页]|records|items|objects))"
    r"|(?:填表|填报|制表|录入|审核|复核|审批|校对|核对|经办|负责|登记|保管|打印|单位负责|馆长|盘点)"
    r"(?:人员?|员|日期|时间|单位|签字|签名)*(?:\([^)]*\))? *(?::|$)"
    r"|(?:注|备注|说明|附注|日期|notes?|(?:prepared|compiled|checked) by) *:"
    r"|第 *\d+ *页|以下空白|以下无"
)
_FOOT_STARTS = frozenset(
    "合总總小共累以填制製录錄审審复復覆校核经經负負登保打单單馆館盘盤注註备備说說附日第gGsStTnNpPcC"
)
_OF_ANY_OBJECT = (
    "digitalResourceLink",
    "digitalResourceIdentificationNumber",
    "relatedKnowledgeLink",
    "description",
)
#: A row that gives one of these describes an object, and does not go on with the one above.
_ONCE_ONLY = ("SACHclassification", "workType", "level")


def starts_like_a_foot(text: str) -> bool:
    """Tell whether a row's first text is that of a total, a signature or a note."""
    return text[0] in _FOOT_STARTS and bool(_FOOT.match(fold(text)))


@dataclass(slots=True)
class RowTable:
    """Classifies the rows under one header, by the columns that they fill."""

    builder: RecordBuilder
    identifying: list[int]
    titles: list[int]
    read: list[int]
    of_any_object: list[int]
    once_only: list[int]
    dates: list[int]
    measures: list[int]
    #: The columns with no header, in which no value has been met yet.
    unheaded: list[int]
    met_beyond: set[int] = field(default_factory=set)

    def continues(self, cells: list[str], first: list[str]) -> bool:
        """Tell whether a row goes on with the record whose first row is given."""
        if (
            not self.identifying
            or any_filled(cells, self.titles)
            or any_filled(cells, self.once_only)
        ):
            return False
        if any_filled(cells, self.identifying):
            # The number may be given again, on a row that has no title of its own.
            numbers = [(cells[at].strip(), first[at].strip()) for at in self.identifying]
            if not any_filled(first, self.titles) or any(
                own and own != its for own, its in numbers
            ):
                return False
        return not (any_filled(cells, self.dates) and any_filled(cells, self.measures))

    def may_be_another(self, cells: list[str]) -> bool:
        """Tell whether a following row gives only what every object has, such as a picture."""
        filled = {at for at in self.read if cells[at].strip() and at not in self.dates}
        return bool(filled) and filled.issubset(self.of_any_object)

    def without_numbers(self, cells: list[str]) -> list[str]:
        return ["" if at in self.identifying else text for at, text in enumerate(cells)]

    def is_foot(self, text: str, cells: list[str]) -> bool:
        """Tell whether a row is a total, a signature or a note, judging by its first text.

        A description may start with 注： too, beside a title.
        """
        if not starts_like_a_foot(text):
            return False
        names = [name for at in self.identifying if (name := cells[at].strip())]
        signed = all(_FOOT.match(fold(name)) for name in names)
        return signed or text in names or bool(_FOOT.fullmatch(fold(text)))


def row_table(header: Header, grid: Grid, decisions: Decisions, writer: AccountWriter) -> RowTable:
    options = _with_lower_headers(header, writer)
    builder = RecordBuilder(
        grid.file,
        grid.sheet,
        header.names,
        options,
        decisions,
        grid.delimited,
        origin=writer.origin,
    )
    top, (bottom, lowest) = header.rows[0][0], header.rows[-1]
    places = [
        (bottom if at < len(lowest) and lowest[at].strip() else top, at + 1)
        for at in range(len(header.names))
    ]
    writer.enter_columns(builder, places, listed=True)
    writer.sheet.header_rows += (top,)
    columns = builder.header_plan.columns

    def own(*names: str) -> list[int]:
        chosen = (column for column in columns.read if column.heading.term in names)
        found = (place for column in chosen for place in (column.index, *column.sources))
        return sorted({place for place in found if place < len(header.names)})

    keys = [column.index for column in columns.having(Role.KEY) if column.number]
    keys += [index for name in writer.mapping.key for index in columns.indexes(name)]
    # The columns that a marked workbook adds start empty, and must not join its records into one.
    added = writer.origin.added if writer.origin else ()
    stated = [term for term in IDENTIFYING if term not in added]
    has_number = keys or own(*(term for term in stated if term != "title"))
    numbers = keys if has_number else own("otherLocalNumber")
    return RowTable(
        builder,
        own(*IDENTIFYING) + numbers if numbers or own(*stated) else [],
        own("title"),
        own(*terms()),
        own(*_OF_ANY_OBJECT),
        own(*_ONCE_ONLY)
        + [column.index for column in columns.having(Role.PROFILE) if column.number],
        own("creationDate"),
        own("measurements", "dimensions", "description"),
        [
            at
            for at, heading in enumerate(columns.headings)
            if not header.names[at] and not heading.known
        ],
    )


def _with_lower_headers(header: Header, writer: AccountWriter) -> ReadOptions:
    """Withhold the columns under a withheld upper header, also where their names leave it out."""
    names, lower = writer.options.withhold, set()
    for above, name in zip(header.above, header.names, strict=False):
        met = {each for each in names_of_header(above, names) if not term_beside(each, names)}
        if met and name:
            writer.account.withheld |= met
            lower.add(header_name(name))
    return replace(writer.options, withhold=names | lower)


class MergedCells:
    """Gives a cell that is merged down over several records to each of them."""

    def __init__(self, merges: Sequence[Merge], below: int) -> None:
        self.waiting = [m for m in reversed(merges) if m.last_row > m.first_row > below]
        self.open: list[tuple[Merge, str]] = []

    def note(self, row: int, cells: list[str]) -> None:
        self.open = [(merge, text) for merge, text in self.open if merge.last_row >= row]
        while self.waiting and self.waiting[-1].first_row <= row:
            merge = self.waiting.pop()
            if merge.first_row == row and merge.first_column <= len(cells):
                self.open.append((merge, cells[merge.first_column - 1]))

    def filled(self, cells: list[str]) -> list[str]:
        cells = list(cells)
        for merge, text in self.open:
            # A row is at least as long as the header, and nothing beyond that is read.
            if merge.first_column <= len(cells):
                cells[merge.first_column - 1] = cells[merge.first_column - 1] or text
        return cells
