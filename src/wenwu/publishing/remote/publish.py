"""Publishes sources to an existing store: fills staging graphs, checks them, and swaps them in."""

import logging
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from wenwu.dataset.graph_names import concepts_graph, staging_graph
from wenwu.errors import InputError
from wenwu.graph.iris import source_iri
from wenwu.graph.lines import runs
from wenwu.pipeline.settings import Settings
from wenwu.publishing.convert_sources import nothing_to_publish, plan_changes, take_in
from wenwu.publishing.local.deduplicate import two_records
from wenwu.publishing.outcome import Outcome
from wenwu.publishing.remote.counts import check_count, check_upload
from wenwu.publishing.remote.default_graph import warn_unless_union
from wenwu.publishing.remote.graphstore import GraphStore
from wenwu.publishing.remote.http import NoAnswerError, public_form
from wenwu.publishing.staged_source import StagedSource
from wenwu.reports.report import Report
from wenwu.vocabulary.namespaces import WW


class _Load(NamedTuple):
    spool: StagedSource
    staging: str
    target: str


def publish_remote(
    paths: Iterable[Path],
    url: str,
    settings: Settings,
    report: Report,
    *,
    remove: Iterable[str | Path] = (),
    allow_invalid: bool = False,
    update_url: str | None = None,
) -> Outcome:
    """Add or replace these files' graphs in the store at `url`, and drop those in `remove`."""
    changes = plan_changes(paths, remove)
    if not any(changes):
        raise nothing_to_publish()
    base = settings.resolved_base
    with (
        closing(GraphStore(url, update_url)) as store,
        tempfile.TemporaryDirectory(prefix="wenwu-") as scratch,
    ):
        # Asked first, so that a wrong address or password shows before a long conversion.
        graphs = {name: source_iri(base, name) for name in (*changes.files, *changes.removed)}
        known = {name for name, graph in graphs.items() if store.has(graph)}
        if missing := [name for name in changes.removed if name not in known]:
            raise InputError(
                f"{public_form(url)} 中没有图 {graphs[missing[0]]}。请检查文件名和基础地址。",
                f"{public_form(url)} has no graph {graphs[missing[0]]}. "
                "Check the file's name and the base.",
            )
        spools = {name: StagedSource(Path(scratch)) for name in changes.files}
        closing_triples = take_in(changes, spools, settings, report, allow_invalid=allow_invalid)
        if closing_triples is None:
            return Outcome(published=False)
        links, described = closing_triples
        _add_links(links, spools)
        concepts = _Load(StagedSource(Path(scratch)), staging_graph(base), concepts_graph(base))
        concepts.spool.add(described)
        sources = [_Load(spools[name], staging_graph(base), graphs[name]) for name in spools]
        _transfer(store, base, sources, concepts, [graphs[name] for name in changes.removed])
        warn_unless_union(store, url, [load.target for load in sources])
    return Outcome(
        published=True,
        added=tuple(name for name in spools if name not in known),
        replaced=tuple(name for name in spools if name in known),
        removed=changes.removed,
        records=sum(len(spool.records) for spool in spools.values()),
        triples=sum(spool.triples for spool in spools.values()),
    )


def _add_links(links: bytes, spools: Mapping[str, StagedSource]) -> None:
    """Put each link with its record, having made sure that a record has only one source."""
    holders: dict[bytes, str] = {}
    for name, spool in spools.items():
        for record in spool.records:
            if holders.setdefault(record, name) != name:
                raise two_records(record.decode(), holders[record], name)
    for name, spool in spools.items():
        spool.add(b"".join(lines for record, lines in runs(links) if holders[record] == name))


def _transfer(
    store: GraphStore, base: str, sources: list[_Load], concepts: _Load, removed: list[str]
) -> None:
    loads = [*sources, concepts]
    leaving = removed + [load.target for load in sources]
    swapping = False
    counts = {}
    try:
        for load in loads:
            store.add(load.staging, (triples for triples, _ in load.spool.blocks()))
            counts[load.target] = check_upload(store, load.staging, load.spool)
        for load in sources:
            _refuse_shared_records(store, base, load, leaving)
        swapping = True
        store.update(_swap(sources, concepts, removed))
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
    if concepts.spool.triples:
        # All sources share this graph, so a concept or a place is replaced and none is taken away.
        operations += [
            f"DELETE {{ GRAPH <{concepts.target}> {{ ?s ?p ?o }} }} WHERE {{ "
            f"GRAPH <{concepts.staging}> {{ ?s a ?class }} "
            f"GRAPH <{concepts.target}> {{ ?s ?p ?o }} }}",
            f"ADD <{concepts.staging}> TO <{concepts.target}>",
        ]
    operations += [
        f"COPY <{load.staging}> TO <{load.target}>" if load.spool.triples else _drop(load.target)
        for load in sources
    ]
    return operations + list(map(_drop, removed))


def _drop(graph: str) -> str:
    return f"DROP SILENT GRAPH <{graph}>"


def _refuse_shared_records(store: GraphStore, base: str, load: _Load, leaving: list[str]) -> None:
    """Refuse a record that another source has.

    The store is asked, since it may hold far more keys than could be fetched.
    """
    staying = " && ".join(f"?graph != <{graph}>" for graph in leaving)
    clashes = store.select(
        f"SELECT ?record ?graph {{ GRAPH <{load.staging}> {{ ?record a <{WW}Relic> }} "
        f"GRAPH ?graph {{ ?record a <{WW}Relic> }} "
        f'FILTER (STRSTARTS(STR(?graph), "{source_iri(base, "")}") && {staying}) }} LIMIT 1'
    )
    if clashes:
        raise two_records(clashes[0]["record"], clashes[0]["graph"], load.target)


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
