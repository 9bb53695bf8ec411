"""Build a new generation beside the current one, which no reader sees until it is committed."""

import shutil
from collections import Counter
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

from wenwu.dataset.dump import DUMP, REPEATS, open_dump
from wenwu.dataset.graph_names import links_graph, vocabulary_graph
from wenwu.dataset.history import (
    KEPT_PUBLICATIONS,
    KeptPublication,
    Step,
    keep_publication,
    read_publication,
)
from wenwu.dataset.indexes import build_indexes, derive_indexes, usable_indexes
from wenwu.dataset.manifest import GENERATIONS, Manifest, Source, write_manifest
from wenwu.dataset.parts import PARTS, Part, PartFolder
from wenwu.dataset.reader_locks import new_folder, sync_folder, sync_tree
from wenwu.dataset.stored_vocabulary import store_vocabulary, vocabulary_in
from wenwu.dataset.withdrawn import read_withdrawn, write_withdrawn
from wenwu.errors import InputError
from wenwu.graph.ntriples import count_lines
from wenwu.publishing.inventory import Inventory
from wenwu.publishing.local.compare import record_changes, titles
from wenwu.publishing.local.draft import Draft, arrange
from wenwu.publishing.local.rebase import rebased, rebased_iri
from wenwu.publishing.local.recall import recall
from wenwu.publishing.local.store_delta import store_delta
from wenwu.publishing.outcome import RecordChanges
from wenwu.vocabulary.extension import extension_in_use


