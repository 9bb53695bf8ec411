"""Works out the nodes of a record from its filled columns, as a template of N-Triples.

Nodes are numbered by element, occurrence and the order written, so neither the order of the
elements' columns nor the way that repeats were laid out changes an IRI.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from wenwu.graph.coverage import filled_terms
from wenwu.graph.ntriples import TRUE, literal
from wenwu.graph.value_triples import RECORD, ValueWriters, Writer, local_number_writer, text_writer
from wenwu.reading.categories.classifier import CATEGORY
from wenwu.reading.records import Field
from wenwu.vocabulary.namespaces import RDF, RDFS, WW
from wenwu.vocabulary.terms import Kind, Reader, profiles, terms


class ValueSlot(NamedTuple):
    """Says where one value goes."""

    #: Which of the record's values it is.
    value: int
    holder: str
    #: The value's own node; for a literal or a link, its holder again.
    node: str
    write: Writer
    #: The record's other values that `write` takes after its own: for a title, the category.
    context: tuple[int, ...] = ()


@dataclass
class _TemplateNode:
    iri: str
    #: What is said of it, whatever the values are; then the values that add to that.
    statements: list[str] = field(default_factory=list)
    slots: list[ValueSlot] = field(default_factory=list)
    children: list["_TemplateNode"] = field(default_factory=list)


class RecordTemplate:
    """Holds a record's N-Triples, node by node, as a `pattern` with a `%b` for each of `slots`."""

    def __init__(
        self, profile: str, values: Sequence[tuple[Field, int]], writers: ValueWriters
    ) -> None:
        """Build the template for these values, each given by its field and its occurrence."""
        self._profile = profile
        self.fields = [each for each, _ in values]
        self._categories = tuple(
            index for index, each in enumerate(self.fields) if each.term == CATEGORY
        )
        self._writers = writers
        self._numbers: Counter[str] = Counter()
        self._leaves: Counter[tuple[str, str]] = Counter()

        classes = dict.fromkeys((WW + "Relic", profiles()[profile].class_iri))
        record = _TemplateNode(RECORD, [f"<{RDF}type> <{name}>" for name in classes])
        self._record = record
        occurrences: defaultdict[tuple[str, int], list[int]] = defaultdict(list)
        for index, (each, occurrence) in enumerate(values):
            occurrences[each.element, occurrence if each.element else 0].append(index)
        for (element, _), indexes in sorted(occurrences.items()):
            if element:
                self._add_occurrence(record, element, indexes)
            else:
                self._add_values(record, indexes)

        self.slots: list[ValueSlot] = []
        self.pattern = self._pattern(record).encode()
        self.names_related_works = any(
            each.term and terms()[each.term].reader is Reader.RELATED for each in self.fields
        )
        self.filled = profile, filled_terms(profile, self.fields)
        #: Two literals of one term on one node could be the same triple.
        self.may_repeat = any(count > 1 for count in self._leaves.values())

    def _child(self, parent: _TemplateNode, predicate: str, prefix: str) -> _TemplateNode:
        self._numbers[prefix] += 1
        child = _TemplateNode(f"{prefix}-{self._numbers[prefix]}")
        parent.statements.append(f"<{predicate}> <{child.iri}>")
        parent.children.append(child)
        return child

    def _add_occurrence(self, record: _TemplateNode, element: str, indexes: list[int]) -> None:
        term = terms()[element]
        texts = [index for index in indexes if self.fields[index].term == element]
        count = max(len(texts), 1)
        nodes = [self._child(record, term.iri, f"{RECORD}#{element}") for _ in range(count)]
        for node, index in zip(nodes, texts, strict=False):
            write = self._writers.node_writer(term, node.iri, "", "", "")
            node.slots.append(ValueSlot(index, record.iri, node.iri, write))
        self._add_values(nodes[0], [index for index in indexes if index not in texts])

    def _add_values(self, parent: _TemplateNode, indexes: list[int]) -> None:
        person: _TemplateNode | None = None
        last_nodes: dict[str, _TemplateNode] = {}
        for index in indexes:
            column = self.fields[index]
            if not column.term:
                self._add_local_field(parent, index)
                continue
            term = terms()[column.term]
            holder = person if person and column.on_person else parent
            if column.describes:
                holder = self._record
            if term.kind is not Kind.NODE:
                first = not self._leaves[holder.iri, term.name]
                self._leaves[holder.iri, term.name] += 1
                write = self._writers.leaf_writer(term, holder.iri, self._profile, first)
                if column.is_local_number:
                    write = local_number_writer(term, holder.iri)
                context = self._categories[:1] if term.reader is Reader.TITLE else ()
                holder.slots.append(ValueSlot(index, holder.iri, holder.iri, write, context))
                continue
            prefix = f"{holder.iri}." if holder is person else f"{RECORD}#"
            node = self._child(holder, term.iri, prefix + term.name)
            write = self._writers.node_writer(
                term, node.iri, column.scheme, column.aspect, column.unit
            )
            node.slots.append(ValueSlot(index, holder.iri, node.iri, write))
            if column.inferred:
                node.statements.append(f"<{WW}inferred> {TRUE}")
            if column.describes:
                node.statements.append(f"<{WW}describes> <{parent.iri}>")
            if column.scheme and term.name in last_nodes:
                node.statements.append(f"<{WW}restates> <{last_nodes[term.name].iri}>")
            else:
                last_nodes[term.name] = node
            if term.reader is Reader.AGENT:
                person = node

    def _add_local_field(self, record: _TemplateNode, index: int) -> None:
        node = self._child(record, WW + "localField", f"{RECORD}#local")
        node.statements.append(f"<{RDFS}label> {literal(self.fields[index].header)}")
        node.slots.append(ValueSlot(index, record.iri, node.iri, text_writer(node.iri)))

    def _pattern(self, node: _TemplateNode) -> str:
        lines = [f"<{node.iri}> {each} .\n".replace("%", "%%") for each in node.statements]
        # A record opens with its classes, and any other node with its text.
        opening = sum(each.startswith(f"<{RDF}type>") for each in node.statements)
        self.slots += node.slots
        own = [*lines[:opening], "%b" * len(node.slots), *lines[opening:]]
        return "".join([*own, *map(self._pattern, node.children)])
