"""Remembers in a remote store what each source withholds: the names, and never the values."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import pyoxigraph as ox

from wenwu.dataset.graph_names import name_of_graph, withheld_graph
from wenwu.graph.iris import source_iri
from wenwu.publishing.remote.graphstore import GraphStore, text_of
from wenwu.vocabulary.namespaces import RDFS

_START = "Withholds "

Withheld = Mapping[str, frozenset[str]]


def read_withheld(store: GraphStore, base: str) -> Withheld:
    found: defaultdict[str, frozenset[str]] = defaultdict(frozenset)
    for row in store.select_all(
        f"SELECT DISTINCT ?source ?note "
        f"{{ GRAPH <{withheld_graph(base)}> {{ ?source <{RDFS}comment> ?note }} }}"
    ):
        found[name_of_graph(text_of(row["source"]))] |= {text_of(row["note"]).removeprefix(_START)}
    return dict(found)


def withheld_updates(base: str, before: Withheld, after: Withheld) -> list[str]:
    """List the updates that make the store remember `after`."""
    old, new = set(_statements(base, before)), set(_statements(base, after))
    return [
        f"{verb} DATA {{ GRAPH <{withheld_graph(base)}> {{ {' '.join(sorted(statements))} }} }}"
        for verb, statements in (("DELETE", old - new), ("INSERT", new - old))
        if statements
    ]


def _statements(base: str, withheld: Withheld) -> Iterator[str]:
    for source, names in withheld.items():
        for name in names:
            yield f"<{source_iri(base, source)}> <{RDFS}comment> {ox.Literal(_START + name)} ."
