"""The project's tables: UTF-8, tab-separated, unquoted, with `#` comment lines for credits."""

from pathlib import Path

TABLES = Path(__file__).parent / "tables"


def read_table(name: str) -> list[dict[str, str]]:
    """Rows by column name. Cells left off the end of a row are empty."""
    text = (TABLES / f"{name}.tsv").read_text(encoding="utf-8")
    header, *rows = (line.split("\t") for line in text.splitlines() if line and line[0] != "#")
    return [dict(zip(header, row + [""] * (len(header) - len(row)), strict=True)) for row in rows]


def items(cell: str) -> tuple[str, ...]:
    """The values of a cell that lists several."""
    return tuple(cell.split("|")) if cell else ()
