"""Parses XML safely, whether it is a file or a part of a workbook."""

import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import IO, Any, Literal
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import defusedxml.ElementTree
from defusedxml import DefusedXmlException

from wenwu.errors import InputError
from wenwu.reading import limits


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def part_name(stored: str) -> str:
    """Spell a name in a package in one way. Some programs on Windows write backslashes."""
    return stored.replace("\\", "/").lstrip("/").lower()


def xml_events(
    stream: IO[Any], file: str, events: Sequence[Literal["start", "end"]] = ("end",)
) -> Iterator[tuple[str, Element]]:
    """Parse like `iterparse`, but refuse a document that declares an entity before reading it."""
    with _parsing(stream, file):
        yield from ElementTree.iterparse(stream, events)


def xml_children(stream: IO[bytes], file: str, parent: str) -> Iterator[Element]:
    """Streams the children of the element at a path, such as `{*}worksheet/{*}sheetData`.

    Taking them from the growing tree is twice as fast as an event for each element in them.
    """
    builder = ElementTree.TreeBuilder()
    document = builder.start("document", {})
    parser = ElementTree.XMLParser(target=builder)
    with _parsing(stream, file):
        while chunk := stream.read(1 << 15):
            parser.feed(chunk)
            if (found := document.find(parent)) is not None:
                yield from found[:-1]
                del found[:-1]
        parser.close()
    yield from document.iterfind(parent + "/*")


@contextmanager
def _parsing(stream: IO[Any], file: str) -> Iterator[None]:
    start = stream.tell()
    try:
        # Entities are declared before the first element, so the fast parser can take it from there.
        next(defusedxml.ElementTree.iterparse(stream, ("start",)))
        stream.seek(start)
        yield
    except DefusedXmlException as error:
        raise limits.refusal(
            file,
            0,
            "XML 中声明了实体（ENTITY）。实体不会被展开或下载，请直接写出其内容。",
            "the XML declares entities, which are never expanded or fetched. Write them out.",
        ) from error
    # Older versions of defusedxml have a ParseError of their own.
    except (ElementTree.ParseError, defusedxml.ElementTree.ParseError) as error:
        raise limits.refusal(
            file,
            0,
            f"XML 第 {error.position[0]} 行格式有误或不完整（{error}）。",
            f"the XML is malformed or cut short ({error}).",
        ) from error


def damaged(file: str) -> InputError:
    return limits.refusal(
        file,
        0,
        "工作簿已损坏或不完整。请用 Excel 或 WPS 打开后另存一份。",
        "the workbook is damaged or cut short. Open it in a spreadsheet program and save a copy.",
    )


def encrypted(file: str) -> InputError:
    return limits.refusal(
        file,
        0,
        "工作簿已加密。请去掉密码后另存一份。",
        "the workbook is encrypted. Save a copy without the password.",
    )


@contextmanager
def reporting_damage(file: str) -> Iterator[None]:
    """Turn the errors of a workbook whose parts are missing or inconsistent into bad input."""
    try:
        yield
    except InputError:
        raise
    except (zipfile.BadZipFile, LookupError, ValueError, NotImplementedError) as error:
        raise damaged(file) from error


def check_package(package: zipfile.ZipFile, file: str) -> None:
    """Refuse a workbook that is encrypted, or too large when unpacked.

    Pictures are never unpacked, and do not count. A part cannot exceed its stated size.
    """
    parts = [part for part in package.infolist() if "media/" not in part_name(part.filename)]
    if any(part.flag_bits & 1 for part in parts):
        raise encrypted(file)
    unpacked = sum(part.file_size for part in parts)
    packed = sum(part.compress_size for part in parts)
    limit = min(
        limits.UNPACKED_WORKBOOK_BYTES,
        max(limits.ALWAYS_UNPACKED_BYTES, packed * limits.UNPACKING_RATIO),
    )
    if unpacked > limit:
        raise limits.too_large(file, limit)
