"""Lists a dataset's kept publications, goes back to one, and erases them."""

from dataclasses import replace
from pathlib import Path

from wenwu.dataset.history import KeptPublication, kept_folder, read_publication
from wenwu.dataset.manifest import GENERATIONS, Manifest, number_of, published_manifest
from wenwu.dataset.stored_vocabulary import vocabulary_in
from wenwu.errors import InputError
from wenwu.publishing.local.claim import claimed
from wenwu.publishing.local.draft import Draft, staged_vocabulary
from wenwu.publishing.local.generation import Generation
from wenwu.publishing.outcome import Outcome
from wenwu.publishing.request import PublishRequest
from wenwu.publishing.staged_source import StagedSource
from wenwu.vocabulary.extension import using


def kept_publications(directory: Path) -> list[KeptPublication]:
    """List the publications that can be restored, oldest first. The last is the current one."""
    manifest = published_manifest(directory)
    earlier = (read_publication(directory, generation) for generation in manifest.history[:-1])
    current = read_publication(directory, manifest.generation)
    return [*filter(None, earlier), current or KeptPublication(manifest, (), (), None)]


def restore(directory: Path, number: int | None, request: PublishRequest) -> Outcome:
    """Publish again what a kept publication held, by default the last but one.

    That is a new publication, so it can be undone too. Only `dry_run` and `confirm` are read.
    """
    published_manifest(directory)
    with claimed(directory) as current:
        assert current
        kept = _chosen(directory, current, number)
        old = kept.manifest
        with using(vocabulary_in(kept_folder(directory, old.generation))):
            generation = Generation(directory, current, old.base, needs_previous=False)
            draft = _draft(kept, current, generation)
            changes = generation.prepare(draft, with_titles=request.dry_run)
            before = [source.name for source in current.sources]
            exposed = {n: draft.withheld[n].difference(draft.left_out[n]) for n in draft.sources}
            outcome = Outcome(
                added=tuple(name for name in draft.sources if name not in before),
                replaced=tuple(
                    n for n in draft.sources if n in before and n not in draft.published
                ),
                removed=tuple(name for name in before if name not in draft.sources),
                kept=tuple(draft.published),
                records=old.records,
                triples=old.triples,
                changes=changes,
                exposed={name: names for name, names in exposed.items() if names},
                restored=old.number,
                base=old.base,
                old_base=current.base if current.base != old.base else "",
            )
            if outcome.exposed and not (request.confirm or request.dry_run):
                raise _exposes(old.number, ", ".join(outcome.exposed))
            if not request.goes_ahead(outcome):
                return outcome
            manifest = generation.commit(draft, restored=old.number)
    return replace(outcome, published=True, undo=manifest.previous_number)


def erase_history(directory: Path) -> None:
    """Leave nothing on disk of earlier publications, in the indexes either."""
    published_manifest(directory)
    with claimed(directory) as current:
        assert current
        with using(vocabulary_in(current.folder_in(directory))):
            generation = Generation(directory, current, current.base, needs_previous=True)
            assert generation.before
            draft = _draft(generation.before, current, generation)
            generation.prepare(draft)
            generation.commit(draft, erase=True)
    if len(list((directory / GENERATIONS).glob("[0-9]*-*"))) > 1:
        raise InputError(
            "较早的发布已不能恢复，但仍有服务在读取其中一份，它还留在磁盘上。"
            "请停止该服务，再运行一次。",
            "The earlier publications can no longer be restored, but one is still on the disk "
            "because a server is reading it. Stop the server, and run this again.",
        )


def _chosen(directory: Path, current: Manifest, number: int | None) -> KeptPublication:
    earlier = {number_of(generation): generation for generation in current.history[:-1]}
    if not earlier:
        raise InputError(
            f"{directory} 没有保留更早的发布。", f"{directory} keeps no earlier publication."
        )
    number = max(earlier) if number is None else number
    if number not in earlier:
        listed = ", ".join(map(str, earlier))
        raise InputError(
            f"无法恢复到第 {number} 次发布。可以恢复的有：{listed}。",
            f"Publication {number} cannot be restored. These can: {listed}.",
        )
    if kept := read_publication(directory, earlier[number]):
        return kept
    raise InputError(
        f"第 {number} 次发布的记录已丢失或损坏，无法恢复。",
        f"The entry of publication {number} is missing or damaged, so it cannot be restored.",
    )


def _draft(kept: KeptPublication, current: Manifest, generation: Generation) -> Draft:
    """Lay out a kept publication. Going back ends no withholding, and forgets no file's name."""
    old, inventory, before = kept.manifest, generation.inventory, generation.before
    now = {source.name: source for source in current.sources}
    aliases = {source.name: source.aliases for source in old.sources}
    withheld = {
        name: frozenset([*old.withheld.get(name, ()), *current.withheld.get(name, ())])
        for name in sorted({*old.withheld, *current.withheld, *aliases})
    }
    # As in any publication, a source that comes inherits from those that go.
    inherited = [each for name in now.keys() - aliases for each in withheld.get(name, ())]
    for name in aliases:
        if name in now:
            aliases[name] = tuple(dict.fromkeys([*aliases[name], *now[name].aliases]))
        else:
            withheld[name] = withheld[name].union(inherited)
    return Draft(
        base=old.base,
        title=old.title,
        license=old.license,
        vocabulary=staged_vocabulary(old.base, inventory),
        sources={
            source.name: StagedSource(inventory, source.graph, kept.stated_in(source.graph))
            for source in old.sources
        },
        aliases=aliases,
        withheld=withheld,
        left_out={source.name: source.withheld for source in old.sources},
        published={
            source.name: now[source.name].published
            for source in old.sources
            if source.name in now
            and before
            and before.stated_in(source.graph) == kept.stated_in(source.graph)
        },
    )


def _exposes(number: int, sources: str) -> InputError:
    return InputError(
        f"第 {number} 次发布可能含有 {sources} 现已隐去的内容，恢复会使其再度公开。"
        "若确要恢复，请加上 --yes。",
        f"Publication {number} may have what {sources} now withholds, which would be "
        "public again. To restore it all the same, give --yes.",
    )
