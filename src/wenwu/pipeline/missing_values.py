"""Words a missing value by its cause, so that a filled cell is never called empty.

The codes stay as they are. Only the message and the remedy differ.
"""

from dataclasses import replace
from functools import cache

from wenwu.findings import Finding, Rule
from wenwu.language import Text
from wenwu.reading.columns.record_builder import RecordBuilder
from wenwu.reading.records import Cell, Record
from wenwu.vocabulary.extension import table_cache
from wenwu.vocabulary.shapes.obligations import stand_ins
from wenwu.vocabulary.shapes.rules import TERM_EXPECTED, TERM_MISSING, TERM_RECOMMENDED
from wenwu.vocabulary.terms import profiles

MISSING = (TERM_MISSING, TERM_RECOMMENDED, TERM_EXPECTED)
_CATEGORY = "SACHclassification"
#: Where the text of a filled cell goes when it is not a value of the term.
_ELSEWHERE = {_CATEGORY: "localClassification", "generalRegistrationNumber": "otherLocalNumber"}
_CAUSES = {
    "no-column": (
        Text("表中没有这一列", "The table has no such column"),
        Text(
            "请加一列；表中已有这项内容的，请把它的表头改为这里所说的名称。",
            "Add the column. If the table has it under another header, change that to this name.",
        ),
    ),
    "withheld": (
        Text("这一项按要求不公开，记录因此不完整", "A term is withheld, so its records lack it"),
        Text(
            "如果可以公开，请不要对它使用 --withhold。", "If it may be public, do not withhold it."
        ),
    ),
    "localClassification": (
        Text("所填的不是普查类别", "The class that is given is not a census category"),
        Text(
            "请改为 35 个普查类别之一，或另加一列“文物类别”。",
            "Change it to one of the 35 census categories, or add a 文物类别 column for that.",
        ),
    ),
    "otherLocalNumber": (
        Text("所填的编号不是总登记号", "The number that is given is not a 总登记号"),
        Text(
            "如果它就是总登记号，请改正“编号类型”；否则请加一列“总登记号”。",
            "If it is the 总登记号, correct its 编号类型. If not, add a 总登记号 column.",
        ),
    ),
}


@cache
def _because(rule: Rule, cause: str) -> Rule:
    title, remedy = _CAUSES[cause]
    return replace(
        rule, title=title, remedy=remedy, cause=cause, of_column=cause not in _ELSEWHERE.values()
    )


@table_cache
def _terms_that_meet(profile: str, term: str) -> tuple[str, ...]:
    uses = (use for use in profiles()[profile].uses if use.name == term)
    return (term, *(other.name for use in uses for other in stand_ins(use)))


def with_cause(finding: Finding, builder: RecordBuilder, record: Record) -> Finding:
    """Reword a located finding of one of the `MISSING` rules, unless a cell is simply empty."""
    names = _terms_that_meet(record.profile, finding.term)
    withheld = builder.header_plan.plan(record.profile).withheld_terms
    if not withheld.isdisjoint(names) and any(map(builder.has_column, names)):
        return replace(finding, rule=_because(finding.rule, "withheld"))
    if cell := _diverted(finding.term, builder, record):
        return replace(
            _at(cell, finding),
            rule=_because(finding.rule, cell.field.term),
            detail=not_a_category(cell.text) if finding.term == _CATEGORY else None,
        )
    if not any(map(builder.has_column, names)):
        return replace(finding, rule=_because(finding.rule, "no-column"))
    return finding


def with_class(finding: Finding, builder: RecordBuilder, record: Record) -> Finding:
    """Put the finding of an inferred category at the cell that was meant to hold one."""
    if not (cell := _diverted(_CATEGORY, builder, record)) or not finding.detail:
        return replace(finding, column=builder.column_of(_CATEGORY, record.profile))
    said = not_a_category(cell.text)
    detail = Text(said.zh + finding.detail.zh, f"{said.en} {finding.detail.en}")
    return replace(_at(cell, finding), detail=detail)


def not_a_category(text: str) -> Text:
    return Text(
        f"“{text[:40]}”不是普查类别，已作为本地分类保留。",
        f"“{text[:40]}” is not a census category, and is kept as the local class.",
    )


def _diverted(term: str, builder: RecordBuilder, record: Record) -> Cell | None:
    """Find a cell in the term's own column whose text went to another term."""
    slots = builder.header_plan.plan(record.profile).slots
    columns = {slot.field.column for slot in slots if slot.field.term == term}
    other = _ELSEWHERE.get(term)
    moved = (c for c in record.cells if c.field.term == other and c.field.column in columns)
    return next(moved, None)


def _at(cell: Cell, finding: Finding) -> Finding:
    column = cell.column or cell.field.column
    return replace(finding, row=cell.row, column=column, header=cell.field.header, value=cell.text)
