"""Splits, unescapes and gathers N-Triples and N-Quads by record, without parsing them.

The lines were written by this project or by Oxigraph: single spaces, " .\\n" at the end, and no
blank nodes. Only `LineIndex` takes other lines. A *stem* is a subject without its fragment, which
a record shares with its nodes.
"""

import io
import re
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

import pyoxigraph as ox

from wenwu.graph.iris import record_of
from wenwu.graph.record import Node, record_classes
from wenwu.vocabulary.namespaces import RDF, WW
from wenwu.vocabulary.terms import Kind, terms

BLOCK_BYTES = 4 << 20
_END = b" .\n"
_RUN = re.compile(rb"<([^>#]*+)[^\n]*+\n(?:<\1[>#][^\n]*+\n)*+")
_TYPED = f"> <{RDF}type> <".encode()
_LINK = re.compile(rb"^<[^>]*> <([^>]*)> <([^>#]*)", re.MULTILINE)
_PREDICATE_AND_OBJECT = re.compile(rb'(<[^>]*>)\s*(<[^>]*>|_:\S*[^\s.]|"(?:[^"\\]|\\.)*")')
_ESCAPE = re.compile(r"\\(u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)")
_ESCAPED = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f"}


def unescaped(literal: bytes) -> str:
    r"""Decode what stands between the quotation marks of a literal.

    >>> unescaped(rb"a\"b\\n\u7897")
    'a"b\\n碗'
    """
    text = literal.decode()
    return _ESCAPE.sub(_character, text) if "\\" in text else text


def _character(escape: re.Match[str]) -> str:
    code = escape[1]
    return chr(int(code[1:], 16)) if len(code) > 1 else _ESCAPED.get(code, code)


def plain(node: str) -> str:
    r"""Give an IRI without its brackets, or a literal's text.

    >>> plain('<https://example.org/a>'), plain('"\\u9752\\"花\\""@zh'), plain("_:b1")
    ('https://example.org/a', '青"花"', '_:b1')
    """
    if node.startswith('"'):
        return unescaped(node[1 : node.rindex('"')].encode())
    return node[1:-1] if node.startswith("<") else node


def whole_lines(file: io.BufferedIOBase) -> Iterator[bytes]:
    while block := file.read(BLOCK_BYTES) + file.readline():
        if not block.endswith(b"\n"):
            raise EOFError("the last line is cut short")
        yield block


def lines_of(block: bytes) -> list[bytes]:
    # Faster than splitlines(), which looks for carriage returns too.
    return io.BytesIO(block).readlines()


def lines_with(block: bytes, part: bytes) -> Iterator[bytes]:
    end = 0
    while (found := block.find(part, end)) >= 0:
        end = block.index(b"\n", found) + 1
        yield block[block.rfind(b"\n", 0, found) + 1 : end]


def typed_as_records(block: bytes) -> Iterator[bytes]:
    endings = {f"{iri}>".encode() + _END for iri in record_classes()}
    typings = (line[1:].partition(_TYPED) for line in lines_with(block, _TYPED))
    return (iri for iri, _, ending in typings if ending in endings)


def records_in(block: bytes) -> list[bytes]:
    """List the IRIs that a block of N-Triples declares to be records."""
    return list(dict.fromkeys(iri for iri in typed_as_records(block) if b"#" not in iri))