class Generation:
    """A generation that is being built. The claim on its folder clears it away unless committed.

    Call `prepare` with a draft whose parts are in `inventory`, and then `commit`.
    """

    def __init__(
        self, directory: Path, previous: Manifest | None, base: str, *, needs_previous: bool
    ) -> None:
        """Unless it `needs_previous`, a previous publication that is damaged counts as empty."""
        self._directory = directory
        self._previous = previous
        number = previous.number + 1 if previous else 1
        self._folder = new_folder(directory / GENERATIONS, f"{number:06}")
        self._scratch = self._folder / "scratch"
        self._scratch.mkdir()
        self.inventory = Inventory(PartFolder(directory / PARTS, self._scratch))
        self._dump: tuple[Part, ...] = ()
        self._repeats = 0
        self._changes = RecordChanges()
        self._old: KeptPublication | None = None
        try:
            self._old = recall(directory, previous, self.inventory) if previous else None
        except InputError:
            if needs_previous:
                raise
        #: The previous publication, under this one's base.
        self.before = self._old and rebased(self._old, base, self.inventory)

    def prepare(self, draft: Draft, *, with_titles: bool = False) -> RecordChanges:
        """Arrange the dump, and tell which records it adds, changes and withdraws."""
        with open_dump(self._folder / REPEATS) as file:

            def repeat(quads: bytes) -> None:
                file.write(quads)
                self._repeats += count_lines(quads)

            self._dump = arrange(draft, self.inventory, repeat)
        derived = vocabulary_graph(draft.base), links_graph(draft.base)
        old, new = (
            [part for part in dump if part.graph not in derived]
            for dump in (self.before.dump if self.before else (), self._dump)
        )
        names = {source.graph: name for name, source in draft.sources.items()}
        self._changes = changes = record_changes(old, new, names, self.inventory)
        if not with_titles:
            return changes
        found = titles(set(changes.withdrawn), old, self.inventory)
        found |= titles({*changes.added, *changes.changed}, new, self.inventory)
        return replace(changes, titles=found)

    def commit(self, draft: Draft, *, restored: int | None = None, erase: bool = False) -> Manifest:
        """Make this the current generation. To `erase` is to take nothing from earlier ones."""
        parts, stated = self.inventory.folder, draft.stated
        parts.join(self._dump, self._folder / DUMP)
        if not self._repeats:
            (self._folder / REPEATS).unlink()
        store_vocabulary(extension_in_use(), self._folder)
        self._index(draft, afresh=erase)
        self.inventory.save(self._folder, (*stated, *self._dump))
        manifest = self._manifest(draft, self._write_withdrawn(draft))
        repeated = self._repeated(manifest, stated)
        earlier = () if erase else self._earlier(with_previous=not repeated)
        manifest = replace(manifest, history=(*earlier, manifest.generation)[-KEPT_PUBLICATIONS:])
        parts.keep((*stated, *self._dump))
        shutil.rmtree(self._scratch)
        changes = self._changes
        step = Step(len(changes.added), len(changes.changed), len(changes.withdrawn), restored)
        kept = KeptPublication(manifest, stated, self._dump, repeated.step if repeated else step)
        keep_publication(self._directory, kept, extension_in_use())
        sync_tree(self._folder)
        sync_folder(self._folder.parent)
        write_manifest(self._directory, manifest)
        return manifest

    def _index(self, draft: Draft, *, afresh: bool) -> None:
        """Change the previous indexes where that is quicker, and else make new ones."""
        parts = self.inventory.folder
        lines = {part.name: partial(parts.lines, part) for part in self._dump}
        old = None if afresh else self._old
        delta = old and store_delta(old.dump, self._dump, self.inventory)
        if old and delta and (indexes := usable_indexes(old.manifest.folder_in(self._directory))):
            # Other terms may make other records and words of the same lines.
            graph = draft.vocabulary.graph
            is_alike = draft.vocabulary.parts == [part for part in old.dump if part.graph == graph]
            # Damage in the middle of an index shows only when it is read.
            with closing(indexes), suppress(OSError, RuntimeError):
                derive_indexes(indexes, delta, lines, self._folder, keep_search=is_alike)
                return
        build_indexes(map(parts.packed, self._dump), lines, self._folder)

    def _write_withdrawn(self, draft: Draft) -> int:
        successors: dict[str, str] = {}
        if previous := self._previous:
            move = partial(rebased_iri, old=previous.base, new=draft.base)
            stored = read_withdrawn(previous.folder_in(self._directory), previous.withdrawn)
            successors = {move(old): move(new) for old, new in stored.items()}
        moved = self._changes.moved
        successors = {old: moved.get(new, new) for old, new in successors.items()}
        successors |= dict.fromkeys(self._changes.withdrawn, "") | dict(moved)
        present = self.inventory.records(self._dump)
        successors = {old: new for old, new in successors.items() if old not in present}
        write_withdrawn(self._folder, successors)
        return len(successors)

    def _repeated(self, manifest: Manifest, stated: Sequence[Part]) -> KeptPublication | None:
        """Give the previous publication if this one is the same, and so takes its entry."""
        old = self._old
        if old and (old.stated, old.dump) == (tuple(stated), self._dump):
            return old if _settings(old.manifest) == _settings(manifest) else None
        return None

    def _earlier(self, *, with_previous: bool) -> tuple[str, ...]:
        """List the publications to keep before this one."""
        if not (previous := self._previous):
            return ()
        history = previous.history[:-1]
        if not (with_previous and (old := self._old)):
            return history
        # Its parts may have been made again from its dump.
        self.inventory.folder.keep((*old.stated, *old.dump))
        if read_publication(self._directory, previous.generation) != old:
            keep_publication(
                self._directory, old, vocabulary_in(previous.folder_in(self._directory))
            )
        return (*history, previous.generation)

    def _manifest(self, draft: Draft, withdrawn: int) -> Manifest:
        now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        triples: Counter[str] = Counter()
        for part in self._dump:
            triples[part.graph] += part.lines
        return Manifest(
            generation=self._folder.name,
            published=now,
            base=draft.base,
            title=draft.title,
            license=draft.license,
            records=len(self.inventory.records(draft.stated)),
            triples=triples.total(),
            repeats=self._repeats,
            sources=tuple(
                Source(
                    name=name,
                    graph=source.graph,
                    records=len(source.records()),
                    triples=triples[source.graph],
                    published=draft.published.get(name, now),
                    aliases=draft.aliases.get(name, ()),
                    withheld=tuple(sorted(draft.left_out[name])),
                )
                for name, source in draft.sources.items()
            ),
            withheld={name: sorted(names) for name, names in draft.withheld.items() if names},
            withdrawn=withdrawn,
        )


def _settings(manifest: Manifest) -> tuple[object, ...]:
    names = [source.name for source in manifest.sources]
    return manifest.base, manifest.title, manifest.license, manifest.withheld, names
