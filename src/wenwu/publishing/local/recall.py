"""Finds the parts of a dataset's current publication, or makes them from its dump."""

from dataclasses import replace
from pathlib import Path

from wenwu.dataset.dump import DUMP, REPEATS, check_dump, read_dump
from wenwu.dataset.history import KeptPublication, read_publication
from wenwu.dataset.manifest import Manifest
from wenwu.dataset.parts import Part
from wenwu.graph.lines import by_graph
from wenwu.publishing.inventory import Inventory
from wenwu.publishing.staged_source import StagedSource


def recall(directory: Path, manifest: Manifest, inventory: Inventory) -> KeptPublication:
    """Give the current publication. The dump stands in for parts that are missing or damaged.

    Format 1 has no parts, so this is its migration too.
    """
    folder = manifest.folder_in(directory)
    inventory.load(folder)
    kept = read_publication(directory, manifest.generation)
    if kept and all(map(inventory.folder.has, {*kept.stated, *kept.dump})):
        return replace(kept, manifest=manifest)
    dump = _cut(folder / DUMP, manifest.triples, inventory)
    repeats = _cut(folder / REPEATS, manifest.repeats, inventory)
    stated = (
        part
        for source in manifest.sources
        for part in (*dump.get(source.graph, ()), *repeats.get(source.graph, ()))
    )
    in_order = tuple(part for parts in dump.values() for part in parts)
    return KeptPublication(manifest, tuple(stated), in_order, kept.step if kept else None)


def _cut(path: Path, quads: int, inventory: Inventory) -> dict[str, list[Part]]:
    check_dump(path, quads)
    graphs: dict[str, StagedSource] = {}
    for graph, triples in by_graph(read_dump(path, quads)):
        graphs.setdefault(graph, StagedSource(inventory, graph)).add(triples)
    return {graph: source.parts for graph, source in graphs.items()}
