"""Writes a record as N-Triples, with a trace of the cell that each value came from."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

from wenwu.graph.ntriples import count_lines
from wenwu.graph.record_template import RecordTemplate
from wenwu.graph.splitting import agent_terms, listing_cells, one_value_each
from wenwu.graph.value_triples import RECORD, ValueTriples, ValueWriters
from wenwu.links.reviewed import ReviewedLinks
from wenwu.reading.records import Cell, Field, Record
from wenwu.values.dates.reader import needs_context
from wenwu.values.readings import Problem, Reading

_TEMPLATES_KEPT = 2048
_RECORD = RECORD.encode()
#: A record's place in its batch, its IRI, a cell for each value, and the texts of those.
_Member = tuple[int, str, list[Cell], tuple[str, ...]]


class Trace(NamedTuple):
    """Ties a value's cell to the node that holds it, and to its own node (or the holder again)."""

    holder: str
    node: str
    #: With this value alone as its text.
    cell: Cell
    problems: tuple[Problem, ...]


class Statements(NamedTuple):
    iri: str
    triples: bytes
    #: Counted before the IRI is filled in, which is quicker than counting a whole batch.
    triple_count: int
    template: RecordTemplate
    #: A cell for each value.
    values: list[Cell]
    #: One for each of the template's slots.
    written: Sequence[ValueTriples]
    has_problems: bool

    @property
    def problems(self) -> list[tuple[Problem, ...]]:
        return [each.problems for each in self.written]

    def trace(self) -> Iterator[Trace]:
        for slot, triples in zip(self.template.slots, self.written, strict=True):
            holder, node = (iri.replace(RECORD, self.iri) for iri in (slot.holder, slot.node))
            yield Trace(holder, node, self.values[slot.value], triples.problems)


class StatementWriter:
    """Writes the records of one run."""

    def __init__(self, base: str, links: ReviewedLinks | None = None) -> None:
        self.writers = ValueWriters(base, links)
        self._agents = agent_terms()
        self._template = lru_cache(_TEMPLATES_KEPT)(self._new_template)

    def _new_template(
        self, profile: str, fields: tuple[Field, ...], occurrences: tuple[int, ...]
    ) -> RecordTemplate:
        return RecordTemplate(profile, list(zip(fields, occurrences, strict=True)), self.writers)

    def write(self, record: Record, iri: str) -> Statements:
        return self.write_all([record], [iri])[0]

    def write_all(self, records: Sequence[Record], iris: Sequence[str]) -> list[Statements]:
        alike: defaultdict[RecordTemplate, list[_Member]] = defaultdict(list)
        for index, record in enumerate(records):
            values = record.cells
            fields, texts, _, occurrences, _ = _transposed(values)
            if listing := listing_cells(values, texts, self._agents):
                values = one_value_each(values, listing)
                fields, texts, _, occurrences, _ = _transposed(values)
            template = self._template(record.profile, fields, occurrences)
            alike[template].append((index, iris[index], values, texts))
        by_slot = _write_values(alike)
        written: dict[int, Statements] = {}
        for template, members in alike.items():
            written.update(_filled_in(template, members, by_slot[template]))
        return [written[index] for index in range(len(records))]


def _transposed(cells: list[Cell]) -> Iterable[tuple[Any, ...]]:
    """Give a tuple for each attribute of a cell, with its value in each of these."""
    return zip(*cells, strict=True) if cells else [()] * len(Cell._fields)


def _write_values(
    alike: dict[RecordTemplate, list[_Member]],
) -> dict[RecordTemplate, list[list[ValueTriples]]]:
    """Write each slot of each template, term by term, which keeps a reader in the CPU's cache."""
    by_slot: dict[RecordTemplate, list[list[ValueTriples]]] = {}
    by_term = defaultdict(list)
    for template, members in alike.items():
        texts = list(zip(*[texts for _, _, _, texts in members], strict=True))
        by_slot[template] = [[] for _ in template.slots]
        for slot, column in zip(template.slots, by_slot[template], strict=True):
            by_term[template.fields[slot.value].term].append((slot, texts, column))
    for slot, texts, column in chain.from_iterable(by_term.values()):
        column += map(slot.write, texts[slot.value], *map(texts.__getitem__, slot.context))
    return by_slot


def _filled_in(
    template: RecordTemplate, members: list[_Member], by_slot: list[list[ValueTriples]]
) -> Iterator[tuple[int, Statements]]:
    """Fill a template with the values of each of its records."""
    by_record = zip(*by_slot, strict=True) if by_slot else [()] * len(members)
    written: Sequence[ValueTriples]
    for (index, iri, values, _), written in zip(members, by_record, strict=True):
        said = [each.statements for each in written if not each.problems]
        if has_problems := len(said) < len(written):
            written = _with_dates_settled(template, values, written) or written
            said = [each.statements for each in written]
        triples = template.pattern % tuple(said)
        if template.may_repeat:
            triples = b"".join(dict.fromkeys(triples.splitlines(keepends=True)))
        count, triples = count_lines(triples), triples.replace(_RECORD, iri.encode())
        parts = iri, triples, count, template, values, written, has_problems
        yield index, tuple.__new__(Statements, parts)  # Half the cost of calling the class.


def _with_dates_settled(
    template: RecordTemplate, values: list[Cell], written: Sequence[ValueTriples]
) -> list[ValueTriples] | None:
    """Read each ambiguous date again, with the title and the other dates of the same event."""
    settled = None
    for at, (slot, triples) in enumerate(zip(template.slots, written, strict=True)):
        if triples.problems and needs_context(Reading(problems=triples.problems)):
            own = values[slot.value]
            context = [
                cell.text
                for cell in values
                if cell.field.term == "title" or (cell is not own and _event(cell) == _event(own))
            ]
            settled = settled or list(written)
            settled[at] = slot.write(own.text, *context)
    return settled


def _event(date: Cell) -> tuple[str, int]:
    return date.field.term, date.occurrence
