"""`query`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from wenwu.cli.messages import tell
from wenwu.cli.options import DatasetFolder, argument, option
from wenwu.errors import InputError


class AnswerFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def query(
    directory: DatasetFolder,
    sparql: Annotated[
        str,
        argument(
            "SPARQL",
            zh="查询语句；也可以是 .rq 文件，或 -（标准输入）。",
            en="The query; or a .rq file, or - for standard input.",
        ),
    ],
    format: Annotated[
        AnswerFormat, option(zh="结果的格式。", en="The form of the answer.")
    ] = AnswerFormat.TABLE,
    output: Annotated[
        Path | None,
        option(
            "-o",
            "--output",
            metavar="OUT",
            zh="把结果写成可在 Excel 中安全打开的 .csv 或 .xlsx 文件。",
            en="Write the answer as a .csv or .xlsx file that is safe to open in Excel.",
        ),
    ] = None,
) -> None:
    from wenwu.dataset.dataset import Dataset
    from wenwu.dataset.query.formats import write_answer
    from wenwu.dataset.query.run import run_query
    from wenwu.vocabulary.extension import using

    if output and format is AnswerFormat.JSON:
        raise InputError(
            "-o 只写 .csv 或 .xlsx。如需 JSON，请把标准输出重定向到文件。",
            "-o writes only .csv or .xlsx. For JSON, redirect standard output to a file.",
        )
    with Dataset.open(directory) as dataset, using(dataset.vocabulary):
        answer = run_query(dataset, _query_text(sparql))
        if output is None:
            write_answer(answer, sys.stdout.buffer, format.value)
            return
        from wenwu.dataset.query.spreadsheet import write_spreadsheet

        rows = write_spreadsheet(answer, output)
    tell(
        f"已写入 {output}，共 {rows:,} 行。", f"Wrote {rows:,} row{'s' * (rows != 1)} to {output}."
    )


def _query_text(given: str) -> str:
    is_file = given.endswith((".rq", ".sparql")) and "{" not in given
    if given != "-" and not is_file:
        return given
    try:
        return (Path(given).read_bytes() if is_file else sys.stdin.buffer.read()).decode(
            "utf-8-sig"
        )
    except UnicodeDecodeError as error:
        raise InputError(
            f"{given}：查询须以 UTF-8 编码保存。", f"{given}: a query must be saved as UTF-8."
        ) from error
