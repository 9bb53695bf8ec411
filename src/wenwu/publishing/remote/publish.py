"""Publishes sources to an existing store."""

import tempfile
from collections.abc import Mapping
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from wenwu.dataset.graph_names import concepts_graph, name_of_graph
from wenwu.dataset.parts import PartFolder
from wenwu.graph.iris import source_iri
from wenwu.graph.lines import runs
from wenwu.pipeline.settings import Settings
from wenwu.publishing.convert_sources import take_in
from wenwu.publishing.inventory import Inventory
from wenwu.publishing.local.deduplicate import two_records
from wenwu.publishing.outcome import Outcome, RecordChanges
from wenwu.publishing.remote.compare import holders, record_changes
from wenwu.publishing.remote.default_graph import warn_unless_union
from wenwu.publishing.remote.graphstore import GraphStore
from wenwu.publishing.remote.transfer import transfer
from wenwu.publishing.remote.withheld import read_withheld, withheld_updates
from wenwu.publishing.request import PublishRequest, nothing_to_publish
from wenwu.publishing.source_plan import files_to_publish, plan_sources
from wenwu.publishing.staged_source import StagedSource
from wenwu.reports.report import Report


def publish_remote(
    request: PublishRequest, url: str, settings: Settings, report: Report
) -> Outcome:
    """Add, replace and drop the graphs of sources in the store at `url`."""
    files = files_to_publish(request.paths)
    if not (files or request.remove):
        raise nothing_to_publish()
    base = settings.resolved_base
    with (
        closing(GraphStore(url, request.update_url)) as store,
        tempfile.TemporaryDirectory(prefix="wenwu-") as scratch,
    ):
        # Asked first, so that a wrong address or password shows before a long conversion.
        graphs = store.graphs_under(source_iri(base, ""))
        known = {name_of_graph(graph): () for graph in graphs}
        remembered = read_withheld(store, base)
        plan = plan_sources(files, request, settings, known, remembered)
        inventory = Inventory(PartFolder(Path(scratch), Path(scratch)))
        staged = {name: StagedSource(inventory, source_iri(base, name)) for name in plan.files}
        intake = take_in(
            plan, staged, settings, report, allow_invalid=request.allow_invalid, taken={}
        )
        if intake.refused:
            return Outcome(refused=True, remembered=plan.remembered)
        leaving = [source_iri(base, name) for name in (*plan.files, *plan.removed) if name in known]
        owners = _owners(staged)
        for record, graph in holders(store, base, owners, leaving).items():
            raise two_records(record, name_of_graph(graph), owners[record])
        for stem, lines in runs(intake.links):
            staged[owners[stem.decode()]].add(lines)
        blocks = (block for source in staged.values() for block in source.blocks())
        changes = RecordChanges(*record_changes(store, leaving, blocks))
        outcome = plan.outcome(known, staged, changes, base)
        if not request.goes_ahead(outcome):
            return outcome
        concepts = StagedSource(inventory, concepts_graph(base))
        concepts.add(intake.concepts)
        removed = [source_iri(base, name) for name in plan.removed]
        updates = withheld_updates(base, remembered, plan.withheld)
        transfer(store, base, staged.values(), concepts, removed, updates)
        warn_unless_union(store, url, [source.graph for source in staged.values()])
    return replace(outcome, published=True)


def _owners(staged: Mapping[str, StagedSource]) -> dict[str, str]:
    """Give each record's source, having made sure that it has only one."""
    owners: dict[str, str] = {}
    for name, source in staged.items():
        for record in source.records():
            if owners.setdefault(record, name) != name:
                raise two_records(record, owners[record], name)
    return owners
