"""Builds the sentences that the terminal, the page and the workbook share."""

import unicodedata

from wenwu.findings import Finding, Severity, column_letters
from wenwu.graph.rules import KEY_IN_OTHER_SOURCE
from wenwu.language import Language, Text
from wenwu.reading.account import ColumnAccount, ColumnStatus, FileAccount, RowStatus, SheetAccount
from wenwu.reports.report import Report, RuleGroup
from wenwu.vocabulary.shapes.rules import TERM_MISSING
from wenwu.vocabulary.shapes.term_paths import first_uses

SEVERITIES = {
    Severity.VIOLATION: Text("错误", "Violation"),
    Severity.WARNING: Text("警告", "Warning"),
    Severity.INFO: Text("提示", "Info"),
}
SEVERITY_MEANINGS = {
    Severity.VIOLATION: Text("必须改正，否则不能发布", "Must be mended before publishing"),
    Severity.WARNING: Text("请核对；不改也能发布", "Worth checking; does not stop publishing"),
    Severity.INFO: Text("只是建议", "Only advice"),
}
REMEDY = Text("怎么改：", "To mend: ")
_COMMA = Text("，", ", ")
_SEMICOLON = Text("；", "; ")


def inert(text: str, limit: int = 60) -> str:
    r"""Shorten text to one line in which nothing can move a cursor, hide text or reverse it.

    >>> print(inert("a\x1b[2J\n\u202eb"))
    a\x1b[2J\n\u202eb
    """
    short = text if len(text) <= limit else text[:limit] + "..."
    return "".join(
        ascii(character)[1:-1]
        if unicodedata.category(character) in ("Cc", "Cf", "Cs", "Zl", "Zp")
        else character
        for character in short
    )


def term_name(term: str, language: Language) -> str:
    use = first_uses().get(term)
    return use.label if use and language == "zh" else term


def heading_of(finding: Finding, language: Language) -> str:
    """Name a finding's column by the user's header if it exists, else by the standard's label."""
    return finding.header or term_name(finding.term, language)


def place(finding: Finding, language: Language) -> str:
    parts = [finding.file, f"[{finding.sheet}]" if finding.sheet else ""]
    if finding.row:
        parts.append(Text(f"第 {finding.row} 行", f"row {finding.row}").say(language))
    elif finding.record:
        parts.append(finding.record)
    if finding.column:
        letters = column_letters(finding.column)
        parts.append(Text(f"{letters} 列", f"column {letters}").say(language))
    return " ".join(filter(None, parts))


def detail_of(finding: Finding, language: Language) -> str:
    return finding.detail.say(language) if finding.detail else ""


def tally(group: RuleGroup, language: Language) -> str:
    """Write a group's count, split by term where several are affected."""
    total = Text(f"{group.count:,} 处", f"{group.count:,}").say(language)
    if len(group.terms) < 2 or "" in group.terms:
        return total
    terms = (f"{term_name(term, language)} {count:,}" for term, count in group.terms.most_common())
    return total + Text("：", ": ").say(language) + _COMMA.say(language).join(terms)


def totals(report: Report, language: Language) -> str:
    violations, warnings, infos = map(report.count, Severity)
    if not report.is_validated:
        zh, en = (
            (f"错误 {violations:,}，", f"{counted(violations, 'Violation')}, ")
            if violations
            else ("", "")
        )
        return Text(
            f"读取 {report.records:,} 条记录：{zh}警告 {warnings:,}，提示 {infos:,}。"
            "未按标准校验，校验请用 wenwu validate。",
            f"{counted(report.records, 'record')} read: {en}{counted(warnings, 'Warning')}, "
            f"{infos:,} Info. Not checked against the standards: wenwu validate does that.",
        ).say(language)
    return Text(
        f"共 {report.records:,} 条记录：错误 {violations:,}，警告 {warnings:,}，提示 {infos:,}。",
        f"{counted(report.records, 'record')}: {counted(violations, 'Violation')}, "
        f"{counted(warnings, 'Warning')}, {infos:,} Info.",
    ).say(language)


def refusal(report: Report, language: Language) -> list[str]:
    """Say what stopped a publication, and the one way to go on."""
    lines = [Text("未发布任何内容，因为：", "Nothing is published, because:")]
    for group in report.groups():
        for term, count in (
            group.terms.most_common(3) if group.rule.severity is Severity.VIOLATION else ()
        ):
            lines.append(_obstacle(group, term, count))
    # To go on in spite of another source's keys would double its records.
    if all(group.rule != KEY_IN_OTHER_SOURCE for group in report.groups()):
        lines.append(
            Text(
                "如果暂不改正、照原样发布，请在命令中加上 --allow-invalid。",
                "To publish the records as they stand, add --allow-invalid.",
            )
        )
    return [line.say(language) for line in lines]


def _obstacle(group: RuleGroup, term: str, count: int) -> Text:
    rule, zh = group.rule, term_name(term, "zh")
    if rule.code != TERM_MISSING.code or not term:
        return Text(
            f"  {zh}{'：' * bool(zh)}{rule.title.zh}（{count:,} 处）",
            f"  {term}{': ' * bool(term)}{rule.title.en} ({count:,})",
        )
    why = Text(f"：{rule.title.zh}", f". {rule.title.en}") if rule.cause else Text("", "")
    return Text(
        f"  {count:,} 条记录没有{zh}{why.zh}。",
        f"  {zh} ({term}) is missing from {counted(count, 'record')}{why.en}.",
    )


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def account_heading(account: FileAccount, language: Language) -> str:
    form = ", ".join(filter(None, (account.format, account.encoding)))
    name = f"{account.file} ({form})" if form else account.file
    return Text(
        f"{name}：{account.records:,} 条记录", f"{name}: {counted(account.records, 'record')}"
    ).say(language)


def account_lines(account: FileAccount, language: Language) -> list[str]:
    """Describe how every row and column was read, or why it was not."""
    return [
        f"[{sheet.name}] {line}" if sheet.name else line
        for sheet in account.sheets
        for line in _sheet_lines(sheet, language)
    ]


def _sheet_lines(sheet: SheetAccount, language: Language) -> list[str]:
    if sheet.skipped:
        return [Text("未读取：", "not read: ").say(language) + sheet.skipped.say(language)]
    rows = [
        f"{status.value.say(language)} {sheet.rows[status]:,}"
        for status in RowStatus
        if sheet.rows[status]
    ]
    columns = [
        _columns(status, found, language)
        for status in ColumnStatus
        if (found := [column for column in sheet.columns if column.status is status])
    ]
    row_count, column_count = sheet.rows.total(), len(sheet.columns)
    return [
        total.say(language) + _SEMICOLON.say(language).join(parts)
        for total, parts in (
            (Text(f"{row_count:,} 行：", counted(row_count, "row") + ": "), rows),
            (Text(f"{column_count} 列：", counted(column_count, "column") + ": "), columns),
        )
        if parts
    ]


def _columns(status: ColumnStatus, columns: list[ColumnAccount], language: Language) -> str:
    count = f"{status.value.say(language)} {len(columns)}"
    if status is ColumnStatus.READ:
        return count
    names = (f"{column_letters(column.column)} {inert(column.header)}" for column in columns)
    return f"{count} ({_COMMA.say(language).join(map(str.strip, names))})"
