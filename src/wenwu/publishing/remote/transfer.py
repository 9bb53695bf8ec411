"""Changes a store's graphs at once: fills staging graphs, checks them, and swaps them in."""

import logging
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from wenwu.dataset.graph_names import staging_graph
from wenwu.errors import InputError
from wenwu.publishing.remote.counts import check_count, check_upload
from wenwu.publishing.remote.graphstore import GraphStore
from wenwu.publishing.remote.http import NoAnswerError
from wenwu.publishing.staged_source import StagedSource


class _Load(NamedTuple):
    source: StagedSource
    staging: str

    @property
    def target(self) -> str:
        return self.source.graph


def transfer(
    store: GraphStore,
    base: str,
    staged: Iterable[StagedSource],
    described: StagedSource,
    removed: list[str],
    updates: Sequence[str],
) -> None:
    """Put the sources in place, merge the concepts, and drop the removed graphs.

    `updates` are made in the same request.
    """
    sources = [_Load(source, staging_graph(base)) for source in staged]
    concepts = _Load(described, staging_graph(base))
    loads = [*sources, concepts]
    swapping = False
    counts = {}
    try:
        for load in loads:
            store.add(load.staging, load.source.blocks())
            counts[load.target] = check_upload(store, load.staging, load.source)
        swapping = True
        store.update([*_swap(sources, concepts, removed), *updates])
        swapping = False
        for load in sources:
            check_count(store, load.target, counts[load.target])
        for graph in removed:
            check_count(store, graph, 0)
    except BaseException as error:
        if swapping and isinstance(error, (NoAnswerError, KeyboardInterrupt)):
            # The store may still be copying from them.
            _warn_of(loads)
        else:
            _drop_staging(store, loads, retry=not isinstance(error, NoAnswerError))
        raise
    _drop_staging(store, loads, retry=True)


def _swap(sources: list[_Load], concepts: _Load, removed: list[str]) -> list[str]:
    """List the updates that put the staging graphs in place and drop the removed graphs.

    They use COPY, because MOVE cannot be repeated: sent again, it would empty its target.
    """
    operations = []
    if concepts.source.triples:
        # All sources share this graph, so a concept or a place is replaced and none is taken away.
        operations += [
            f"DELETE {{ GRAPH <{concepts.target}> {{ ?s ?p ?o }} }} WHERE {{ "
            f"GRAPH <{concepts.staging}> {{ ?s a ?class }} "
            f"GRAPH <{concepts.target}> {{ ?s ?p ?o }} }}",
            f"ADD <{concepts.staging}> TO <{concepts.target}>",
        ]
    operations += [
        f"COPY <{load.staging}> TO <{load.target}>" if load.source.triples else _drop(load.target)
        for load in sources
    ]
    return operations + list(map(_drop, removed))


def _drop(graph: str) -> str:
    return f"DROP SILENT GRAPH <{graph}>"


def _drop_staging(store: GraphStore, loads: list[_Load], *, retry: bool) -> None:
    try:
        store.update((_drop(load.staging) for load in loads), retry=retry)
    except InputError:
        _warn_of(loads)


def _warn_of(loads: list[_Load]) -> None:
    logging.getLogger(__name__).warning(
        "存储库中可能留有临时图，待其空闲后请执行以下语句。\n"
        "Staging graphs may be left in the store. When it is idle, run this.\n%s",
        " ;\n".join(_drop(load.staging) for load in loads),
    )
