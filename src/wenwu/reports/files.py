"""Writes a report in the format that its file's name asks for."""

from pathlib import Path

from wenwu.atomic import replacing
from wenwu.errors import InputError
from wenwu.language import Language
from wenwu.reading.options import ReadOptions
from wenwu.reports.data import write_csv, write_json
from wenwu.reports.report import Report
from wenwu.reports.w3c import write_w3c

SUFFIXES = (".json", ".csv", ".html", ".xlsx", ".ttl")


def check_report_path(path: Path) -> None:
    """Refuse a name that cannot be written, before a long run rather than after it."""
    if path.suffix.lower() not in SUFFIXES:
        known = ", ".join(SUFFIXES)
        raise InputError(
            f"{path}：报告的文件名须以这些之一结尾：{known}",
            f"{path}: a report's name must end in one of {known}",
        )
    if path.is_dir():
        raise InputError(f"{path} 是文件夹，不是文件。", f"{path} is a folder, not a file.")
    if not path.parent.is_dir():
        raise InputError(
            f"文件夹 {path.parent} 不存在。", f"The folder {path.parent} does not exist."
        )


def write_report(
    report: Report, path: Path, language: Language, options: ReadOptions, sent_as: str = ""
) -> None:
    """Write a report, which must have kept its findings.

    A workbook reads the inputs again, with `options`. Where the one input is a copy under another
    name, `sent_as` is the name that the workbook keeps as its origin.
    """
    if not report.keep:
        raise ValueError("a report that is written to a file needs Report(keep=True)")
    check_report_path(path)
    inputs = (Path(account.file) for account in report.accounts)
    if path.is_file() and any(file.is_file() and file.samefile(path) for file in inputs):
        raise InputError(
            f"{path} 是被检查的文件，报告不能覆盖它。请换一个名字。",
            f"{path} is being checked, so the report cannot replace it. Choose another name.",
        )
    suffix = path.suffix.lower()
    with replacing(path) as partial:
        if suffix == ".xlsx":
            from wenwu.reports.workbook import write_workbook

            write_workbook(report, partial, language, options, sent_as)
        elif suffix == ".html":
            from wenwu.reports.page import write_page

            write_page(report, partial, language)
        else:
            write = {".json": write_json, ".csv": write_csv, ".ttl": write_w3c}[suffix]
            write(report, partial, language)
