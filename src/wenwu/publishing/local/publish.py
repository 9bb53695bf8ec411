"""Publish sources to a dataset on disk, all or nothing."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from wenwu.dataset.manifest import Manifest
from wenwu.dataset.stored_vocabulary import refuse_losses, vocabulary_in
from wenwu.errors import InputError
from wenwu.graph.iris import DEFAULT_BASE, checked_base, source_iri, without_repeat_mark
from wenwu.pipeline.settings import Settings
from wenwu.publishing.convert_sources import take_in
from wenwu.publishing.local.claim import claimed
from wenwu.publishing.local.compare import new_terms
from wenwu.publishing.local.draft import Draft, add_concepts, staged_vocabulary
from wenwu.publishing.local.generation import Generation
from wenwu.publishing.outcome import Clash, Outcome, RecordChanges
from wenwu.publishing.request import PublishRequest, nothing_to_publish
from wenwu.publishing.source_plan import SourcePlan, files_to_publish, plan_sources
from wenwu.publishing.staged_source import StagedSource
from wenwu.reports.report import Report
from wenwu.vocabulary.extension import extension_in_use


def publish(
    request: PublishRequest, directory: Path, settings: Settings, report: Report
) -> Outcome:
    """Add, replace and withdraw sources. The dataset keeps whatever the request does not name."""
    files = files_to_publish(request.paths, directory)
    if not (files or request.remove or request.title or request.license or request.rebase):
        raise nothing_to_publish()
    if mapping := settings.read.mapping:
        title, license = request.title or mapping.title, request.license or mapping.license
        request = replace(request, title=title, license=license)
    with claimed(directory) as previous:
        if not (previous or files or request.remove):
            raise nothing_to_publish()
        known = {source.name: source.aliases for source in previous.sources} if previous else {}
        plan = plan_sources(files, request, settings, known, previous.withheld if previous else {})
        base = _settled_base(request.rebase, settings, previous)
        kept = plan.kept(known)
        if previous and kept:
            refuse_losses(vocabulary_in(previous.folder_in(directory)), extension_in_use())
        generation = Generation(directory, previous, base, needs_previous=bool(kept))
        plan.removed.extend(_published_twice(plan, base, generation))
        draft = _draft(request, plan, base, previous, generation)
        taken = {r: name for name in plan.kept(known) for r in draft.sources[name].records()}
        intake = take_in(
            plan,
            draft.sources,
            replace(settings, base=base),
            report,
            allow_invalid=request.allow_invalid,
            taken=taken,
        )
        if intake.refused:
            return Outcome(
                refused=True, clashes=_clashes(intake.clashes, draft), remembered=plan.remembered
            )
        loaded = {name: draft.sources[name] for name in plan.files}
        # The run's links are left out: the generation derives them over all the sources.
        add_concepts(intake.concepts, loaded.values(), draft.vocabulary)
        changes = generation.prepare(draft, with_titles=request.dry_run)
        outcome = replace(
            plan.outcome(known, loaded, changes, base),
            clashes=_clashes(_doubling(plan, loaded, changes) | intake.clashes, draft),
            new_terms=_new_terms(loaded, generation),
            old_base=previous.base if previous and previous.base != base else "",
        )
        if not request.goes_ahead(outcome):
            return outcome
        manifest = generation.commit(draft)
    return replace(
        outcome,
        published=True,
        triples=sum(source.triples for source in manifest.sources if source.name in loaded),
        undo=manifest.previous_number,
    )


def _published_twice(plan: SourcePlan, base: str, generation: Generation) -> Iterator[str]:
    """Name the sources that a file made when it was published beside the one that it now replaces.

    Most of such a source's records repeat the other's keys, unlike those of another file.
    """
    if not (before := generation.before):
        return
    for pair in plan.namesakes.items():
        own, other = (
            generation.inventory.records(before.stated_in(source_iri(base, name))) for name in pair
        )
        if 2 * sum(without_repeat_mark(record) in own for record in other) >= len(other):
            yield pair[1]


def _draft(
    request: PublishRequest,
    plan: SourcePlan,
    base: str,
    previous: Manifest | None,
    generation: Generation,
) -> Draft:
    """Lay out the sources, those to be read still empty. A replaced source keeps its place."""
    had = {source.name: source for source in previous.sources} if previous else {}
    sources = {}
    for name in (name for name in {**had, **plan.files} if name not in plan.removed):
        graph, before = source_iri(base, name), generation.before
        parts = before.stated_in(graph) if before and name not in plan.files else []
        sources[name] = StagedSource(generation.inventory, graph, parts)
    return Draft(
        base=base,
        title=request.title or (previous.title if previous else None),
        license=request.license or (previous.license if previous else None),
        vocabulary=staged_vocabulary(base, generation.inventory),
        sources=sources,
        aliases=plan.aliases,
        withheld=plan.withheld,
        left_out={n: plan.withheld[n] if n in plan.files else had[n].withheld for n in sources},
        published={name: had[name].published for name in sources if name not in plan.files},
    )


def _doubling(
    plan: SourcePlan, loaded: Mapping[str, StagedSource], changes: RecordChanges
) -> Counter[tuple[str, str]]:
    """Count the records that a file doubles in a source that stays, by the names of the two."""
    return Counter(
        (str(plan.files[name]), other)
        for name, source in (loaded.items() if changes.doubled else ())
        for record in source.records()
        if (other := changes.doubled.get(record)) and other not in loaded
    )


def _clashes(shared: Counter[tuple[str, str]], draft: Draft) -> dict[str, Clash]:
    """Give each file the source with which it shares most."""
    return {
        file: Clash(name, count, len(draft.sources[name].records()))
        for (file, name), count in reversed(shared.most_common())
    }


def _new_terms(
    loaded: Mapping[str, StagedSource], generation: Generation
) -> dict[str, frozenset[str]]:
    """Name the terms that each source's earlier version did not have."""
    return {
        name: terms
        for name, source in loaded.items()
        if generation.before
        and (old := generation.before.stated_in(source.graph))
        and (terms := new_terms(old, source.parts, generation.inventory))
    }


def _settled_base(rebase: str | None, settings: Settings, previous: Manifest | None) -> str:
    given = settings.given_base
    base = checked_base(rebase) if rebase else previous.base if previous else given or DEFAULT_BASE
    if not given or given == base:
        return base
    if rebase:
        raise InputError(
            f"--rebase 指定的是 {base}，而 --base 或映射文件指定的是 {given}。请让两者一致。",
            f"--rebase gives {base}, and --base or the mapping gives {given}. Make them agree.",
        )
    raise InputError(
        f"此数据集的基础地址是 {base}，改为 {given} 会改变每一个已发布的网址。"
        f"请不要指定基础地址；若确要迁移，请用 --rebase {given}",
        f"This dataset's base is {base}. Changing it to {given} would change every published "
        f"IRI. Leave the base out, or move the dataset with --rebase {given}",
    )
