"""Makes the IRIs of records and of named graphs. Published IRIs are stable.

A key is percent-encoded whole, so the marks that the project adds cannot be confused with it:
`,` joins the parts of a key, `;2` tells apart records with one key, `@` starts a content hash,
and `!` guards the keys `.` and `..`, which a browser would take for a path.
"""

import hashlib
import re
from collections.abc import Iterable
from urllib.parse import quote

from pyoxigraph import NamedNode

from wenwu.errors import InputError
from wenwu.reading.records import Cell

DEFAULT_BASE = "https://example.org/"

_SEGMENT = re.compile(r"(?!\.{1,2}\Z)(?:[A-Za-z0-9._~,;!@-]|%[0-9A-F]{2})+")


def checked_base(base: str) -> str:
    """Give the base with its closing slash, or raise an error that says what is wrong with it."""
    try:
        NamedNode(base)
        usable = bool(re.fullmatch(r"https?://[^/?#]+[^?#]*", base))
    except ValueError:
        usable = False
    if not usable:
        raise InputError(
            f"基础地址“{base}”不可用：应形如 https://data.example.org/ ，不含空格、? 和 #。",
            f'The base IRI "{base}" cannot be used: it should look like '
            "https://data.example.org/ , with no space, ? or #.",
        )
    return base if base.endswith("/") else base + "/"


def is_example(base: str) -> bool:
    """Tell whether a base is under example.org, example.com or example.net, which no one can own.

    >>> is_example(DEFAULT_BASE), is_example("https://notexample.org/")
    (True, False)
    """
    return bool(re.match(r"https?://([^/]*\.)?example\.(org|com|net)[:/]", base, re.IGNORECASE))


class _Escapes(dict[int, str]):
    """Percent-encodes each character once, since `quote` is slow."""

    def __missing__(self, code_point: int) -> str:
        escaped = self[code_point] = quote(chr(code_point), safe="", errors="surrogatepass")
        return escaped


_ESCAPES = _Escapes()


def escape(text: str) -> str:
    """Encode any text as one path segment.

    >>> escape("故 1/2#"), escape("..")
    ('%E6%95%85%201%2F2%23', '!..')
    """
    return "!" + text if text in (".", "..") else text.translate(_ESCAPES)


def key_segment(parts: Iterable[str]) -> str:
    return ",".join(map(escape, parts))


def related_segment(own_segment: str, number: str) -> str:
    """Give the segment of the record that a related work's number names.

    Under a key of several parts, such as holder and number, it is the same holder's.
    """
    holder, comma, _ = own_segment.rpartition(",")
    return holder + comma + escape(number)


def is_segment(text: str) -> bool:
    return bool(_SEGMENT.fullmatch(text))


def content_segment(cells: Iterable[Cell]) -> str:
    """Name a record that has no key by what it says, whatever the order of its columns."""
    stated = (cell for cell in cells if cell.field.term and not cell.field.inferred)
    content = sorted(f"{cell.field.term}\0{cell.text}\0" for cell in stated)
    digest = hashlib.sha256("".join(content).encode(errors="surrogatepass"))
    return "@" + digest.hexdigest()[:20]


def is_named_by_content(iri: str) -> bool:
    """Tell whether a record's IRI ends in what `content_segment` gives."""
    return iri.rpartition("/")[2].startswith("@")


def without_repeat_mark(record: str) -> str:
    """Give the IRI of the first record with this one's key.

    >>> without_repeat_mark("https://example.org/object/A1;2")
    'https://example.org/object/A1'
    """
    start, mark, number = record.rpartition(";")
    return start if mark and number.isdigit() else record


def record_iri(base: str, segment: str) -> str:
    return f"{base}object/{segment}"


def source_iri(base: str, file_name: str) -> str:
    """Give the IRI of a source's named graph."""
    return f"{base}graph/source/{escape(file_name)}"


def record_of(node_iri: str) -> str:
    """Give the IRI of a node's record. Every node is a fragment of that."""
    return node_iri.partition("#")[0]