def runs(block: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Split a block into runs of lines about one stem, as (stem, lines)."""
    return ((run[1], run[0]) for run in _RUN.finditer(block))


def _joined(pieces: Iterable[tuple[bytes, bytes]]) -> Iterator[tuple[bytes, bytes]]:
    for stem, together in groupby(pieces, itemgetter(0)):
        yield stem, b"".join(lines for _, lines in together)


def record_blocks(read: Callable[[], Iterable[bytes]]) -> Iterator[bytes]:
    """Give each record's lines as one block, from N-Quads that can be read twice.

    Nearly all of a record's lines must come together. The few that lie elsewhere, such as its
    links to other records, wait in memory. `RecordStore` takes any order, but needs a disk.
    """

    def all_runs() -> Iterator[tuple[bytes, bytes]]:
        return _joined(run for _, block in by_graph(read()) for run in runs(block))

    elsewhere: defaultdict[bytes, bytes] = defaultdict(bytes)
    for stem, lines in all_runs():
        if not records_in(lines):
            elsewhere[stem] += lines
    for stem, lines in all_runs():
        if records_in(lines):
            yield lines + elsewhere.pop(stem, b"")


def as_quads(triples: bytes, graph: str) -> bytes:
    return triples.replace(_END, f" <{graph}>".encode() + _END)


def as_triples(quads: bytes, graph: str) -> bytes:
    return quads.replace(f" <{graph}>".encode() + _END, _END)


def by_graph(blocks: Iterable[bytes]) -> Iterator[tuple[str, bytes]]:
    """Turn N-Quads, in which each graph's lines are together, into (graph, N-Triples)."""
    for block in blocks:
        while block:
            first_end = block.index(b"\n") + 1
            suffix = block[block.rindex(b" <", 0, first_end) : first_end]
            end = block.rindex(suffix) + len(suffix)
            graph = suffix[2 : -len(_END) - 1].decode()
            yield graph, as_triples(block[:end], graph)
            block = block[end:]


def canonical(line: bytes) -> bytes:
    """Give one spelling for all the lines that the store takes for the same triple.

    >>> canonical(b'<a:s> <a:p> "07.50"^^<http://www.w3.org/2001/XMLSchema#decimal> .\\n')
    b'<a:s> <a:p> "7.5"^^<http://www.w3.org/2001/XMLSchema#decimal> .\\n'
    """
    start, quote, rest = line.partition(b' "')
    return start + _canonical_literal(quote + rest) if quote and b"<<" not in start else line


@lru_cache(maxsize=1 << 14)
def _canonical_literal(literal: bytes) -> bytes:
    stand_in = b"<a:s> <a:p>"
    triples: Iterable[ox.Quad] = ox.parse(stand_in + literal, ox.RdfFormat.N_TRIPLES)
    if b'"^^<' in literal:
        store = ox.Store()
        store.extend(triples)
        triples = store
    return ntriples(quad.triple for quad in triples).removeprefix(stand_in)


def ntriples(triples: Iterable[ox.Triple]) -> bytes:
    return ox.serialize(triples, format=ox.RdfFormat.N_TRIPLES) or b""


class RecordStore:
    """Gathers N-Triples by record, on disk, whatever their order and number."""

    def __init__(self) -> None:
        nodes = (term.iri for term in terms().values() if term.kind in (Kind.NODE, Kind.ELEMENT))
        self._to_nodes = {iri.encode() for iri in (*nodes, WW + "measure", WW + "localField")}
        # An empty name gives a private database that spills to disk and deletes itself.
        self._database = sqlite3.connect("")
        self._database.execute("CREATE TABLE run (stem, lines)")
        self._database.execute("CREATE TABLE record (iri UNIQUE)")

    def close(self) -> None:
        self._database.close()

    def add(self, block: bytes) -> None:
        self._database.executemany("INSERT INTO run VALUES (?, ?)", runs(block))
        records = ((iri.decode(),) for iri in typed_as_records(block))
        self._database.executemany("INSERT OR IGNORE INTO record VALUES (?)", records)

    def sorted_runs(self) -> Iterator[tuple[bytes, bytes]]:
        """Give (stem, lines) for each stem, sorted by subject and then by line, with no repeat."""
        for stem, lines in _joined(self._database.execute("SELECT * FROM run ORDER BY stem")):
            ordered = sorted(set(lines_of(lines)), key=lambda line: line.split(b"> ", 1))
            yield stem, b"".join(ordered)

    def records(self) -> Iterator[Node]:
        """Give the records in the order added. Fragments of one IRI are parsed together, once."""
        # Made only now, since keeping it up would slow `add`.
        self._database.execute("CREATE INDEX IF NOT EXISTS run_stem ON run (stem)")
        iris = (iri for (iri,) in self._database.execute("SELECT iri FROM record ORDER BY rowid"))
        for stem, together in groupby(iris, record_of):
            yield from map(self.node(stem).at, together)

    def node(self, iri: str) -> Node:
        """Give a subject with its fragments, and any nodes of its values that have other IRIs."""
        stems, blocks = [record_of(iri).encode()], []
        seen = set(stems)
        for stem in stems:
            for (lines,) in self._database.execute("SELECT lines FROM run WHERE stem = ?", (stem,)):
                blocks.append(lines)
                further = {to for by, to in _LINK.findall(lines) if by in self._to_nodes} - seen
                stems += further
                seen |= further
        return Node.from_lines(iri, b"".join(blocks))


class LineIndex:
    """Finds statements in N-Triples by searching for a predicate, far faster than parsing.

    Nodes are in N-Triples syntax. A line that is spaced in some other way than ours is missed.
    """

    def __init__(self, block: bytes) -> None:
        self._block = block
        self._indexes: dict[str, dict[bytes, list[int]]] = {}

    def objects(self, subject: str, predicate: str) -> list[str]:
        places = self._index(f"{predicate}>").get(subject.encode(), ())
        return [self._rest_of_line(place)[1] for place in places]

    def statements(self, start: str) -> Iterator[tuple[str, str, str]]:
        """Give the triples whose predicate's IRI starts with this text."""
        for subject, places in self._index(start).items():
            if subject.startswith((b"<", b"_")) and b" " not in subject:
                yield from ((subject.decode(), *self._rest_of_line(place)) for place in places)

    def _index(self, start: str) -> dict[bytes, list[int]]:
        """Find where such a predicate follows each subject. Lines are decoded only when needed."""
        if start not in self._indexes:
            index = self._indexes[start] = defaultdict(list)
            data, wanted = self._block, f" <{start}".encode()
            place = data.find(wanted)
            while place >= 0:
                index[data[data.rfind(b"\n", 0, place) + 1 : place]].append(place + 1)
                place = data.find(wanted, place + len(wanted))
        return self._indexes[start]

    def _rest_of_line(self, place: int) -> tuple[str, str]:
        """Read the predicate that starts here, and its object."""
        found = _PREDICATE_AND_OBJECT.match(self._block, place)
        return (found[1].decode(), found[2].decode()) if found else ("", "")
