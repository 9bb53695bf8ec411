"""Names the files that a marked workbook was made from, in its custom document properties.

The properties are stable. N counts from 1.

- `wenwu.source.N`: the name of a file.
- `wenwu.sheet.N`: the name of a sheet in the workbook. `wenwu.sheet.N.file` and, unless that file
  had no sheets, `wenwu.sheet.N.name` say what it was copied from. `wenwu.sheet.N.added` lists
  the terms for which it gained a column.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import count, takewhile
from pathlib import Path
from xml.etree.ElementTree import Element

from wenwu.errors import InputError
from wenwu.language import Text
from wenwu.reading import limits
from wenwu.reading.account import RDF_FORMAT, FileAccount
from wenwu.reading.files.detect import OLE_SIGNATURE, ZIP_SIGNATURE, open_contents
from wenwu.reading.files.grid import Grid, SheetOrigin, last_part
from wenwu.reading.files.inputs import STANDARD_INPUT
from wenwu.reading.options import ReadOptions

#: A marked workbook's own sheets, which the readers pass over.
SUMMARY = Text("检查摘要", "Summary")
FINDINGS = Text("问题清单", "Findings")

_SOURCE, _SHEET = "wenwu.source.{}", "wenwu.sheet.{}"
#: Excel keeps no more of a property.
_LONGEST_VALUE = 255
_LARGEST_PART = 1 << 22
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_DAMAGE = (
    *(InputError, OSError, EOFError, LookupError, ValueError, RuntimeError),
    *(zipfile.BadZipFile, zlib.error),
)
#: The line of the summary that starts a file's account.
_ACCOUNT = re.compile(r"(.+) \(([^()]+)\)(?:：[\d,]+ 条记录|: [\d,]+ records?)")


def origin_of(path: Path) -> tuple[str, ...]:
    """Name the files that a marked workbook was first made from.

    Any other file, a damaged one and standard input give none.
    """
    properties = _properties(path)
    if sources := tuple(properties[key] for key in _numbered(_SOURCE, properties)):
        return sources
    with suppress(*_DAMAGE):
        return _named_in_summary(path) if _may_have_summary(path) else ()
    return ()


def sheet_origins(path: Path) -> dict[str, SheetOrigin]:
    """Map each sheet of a marked workbook to what it was copied from. Other files give nothing."""
    found = _properties(path)
    return {
        found[key]: SheetOrigin(
            found.get(f"{key}.name", ""),
            found.get(f"{key}.file", ""),
            tuple(found.get(f"{key}.added", "").split()),
        )
        for key in _numbered(_SHEET, found)
    }


def origin_properties(sources: Iterable[str], sheets: Mapping[str, SheetOrigin]) -> dict[str, str]:
    """Give the properties from which `origin_of` and `sheet_origins` read these back."""
    found = {_SOURCE.format(n): name for n, name in enumerate(dict.fromkeys(sources), 1)}
    for number, (name, origin) in enumerate(sheets.items(), 1):
        key = _SHEET.format(number)
        found |= {key: name, f"{key}.file": origin.file, f"{key}.name": origin.sheet}
        found[f"{key}.added"] = " ".join(origin.added)
    return {key: _NOT_XML.sub("_", text)[:_LONGEST_VALUE] for key, text in found.items() if text}


def _numbered(key: str, properties: dict[str, str]) -> Iterable[str]:
    return takewhile(properties.__contains__, map(key.format, count(1)))


def _signature(path: Path) -> bytes:
    # A pipe must not be opened, since it can be read only once.
    if path == STANDARD_INPUT or not path.is_file():
        return b""
    with path.open("rb") as stream:
        return stream.read(len(ZIP_SIGNATURE))


def _properties(path: Path) -> dict[str, str]:
    """Read the custom properties of an XLSX or ODS workbook."""
    with suppress(*_DAMAGE):
        if _signature(path) == ZIP_SIGNATURE:
            return {
                name: text
                for element in _elements(path, "docprops/custom.xml", "meta.xml")
                if (name := _name_of(element)) and (text := "".join(element.itertext()).strip("\n"))
            }
    return {}


def _elements(path: Path, *parts: str) -> list[Element]:
    """Parse the first of these small parts that a package has."""
    from wenwu.reading.formats.safe_xml import part_name, xml_events

    with zipfile.ZipFile(path) as package:
        for part in package.infolist():
            if part_name(part.filename) in parts and part.file_size <= _LARGEST_PART:
                events = xml_events(io.BytesIO(package.read(part)), str(path))
                return [element for _, element in events]
    return []


def _name_of(element: Element) -> str:
    named = (text for key, text in element.items() if key.rpartition("}")[2] == "name")
    return next(named, "")


def _may_have_summary(path: Path) -> bool:
    """Look for the names of a marked workbook's own sheets, without reading any cell."""
    signature = _signature(path)
    if signature == ZIP_SIGNATURE:
        names = set(map(_name_of, _elements(path, "xl/workbook.xml")))
        return any(names.issuperset(pair) for pair in zip(SUMMARY, FINDINGS, strict=True))
    if signature == OLE_SIGNATURE and path.stat().st_size <= limits.WHOLE_FILE_BYTES:
        content = path.read_bytes()
        spellings = (name.encode(code) for name in FINDINGS for code in ("utf-16-le", "utf-8"))
        return any(spelling in content for spelling in spellings)
    return False


def _named_in_summary(path: Path) -> tuple[str, ...]:
    """Read the files' names from the summary, for a workbook that has no properties."""
    with open_contents(path, ReadOptions(), FileAccount(str(path))) as parts:
        grids = (part for part in parts if isinstance(part, Grid) and part.sheet in SUMMARY)
        lines = next(([cells[0] for _, cells in grid.rows if cells] for grid in grids), [])
    # A file that had a list of findings was itself a marked workbook, of an unknown origin.
    if any(line.startswith(f"[{name}] ") for line in lines for name in FINDINGS):
        return ()
    accounts = filter(None, map(_ACCOUNT.fullmatch, lines))
    files = (each[1] for each in accounts if each[2] != RDF_FORMAT and each[1] != "-")
    return tuple(dict.fromkeys(map(last_part, files)))
