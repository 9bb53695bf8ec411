"""A record as N-Triples, with a trace of the cell that each value came from.

Nodes are numbered by element, occurrence and the order written, so neither the order of the
elements' columns nor the way that repeats were laid out changes an IRI.
"""

from functools import cache
from typing import NamedTuple

from wenwu.graph.coverage import Outcome
from wenwu.graph.fragments import Fragment, Fragments
from wenwu.graph.ntriples import literal
from wenwu.reading.records import Cell, Record
from wenwu.values.addresses import read_link
from wenwu.values.concepts.titles import read_title
from wenwu.values.notation import split_values, take_language
from wenwu.values.readings import Problem
from wenwu.values.rules import LINK_UNREADABLE
from wenwu.vocabulary.namespaces import PROJECT, RDF, RDFS, WW
from wenwu.vocabulary.terms import Kind, Term, profiles, terms

#: A node's IRI in N-Triples without its closing ">", so that a suffix can extend it.
Stem = bytes

_LABEL = f"> <{RDFS}label> ".encode()
_VALUE = f"> <{RDF}value> ".encode()
_LINK_TEXT = f"> <{WW}linkText> ".encode()
_LOCAL_FIELD = f"> <{WW}localField> ".encode()
_RESTATES = f"> <{WW}restates> ".encode()


def stem_iri(stem: Stem) -> str:
    return stem[1:].decode()


class _Spelling(NamedTuple):
    term: Term
    name: bytes
    #: What stands between a stem and the object.
    predicate: bytes


@cache
def _spellings() -> dict[str, _Spelling]:
    return {
        name: _Spelling(term, name.encode(), f"> <{term.iri}> ".encode())
        for name, term in terms().items()
    }


@cache
def _type_pieces(profile: str) -> list[bytes]:
    classes = dict.fromkeys((WW + "Relic", profiles()[profile].class_iri))
    return [b"", *(f"> <{RDF}type> <{name}> .\n".encode() for name in classes)]


@cache
def _title_concept(concept_id: str) -> bytes:
    return f"> <{WW}titleConcept> <{PROJECT}{concept_id}> .\n".encode()


