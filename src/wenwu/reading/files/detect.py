"""Tells a file's format by its content, never by its name."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache, partial
from itertools import islice
from pathlib import Path
from typing import BinaryIO, TextIO

from wenwu.errors import InputError
from wenwu.language import Text
from wenwu.reading import limits
from wenwu.reading.account import FileAccount
from wenwu.reading.files.encodings import choose_encoding, decoding, lines
from wenwu.reading.files.grid import Documents, Grid
from wenwu.reading.files.inputs import is_larger, open_bytes
from wenwu.reading.formats import delimited, labelled
from wenwu.reading.mapping.model import Mapping
from wenwu.reading.options import ReadOptions

ZIP_SIGNATURE, OLE_SIGNATURE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
Parts = Iterator[Grid | Documents]

_SAMPLE_CHARACTERS = 65_536
_OTHER_KINDS = (
    (
        re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*|BM....\0\0\0\0|RIFF....WEBP", re.S),
        Text("图片", "a picture"),
    ),
    (re.compile(rb"%PDF"), Text("PDF 文档", "a PDF document")),
    (re.compile(rb"\{\\rtf"), Text("RTF 文档", "an RTF document")),
    (re.compile(rb"Rar!|7z\xbc\xaf|BZh\d1AY|\xfd7zXZ"), Text("压缩包", "an archive")),
    (re.compile(rb"SQLite format|\0\x01\0\0Standard "), Text("数据库文件", "a database")),
)
_JSON = re.compile(
    r"(?:(?://|#|```).*\n\s*)*"
    r'(?:\{\s*["}]|\[\s*(?:[{\[\]]|$|(?:null|"[^"]*"|\d+)\s*(?:,|\]\s*$)))'
)
_HTML = re.compile(r"<(?:!doctype\s+html|html|table)[\s>]", re.IGNORECASE)
_XML = re.compile(r"<(?:\?xml|!|[\w:.-]+(?:\s[^<>]*)?>\s*<|[\w:.-]+\s+[\w:]+=)")


@contextmanager
def open_contents(path: Path, options: ReadOptions, account: FileAccount) -> Iterator[Parts]:
    """Open the file's sheets or documents. Its format and encoding are noted in the account."""
    file = account.file
    is_large = cache(partial(is_larger, path, file, limits.WHOLE_FILE_BYTES))
    with ExitStack() as stack:
        stream = stack.enter_context(open_bytes(path, file))
        start = stream.read(32)
        stream.seek(0)
        for signature, kind in _OTHER_KINDS:
            if signature.match(start):
                raise _not_a_table(file, kind)
        if start.startswith(ZIP_SIGNATURE):
            yield _package(stream, account, stack)
        elif start.startswith(OLE_SIGNATURE):
            from wenwu.reading.formats.xls import xls_grids

            account.format = "XLS"
            if is_large():
                raise limits.too_large(file, limits.WHOLE_FILE_BYTES)
            yield xls_grids(stream.read(), file)
        else:
            encoding = choose_encoding(stream, file, options.encoding)
            account.encoding = encoding.removesuffix("-sig")
            text = stack.enter_context(decoding(stream, file, encoding))
            yield _text(text, options.mapping or Mapping(), account, is_large)


def _not_a_table(file: str, kind: Text) -> InputError:
    return limits.refusal(
        file,
        0,
        f"这是{kind.zh}，不是可以读取的表格。可读的格式：XLSX、XLS、ODS、CSV、JSON、XML 和文本。",
        f"this is {kind.en}, not a table that can be read. "
        "The formats are XLSX, XLS, ODS, CSV, JSON, XML and text.",
    )


