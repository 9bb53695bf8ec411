"""Finds what a publication would do to the records in a remote store. It only reads."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

import pyoxigraph as ox

from wenwu.graph.iris import record_of, source_iri
from wenwu.publishing.remote.graphstore import GraphStore, text_of, values_clauses
from wenwu.publishing.remote.statements import (
    Statement,
    by_stem,
    parsed_statements,
    stored_statements,
)
from wenwu.vocabulary.namespaces import RDF, WW

_RELIC = f"<{WW}Relic>"
#: Derived from other records, so no part of what a record says.
_RELATED_RECORD = WW + "relatedRecord"
_RECORDS_PER_BATCH = 200

_Records = dict[str, set[Statement]]


def record_changes(
    store: GraphStore, old_graphs: Iterable[str], new_blocks: Iterable[bytes]
) -> tuple[list[str], list[str], list[str]]:
    """List in order the records that are (added, changed, withdrawn).

    `old_graphs` are those being replaced or removed, and `new_blocks` are whole lines of the
    N-Triples that take their place. Memory holds the records' IRIs, and one batch of records.
    """
    graphs = list(dict.fromkeys(old_graphs))
    old = {record for graph in graphs for record in _records_in(store, graph)}
    loose: defaultdict[str, set[str]] = defaultdict(set)
    for graph in graphs:
        for node in _loose_nodes(store, graph):
            loose[record_of(node)].add(node)
    added, changed = [], []
    batch: _Records = {}
    for record, statements in _new_records(new_blocks):
        if record not in old:
            added.append(record)
            continue
        old.remove(record)
        batch[record] = statements
        if len(batch) == _RECORDS_PER_BATCH:
            changed += _differing(store, graphs, batch, loose)
            batch = {}
    changed += _differing(store, graphs, batch, loose)
    return sorted(added), sorted(changed), sorted(old)


def holders(
    store: GraphStore, base: str, records: Iterable[str], leaving: Iterable[str]
) -> dict[str, str]:
    """Map each of these records that a source has to its graph, unless that graph is `leaving`."""
    gone, sources = set(leaving), ox.Literal(source_iri(base, ""))
    found: dict[str, str] = {}
    for listed in values_clauses("record", records):
        rows = store.select_all(
            f"SELECT DISTINCT ?record ?graph {{ {listed} GRAPH ?graph {{ ?record a {_RELIC} }} "
            f"FILTER STRSTARTS(STR(?graph), {sources}) }}"
        )
        for record, graph in sorted((row["record"].value, row["graph"].value) for row in rows):
            if graph not in gone:
                found.setdefault(record, graph)
    return found


def _records_in(store: GraphStore, graph: str) -> list[str]:
    rows = store.select_all(f"SELECT DISTINCT ?s {{ GRAPH <{graph}> {{ ?s a {_RELIC} }} }}")
    return [text_of(row["s"]) for row in rows]


def _loose_nodes(store: GraphStore, graph: str) -> list[str]:
    """List the fragments to which nothing in their own record leads, as an RDF source may have."""
    # Virtuoso 7.2.5 gives no rows if this is written with NOT EXISTS or MINUS.
    rows = store.select_all(
        "SELECT DISTINCT ?s { { SELECT DISTINCT ?s "
        f'{{ GRAPH <{graph}> {{ ?s ?p ?o }} FILTER CONTAINS(STR(?s), "#") }} }} '
        f"OPTIONAL {{ GRAPH <{graph}> {{ ?parent ?link ?s }} FILTER (?parent != ?s && "
        'STRBEFORE(CONCAT(STR(?parent), "#"), "#") = STRBEFORE(STR(?s), "#")) } '
        "FILTER (!BOUND(?parent)) }"
    )
    return [text_of(row["s"]) for row in rows]


def _new_records(blocks: Iterable[bytes]) -> Iterator[tuple[str, set[Statement]]]:
    for stem, lines in by_stem(blocks):
        statements = set(filter(_is_compared, parsed_statements(lines)))
        if Statement(stem, RDF + "type", _RELIC) in statements:
            yield stem, statements


def _differing(
    store: GraphStore, graphs: list[str], new: _Records, loose: Mapping[str, set[str]]
) -> list[str]:
    """List the records of which the graphs say something else.

    A store finds a record's fragments only by a scan, so the new record's subjects are looked up.
    A node that only the old record has shows in the link to it, unless it is loose.
    """
    subjects = {one.subject for statements in new.values() for one in statements}
    subjects.update(node for record in new for node in loose.get(record, ()))
    old: _Records = {record: set() for record in new}
    for graph in graphs:
        for one in filter(_is_compared, stored_statements(store, graph, sorted(subjects))):
            old[record_of(one.subject)].add(one)
    return [record for record in new if old[record] != new[record]]


def _is_compared(statement: Statement) -> bool:
    return statement.predicate != _RELATED_RECORD
