"""One pass over some files: read here, written and validated in batches wherever there is room."""

import tempfile
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from contextlib import closing
from contextvars import ContextVar
from functools import partial
from itertools import chain, filterfalse, islice
from pathlib import Path

from wenwu.graph.concepts import concept_triples, project_concept
from wenwu.graph.iris import record_iri, record_of
from wenwu.graph.rdf_files import is_rdf
from wenwu.pipeline.batches import Batch, Encoding, RunIdentity, Task, process
from wenwu.pipeline.keys import KeyRegister
from wenwu.pipeline.rdf_sources import rdf_batches, refuse_withholding
from wenwu.pipeline.settings import Settings
from wenwu.processes import usable_cores
from wenwu.reading.account import FileAccount
from wenwu.reading.columns.record_builder import Entries
from wenwu.reading.files.inputs import input_files
from wenwu.reading.options import ReadOptions
from wenwu.reading.read_file import read_entries
from wenwu.reading.withholding_checks import lost_column_notes, require_withheld_columns
from wenwu.reports.report import Report
from wenwu.validation.engines import SHAPES_MATCHED_NOTHING, load_validator
from wenwu.vocabulary.namespaces import WW
from wenwu.vocabulary.thesauri import Concept

BATCH_RECORDS = 500
# Below this, starting workers costs more than they save.
_BATCHES_WORTH_WORKERS = 8
_BYTES_WORTH_WORKERS = 1 << 23
_RELATED_IN_MEMORY = 1 << 22

N_TRIPLES = Encoding()
#: Told how many records are done, whichever command has started the run.
progress_watcher: ContextVar[Callable[[int], None] | None] = ContextVar("progress", default=None)


class Run:
    """One conversion or validation of some files.

    Iterate `batches()` to the end, then take `closing_triples()`. `report` fills on the way.
    """

    def __init__(
        self,
        paths: Iterable[Path],
        settings: Settings,
        report: Report,
        taken: Mapping[str, str] | None = None,
    ) -> None:
        self.files = input_files(paths)
        self.base = settings.resolved_base
        self._settings = settings
        self._report = report
        self._keys = KeyRegister(
            self.base, taken, partial(_entries_with_keys, self.files, settings.read)
        )
        self.clashes = self._keys.clashes
        self._concepts: set[str] = set()
        self._reviewed: dict[str, Concept] = {}
        self._links = b""
        self._own_shapes_applied = False

    def batches(self, encoding: Encoding | None = N_TRIPLES) -> Generator[Batch]:
        """Yield the batches in order. With no `encoding` they hold findings, and no triples."""
        settings = self._settings
        self._report.is_validated = bool(settings.engine)
        if settings.engine:
            # Loaded here first, so that faulty shapes stop the run before any work is done.
            self._report.note(load_validator(settings.engine, settings.shapes).fallback)
        graphs = list(filter(is_rdf, self.files))
        # Before the first batch, since what has gone to standard output cannot be taken back.
        refuse_withholding(graphs, settings.read)
        require_withheld_columns(filterfalse(is_rdf, self.files), settings.read)
        with (
            tempfile.SpooledTemporaryFile(_RELATED_IN_MEMORY, "w+", encoding="utf-8") as related,
            closing(self._table_batches(encoding)) as from_tables,
        ):
            from_graphs = rdf_batches(graphs, settings, encoding, self._report) if graphs else ()
            for batch in chain(from_tables, from_graphs):
                self._report.add(batch.findings)
                self._report.add_results(batch.results)
                self._report.add_coverage(batch.coverage)
                self._own_shapes_applied |= batch.own_shapes_applied
                self._concepts |= batch.concepts
                self._reviewed |= batch.reviewed
                related.writelines(f"{node} {segment}\n" for node, segment in batch.related)
                if settings.skip_invalid:
                    self._keys.withdraw(batch.invalid)
                if watcher := progress_watcher.get():
                    watcher(self._report.coverage.records.total())
                yield batch
            if settings.shapes and not self._own_shapes_applied:
                self._report.note(SHAPES_MATCHED_NOTHING)
            related.seek(0)
            self._links = b"".join(self._resolve(related))

    def check(self) -> None:
        """Go through the files for their findings alone."""
        for _ in self.batches(encoding=None):
            pass

    def closing_triples(self) -> bytes:
        """Give the links between records and the concepts used, known only once all are read."""
        used = (self._reviewed.get(name) or project_concept(name) for name in self._concepts)
        return self._links + concept_triples(used, self.base)

    def _resolve(self, related: Iterable[str]) -> Iterator[bytes]:
        for node, segment in map(str.split, related):
            target = record_iri(self.base, segment)
            if self._keys.names_one_record(segment) and target != record_of(node):
                yield f"<{node}> <{WW}relatedRecord> <{target}> .\n".encode()

    def _table_batches(self, encoding: Encoding | None) -> Generator[Batch]:
        tasks = self._tasks(encoding)
        if self._settings.scheduler:
            from wenwu.pipeline.cluster import on_cluster

            yield from on_cluster(tasks, self._settings.scheduler)
            return
        from wenwu.pipeline.pool import on_cores

        jobs = self._settings.jobs or usable_cores()
        if jobs > 1 and sum(map(_table_size, self.files)) > _BYTES_WORTH_WORKERS:
            # There is no need to count batches, so the workers start while the first are read.
            yield from on_cores(tasks, jobs)
            return
        first = list(islice(tasks, _BATCHES_WORTH_WORKERS))
        large = len(first) == _BATCHES_WORTH_WORKERS or (self._settings.jobs and len(first) > 1)
        if jobs > 1 and large:
            yield from on_cores(chain(first, tasks), jobs)
        else:
            yield from map(process, chain(first, tasks))

    def _tasks(self, encoding: Encoding | None) -> Iterator[Task]:
        identity = RunIdentity(self._settings)
        for path in self.files:
            if is_rdf(path):
                continue
            account = FileAccount(str(path))
            entries = read_entries(path, self._settings.read, account)
            while some := list(islice(entries, BATCH_RECORDS)):
                task = Task(identity, encoding, path, [], {})
                for index, (builder, entry) in enumerate(some):
                    segment, finding = self._keys.claim(builder, entry)
                    task.entries.append((builder, entry, segment))
                    if finding:
                        task.key_findings[index] = finding
                yield task
            self._report.add_account(account)
            for note in lost_column_notes(path, self._settings.read, account):
                self._report.note(note)


def _table_size(path: Path) -> int:
    return path.stat().st_size if path.is_file() and not is_rdf(path) else 0


def _entries_with_keys(files: list[Path], options: ReadOptions) -> Entries:
    for path in files:
        if not is_rdf(path):
            yield from read_entries(path, options, FileAccount(str(path)))