def _package(stream: BinaryIO, account: FileAccount, stack: ExitStack) -> Parts:
    from wenwu.reading.formats.ods import ods_grids
    from wenwu.reading.formats.safe_xml import check_package, encrypted, part_name, reporting_damage
    from wenwu.reading.formats.xlsx import is_workbook, xlsx_grids

    file = account.file
    with reporting_damage(file):
        package = stack.enter_context(zipfile.ZipFile(stream))
    check_package(package, file)
    names = set(map(part_name, package.namelist()))
    if "encrypted-package" in names:
        raise encrypted(file)
    if "content.xml" in names:
        account.format = "ODS"
        return ods_grids(package, file)
    if "xl/workbook.bin" in names:
        raise _not_a_table(file, Text("XLSB 二进制工作簿", "an XLSB workbook"))
    if "word/document.xml" in names:
        raise _not_a_table(file, Text("Word 文档", "a Word document"))
    if not any(name.startswith("xl/") for name in names) and not is_workbook(package, file):
        raise _not_a_table(file, Text("压缩包", "an archive"))
    account.format = "XLSX"
    return xlsx_grids(package, file)


def _text(
    text: TextIO, mapping: Mapping, account: FileAccount, is_large: Callable[[], bool]
) -> Parts:
    file = account.file
    start = text.tell()
    sample = text.read(_SAMPLE_CHARACTERS)
    text.seek(start)
    opening = sample.lstrip()
    if not opening and len(sample) < _SAMPLE_CHARACTERS:
        raise limits.refusal(file, 0, "文件是空的。", "the file is empty.")
    if sample.count("\0") > len(sample) / 20:
        raise _not_a_table(file, Text("二进制文件", "a binary file"))
    if _JSON.match(opening):
        from wenwu.reading.formats.json_records import json_contents

        account.format = "JSON"
        return iter([json_contents(text, file, mapping, is_large)])
    if _XML.match(opening) or _HTML.match(opening):
        # XML allows nothing before its declaration, but programs put blank lines there.
        text.read(len(sample) - len(opening))
        return _markup(text, opening, mapping, account, is_large)
    return iter([_plain(text, sample, mapping, account)])


def _markup(
    text: TextIO, opening: str, mapping: Mapping, account: FileAccount, is_large: Callable[[], bool]
) -> Parts:
    from wenwu.reading.formats.excel_2003 import SPREADSHEET_2003, spreadsheet_2003_grids
    from wenwu.reading.formats.html_table import html_grids
    from wenwu.reading.formats.xml_records import xml_documents

    file = account.file
    if SPREADSHEET_2003 in opening and re.search(r"<(\w+:)?Workbook\b", opening):
        account.format = "Excel 2003 XML"
        return spreadsheet_2003_grids(text, file)
    is_page = _HTML.match(re.sub(r"^<\?xml[^>]*>\s*", "", opening)) or re.match(
        r"(?is)(<!--.*?-->\s*)?<(meta|style|head|body|div|html|h\d|p)\b", opening
    )
    if is_page and (re.search(r"(?i)<t[rd]\b", opening) or "<html" in opening.lower()):
        account.format = "HTML"
        if is_large():
            raise limits.too_large(file, limits.WHOLE_FILE_BYTES)
        return html_grids(text.read(), file)
    account.format = "XML"
    return iter([Documents(file, xml_documents(text, file, mapping))])


def _plain(text: TextIO, sample: str, mapping: Mapping, account: FileAccount) -> Grid:
    file = account.file
    opening = list(islice(io.StringIO(sample, newline=""), 60))
    if separator := delimited.declared_separator(opening[0]):
        # A spreadsheet hides this line, so rows are numbered without it.
        text.readline()
    else:
        separator, headers = delimited.likely_separator(sample, mapping)
        if len(labelled.known_labels(opening)) > headers:
            account.format = "text"
            return Grid(file, "", labelled.labelled_rows(lines(text, file), file), labelled=True)
    account.format = "TSV" if separator == "\t" else "CSV"
    rows = delimited.delimited_rows(lines(text, file), file, separator)
    return Grid(file, "", rows, delimited=True)
