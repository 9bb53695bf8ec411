"""A dataset as it is to be: its sources, and their arrangement as a dump."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import chain

from pyoxigraph import RdfFormat, parse

from wenwu.dataset.graph_names import links_graph, vocabulary_graph
from wenwu.dataset.parts import Part
from wenwu.graph.grouping import group_by_record
from wenwu.graph.lines import as_quads, runs
from wenwu.publishing.inventory import Inventory
from wenwu.publishing.local.deduplicate import Deduplicator
from wenwu.publishing.related_records import links_among
from wenwu.publishing.staged_source import StagedSource
from wenwu.vocabulary.generate import ontology_turtle
from wenwu.vocabulary.namespaces import PROJECT

#: The vocabulary's place among the sources. No file can have this name.
_VOCABULARY = "/vocabulary"
_OBJECT = re.compile(rb"> <([^>#]*+)> \.\n")


@dataclass(frozen=True, kw_only=True)
class Draft:
    base: str
    title: str | None
    license: str | None
    vocabulary: StagedSource
    #: All by the names of the sources.
    sources: Mapping[str, StagedSource]
    aliases: Mapping[str, tuple[str, ...]]
    withheld: Mapping[str, frozenset[str]]
    #: What is in fact left out of each source's parts.
    left_out: Mapping[str, Iterable[str]]
    #: When each source that is not being published now was.
    published: Mapping[str, str]

    @property
    def stated(self) -> tuple[Part, ...]:
        return tuple(part for source in self.sources.values() for part in source.parts)


def vocabulary_triples() -> bytes:
    quads = chain.from_iterable(parse(text, RdfFormat.TURTLE) for text in ontology_turtle())
    return b"".join(group.triples for group in group_by_record(quads, PROJECT + "ns"))


def staged_vocabulary(base: str, inventory: Inventory) -> StagedSource:
    vocabulary = StagedSource(inventory, vocabulary_graph(base))
    vocabulary.add(vocabulary_triples())
    return vocabulary


def add_concepts(triples: bytes, sources: Iterable[StagedSource], vocabulary: StagedSource) -> None:
    """Give each of these sources the concepts that it uses and the vocabulary lacks.

    A museum's own concept then stays exactly as long as a source that uses it.
    """
    concepts: dict[bytes, bytes] = {}
    known = vocabulary.stems()
    for stem, lines in runs(triples):
        if stem.decode() not in known:
            concepts[stem] = concepts.get(stem, b"") + lines
    for source in sources if concepts else ():
        own = source.stems()
        used = [iri for block in source.blocks() for iri in _objects(block) & concepts.keys()]
        described: dict[bytes, bytes] = {}
        while used:
            if (concept := used.pop()) not in described and concept.decode() not in own:
                described[concept] = concepts[concept]
                used.extend(_objects(concepts[concept]) & concepts.keys())
        source.add(b"".join(lines for _, lines in sorted(described.items())))


def _objects(triples: bytes) -> set[bytes]:
    return set(_OBJECT.findall(triples))


def arrange(
    draft: Draft, inventory: Inventory, repeats: Callable[[bytes], None]
) -> tuple[Part, ...]:
    """Give the parts of the dump, graph by graph, and write the repeats that it leaves out."""
    graphs = {_VOCABULARY: draft.vocabulary, **draft.sources}
    union = Deduplicator(graphs, inventory)
    dump = []
    for name, source in graphs.items():
        for part in source.parts:
            own, repeated = union.split(name, part)
            repeats(as_quads(repeated, source.graph))
            if own:
                dump.append(own)
    links = StagedSource(inventory, links_graph(draft.base))
    related = [inventory.of(part).related for part in draft.stated]
    links.add(links_among(inventory.records(draft.stated), related, draft.base))
    return (*dump, *links.parts)