class RecordStatements:
    """Writes one record when it is made. Its attributes hold the result."""

    def __init__(self, record: Record, iri: str, fragments: Fragments) -> None:
        #: For each value: the node that holds it, its own node (or that one again), and its cell.
        self.trace: list[tuple[Stem, Stem, Cell]] = []
        self.problems: list[tuple[Problem, str, Stem, Cell]] = []
        #: The numbers of related works, each with the node that names it.
        self.related: list[tuple[Stem, str]] = []
        self.concepts: list[str] = []
        self.outcomes: list[Outcome] = []

        self._profile = record.profile
        self._fragments = fragments
        self._stem = stem = b"<" + iri.encode()
        self._counts: dict[bytes, int] = {}
        self._labelled = False
        # The record's own statements come first, so that Turtle names it only once.
        self._own = [stem.join(_type_pieces(record.profile))]
        self._below: list[bytes] = []

        occurrences: dict[tuple[str, int], list[Cell]] = {}
        on_record = []
        for cell in record.cells:
            if element := cell.field.element:
                occurrences.setdefault((element, cell.occurrence), []).append(cell)
            else:
                on_record.append(cell)
        self._write_values(stem, on_record, self._own, self._below)
        for key in sorted(occurrences):
            self._write_occurrence(key[0], occurrences[key])
        self.triples = b"".join(self._own + self._below)

    def _new_node(self, name: bytes, within: Stem = b"") -> Stem:
        prefix = b"%b.%b" % (within, name) if within else b"%b#%b" % (self._stem, name)
        number = self._counts[prefix] = self._counts.get(prefix, 0) + 1
        return b"%b-%d" % (prefix, number)

    def _describe(self, holder: Stem, node: Stem, fragment: Fragment, cell: Cell) -> bytes:
        text, pieces, concepts, problems, outcome = fragment
        self.trace.append((holder, node, cell))
        self.concepts += concepts
        if outcome:
            self.outcomes.append(outcome)
        for problem in problems:
            self.problems.append((problem, text, node, cell))
        return node.join(pieces)

    def _write_occurrence(self, element: str, cells: list[Cell]) -> None:
        _, name, predicate = _spellings()[element]
        refinements = [cell for cell in cells if cell.field.term != element]
        # Refinements describe the whole of the element's text, so then it is not split.
        whole = bool(refinements)
        texts = [
            (fragment, cell)
            for cell in cells
            if cell.field.term == element
            for fragment in self._fragments.of_cell(element, cell.text, "", "", "", whole)
        ]
        for text in texts or [None]:
            node = self._new_node(name)
            self._own.append(b"%b%b%b> .\n" % (self._stem, predicate, node))
            if text:
                self._below.append(self._describe(self._stem, node, *text))
            else:
                self.trace.append((self._stem, node, refinements[0]))
            if refinements:
                own: list[bytes] = []
                below: list[bytes] = []
                self._write_values(node, refinements, own, below)
                self._below += own + below
                refinements = []

    def _write_values(
        self, parent: Stem, cells: list[Cell], own: list[bytes], below: list[bytes]
    ) -> None:
        """Add the statements about `parent` to `own`, and those about its nodes to `below`."""
        spellings = _spellings()
        person = b""
        last_nodes: dict[bytes, Stem] = {}
        for cell in cells:
            field = cell.field
            if not field.term:
                self._write_local_field(cell)
                continue
            term, name, predicate = spellings[field.term]
            within = person if field.on_person else b""
            holder, lines = (within, below) if within else (parent, own)
            if term.kind is not Kind.NODE:
                self._write_leaves(holder, term, predicate, cell, lines)
                continue
            for fragment in self._fragments.of_cell(
                field.term, cell.text, field.scheme, field.aspect, field.unit, False
            ):
                node = self._new_node(name, within)
                lines.append(b"%b%b%b> .\n" % (holder, predicate, node))
                below.append(self._describe(holder, node, fragment, cell))
                if field.scheme and name in last_nodes:
                    below.append(b"%b%b%b> .\n" % (node, _RESTATES, last_nodes[name]))
                else:
                    last_nodes[name] = node
            if term.reader == "agent":
                person = node

    def _write_leaves(
        self, holder: Stem, term: Term, predicate: bytes, cell: Cell, lines: list[bytes]
    ) -> None:
        """Literals and links: the values that have no node of their own."""
        self.trace.append((holder, holder, cell))
        for text in split_values(cell.text, term.separators):
            written_as = predicate
            if term.kind is Kind.TEXT:
                text, language = take_language(text)
                value = literal(text, language)
            elif term.kind is Kind.NUMBER:
                value = literal(text)
            elif address := read_link(text):
                value = f"<{address}>"
            else:
                written_as, value = _LINK_TEXT, literal(text)
                self.problems.append((Problem(LINK_UNREADABLE), text, holder, cell))
            encoded = value.encode()
            line = b"%b%b%b .\n" % (holder, written_as, encoded)
            if line in lines:
                continue
            lines.append(line)
            if term.reader == "title":
                self._write_from_title(text, encoded)
            elif term.reader == "related":
                self.related.append((holder, text))

    def _write_from_title(self, text: str, encoded: bytes) -> None:
        concepts = read_title(text, self._profile)
        linked = any(map(self._fragments.reaches_getty, concepts))
        self.outcomes.append(Outcome("title", bool(concepts), linked))
        self.concepts += concepts
        lines = [self._stem + _title_concept(concept_id) for concept_id in concepts]
        if self._labelled:
            self._own += [line for line in lines if line not in self._own]
        else:
            self._own.insert(1, b"%b%b%b .\n" % (self._stem, _LABEL, encoded))
            self._own += lines
            self._labelled = True

    def _write_local_field(self, cell: Cell) -> None:
        node = self._new_node(b"local")
        self.trace.append((self._stem, node, cell))
        self._own.append(b"%b%b%b> .\n" % (self._stem, _LOCAL_FIELD, node))
        self._below.append(b"%b%b%b .\n" % (node, _LABEL, literal(cell.field.header).encode()))
        self._below.append(b"%b%b%b .\n" % (node, _VALUE, literal(cell.text).encode()))
