"""Reads triples from a store and from N-Triples in one form, however their literals are spelt."""

import re
import struct
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from datetime import UTC, datetime
from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

import pyoxigraph as ox

from wenwu.graph.lines import RecordStore, canonical
from wenwu.publishing.remote.graphstore import GraphStore, text_of, values_clauses
from wenwu.vocabulary.namespaces import XSD

_EXACT = {
    *("decimal", "integer", "long", "int", "short", "byte"),
    *("nonNegativeInteger", "positiveInteger", "nonPositiveInteger", "negativeInteger"),
    *("unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte"),
}
_WITH_YEAR = {"dateTime", "date", "gYear", "gYearMonth"}
_TRUTH = {"true": "1", "1": "1", "false": "0", "0": "0"}
_DECIMAL = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")
_YEAR = re.compile(r"^(-?)([0-9]+)")
_UNLIMITED = Context(prec=MAX_PREC, rounding=ROUND_HALF_UP)
#: Virtuoso keeps 15 decimal places.
_LAST_PLACE = Decimal("1e-15")


class Statement(NamedTuple):
    subject: str
    predicate: str
    #: The object, as `value_key` gives it.
    value: str


def by_stem(blocks: Iterable[bytes]) -> Iterator[tuple[str, bytes]]:
    """Gather N-Triples on disk, and give each stem with its lines, none repeated."""
    with closing(RecordStore()) as gathered:
        for block in blocks:
            gathered.add(block)
        yield from ((stem.decode(), lines) for stem, lines in gathered.sorted_runs())


def parsed_statements(triples: bytes) -> list[Statement]:
    """Give one statement for each line."""
    return [
        Statement(text_of(quad.subject), quad.predicate.value, value_key(quad.object))
        for quad in ox.parse(triples, ox.RdfFormat.N_TRIPLES)
    ]


def stored_statements(
    store: GraphStore, graph: str, subjects: Iterable[str]
) -> Iterator[Statement]:
    """Give one statement for each triple that a graph has about these subjects."""
    for listed in values_clauses("s", subjects):
        # Virtuoso writes a double with 6 digits, but its STR with 16.
        rows = store.select_all(
            'SELECT DISTINCT ?s ?p ?o (IF(isNumeric(?o), STR(?o), "") AS ?digits) '
            f"{{ {listed} GRAPH <{graph}> {{ ?s ?p ?o }} }}"
        )
        for subject, predicate, value, digits in rows:
            if digits is not None and digits.value and isinstance(value, ox.Literal):
                key = value_key(ox.Literal(digits.value, datatype=value.datatype))
            else:
                key = value_key(value)
            yield Statement(subject.value, predicate.value, key)


def value_key(term: object) -> str:
    """Give one text for all the terms that Oxigraph or Virtuoso turns into one another.

    Numbers and booleans lose their datatype, since Virtuoso holds 1, 1.0 and true as one value.

    >>> value_key(ox.Literal("07.50", datatype=ox.NamedNode(XSD + "decimal")))
    '7.5'
    >>> value_key(ox.Literal(7.5)), value_key(ox.Literal("7.5"))
    ('7.5', '"7.5"')
    """
    if isinstance(term, ox.Literal) and not term.language:
        kind = term.datatype.value.removeprefix(XSD)
        if kind != "string":
            return _typed_key(term.value, term.datatype.value)
    # pyoxigraph has put any language tag in lower case.
    return str(term)


@lru_cache(maxsize=1 << 14)
def _typed_key(text: str, datatype: str) -> str:
    kind = datatype.removeprefix(XSD)
    if (number := _number(text, kind)) is not None:
        return f"{number.normalize(_UNLIMITED):f}" if number else "0"
    if kind in _WITH_YEAR:
        # Virtuoso writes -0221 as -221.
        text = _YEAR.sub(lambda year: year[1] + year[2].zfill(4), text)
    line = f"<a:s> <a:p> {ox.Literal(text, datatype=ox.NamedNode(datatype))} .\n"
    literal = next(ox.parse(canonical(line.encode()), ox.RdfFormat.N_TRIPLES)).object
    if kind == "dateTime":
        # Virtuoso keeps microseconds, and one time zone for each instant.
        with suppress(ValueError, OverflowError):
            time = datetime.fromisoformat(text_of(literal))
            return (time.astimezone(UTC) if time.tzinfo else time).isoformat()
    return str(literal)


def _number(text: str, kind: str) -> Decimal | None:
    """Read a number or a boolean, to the precision that every store keeps."""
    if kind == "boolean" and text in _TRUTH:
        return Decimal(_TRUTH[text])
    if kind in _EXACT and _DECIMAL.fullmatch(text):
        return Decimal(text).quantize(_LAST_PLACE, context=_UNLIMITED)
    if kind in ("double", "float"):
        with suppress(ValueError, OverflowError):
            number = float(text)
            if kind == "float":
                (number,) = struct.unpack("f", struct.pack("f", number))
            return Decimal(f"{number:.16g}")
    return None
