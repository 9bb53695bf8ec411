"""Writes a query's answer as a file in which a spreadsheet runs no text as a formula."""

import csv
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import pyoxigraph as ox

from wenwu.atomic import replacing
from wenwu.dataset.query.run import Answer, unanswerable
from wenwu.errors import InputError
from wenwu.reading.formats.formula_escape import escape_formula
from wenwu.vocabulary.namespaces import XSD
from wenwu.workbooks import writer

_NUMERIC = {XSD + name for name in ("integer", "decimal", "double", "float")}
#: Excel keeps 15 digits.
_PLAIN_NUMBER = re.compile(r"-?[0-9.]{1,15}")


def write_spreadsheet(answer: Answer, path: Path) -> int:
    """Write CSV or XLSX, as the suffix says. Returns the number of rows under the header."""
    write = {".csv": _write_csv, ".xlsx": _write_xlsx}.get(path.suffix.lower())
    if write is None:
        raise InputError(
            f"{path}：文件名须以 .csv 或 .xlsx 结尾。",
            f"{path}: the name must end in .csv or .xlsx.",
        )
    try:
        with replacing(path) as partial:
            return write(_rows(answer), partial) - 1
    except RuntimeError as error:
        raise unanswerable(error) from None


def _rows(answer: Answer) -> Iterator[Sequence[object]]:
    if isinstance(answer, ox.QueryBoolean):
        yield from (["answer"], ["true" if answer else "false"])
    elif isinstance(answer, ox.QueryTriples):
        yield ["subject", "predicate", "object"]
        yield from ([each.subject, each.predicate, each.object] for each in answer)
    else:
        yield [variable.value for variable in answer.variables]
        yield from map(list, answer)


def _text(term: object) -> str:
    if isinstance(term, ox.NamedNode | ox.Literal):
        return term.value
    return "" if term is None else str(term)


def _is_number(term: object) -> bool:
    is_numeric = isinstance(term, ox.Literal) and term.datatype.value in _NUMERIC
    text = _text(term)
    return (
        is_numeric
        and bool(_PLAIN_NUMBER.fullmatch(text))
        and text.count(".") < 2
        and text[-1] != "."
    )


def _write_csv(rows: Iterator[Sequence[object]], path: Path) -> int:
    count = 0
    # Excel takes a file without a byte order mark to be in the system's code page.
    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        output = csv.writer(stream)
        for row in rows:
            output.writerow(_text(t) if _is_number(t) else escape_formula(_text(t)) for t in row)
            count += 1
    return count


def _write_xlsx(rows: Iterator[Sequence[object]], path: Path) -> int:
    count = 0
    with writer.new_workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        heading, plain = map(workbook.add_format, (writer.HEADING, writer.TEXT))
        for row in rows:
            texts = list(map(_text, row))
            if count == writer.MAX_ROWS or any(len(t) > writer.MAX_CELL_LENGTH for t in texts):
                raise InputError(
                    "结果的行数或某个单元格的长度超过了 Excel 的上限。请改用 .csv。",
                    "The answer has more rows, or a longer cell, than Excel holds. Ask for .csv.",
                )
            for column, (term, text) in enumerate(zip(row, texts, strict=True)):
                if _is_number(term):
                    sheet.write_number(count, column, float(text))
                else:
                    writer.write_text(sheet, count, column, text, plain if count else heading)
            if not count:
                sheet.set_column(0, max(len(row) - 1, 0), 28)
            count += 1
        sheet.freeze_panes(1, 0)
    return count
