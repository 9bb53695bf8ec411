"""Opens a published dataset for reading."""

import logging
import threading
import time
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Self

import pyoxigraph as ox

from wenwu.dataset.dump import DUMP, damaged, read_dump
from wenwu.dataset.indexes import open_indexes
from wenwu.dataset.locks import Lock
from wenwu.dataset.manifest import (
    MANIFEST,
    Manifest,
    published_manifest,
    read_manifest,
)
from wenwu.dataset.reader_locks import hold
from wenwu.dataset.stored_vocabulary import vocabulary_in
from wenwu.dataset.void import describe
from wenwu.dataset.withdrawn import read_withdrawn
from wenwu.errors import InputError
from wenwu.graph.lines import record_blocks
from wenwu.vocabulary.extension import using

_RETRY_SECONDS = 10


class Dataset:
    """Reads one generation of a dataset, which never changes and stays on disk meanwhile.

    Each triple lies in exactly one named graph, so their union has no doubles.
    """

    def __init__(self, folder: Path, manifest: Manifest, lock: Lock | None) -> None:
        self._manifest = manifest
        self._lock = lock
        self.generation = manifest.generation
        self.published = manifest.published
        self.base = manifest.base
        self.title = manifest.title
        self.license = manifest.license
        self.records = manifest.records
        self.triples = manifest.triples
        self.sources = manifest.sources
        self.dump_path = folder / DUMP
        if not folder.is_dir():
            raise damaged(self.dump_path)
        self.vocabulary = vocabulary_in(folder)
        with using(self.vocabulary):
            self._indexes = open_indexes(folder, manifest.triples)
        self.store_path = self._indexes.store_path
        self.search_path = self._indexes.search_path

    @classmethod
    def open(cls, directory: Path | str) -> Self:
        """Open the current generation. Indexes that cannot be used are rebuilt from the dump."""
        directory = Path(directory).absolute()
        while True:
            manifest = published_manifest(directory)
            folder = manifest.folder_in(directory)
            lock = hold(folder)
            # A publisher may have replaced this generation before it was held.
            if read_manifest(directory) == manifest:
                return cls(folder, manifest, lock)

    @property
    def store(self) -> ox.Store:
        return self._indexes.store

    def close(self) -> None:
        """Let a publisher remove this generation once it is replaced."""
        self._indexes.close()
        if self._lock:
            self._lock.release()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @cached_property
    def withdrawn(self) -> dict[str, str]:
        """Map each record that was here once to the IRI that it moved to, if any."""
        return read_withdrawn(self.dump_path.parent, self._manifest.withdrawn)

    def description(self) -> list[ox.Triple]:
        """Describe the dataset in VoID and DCAT."""
        return describe(self._manifest)

    def triples_about(self, iri: str) -> list[ox.Triple]:
        """List the triples about a record or a concept, and about its own nodes."""
        try:
            subjects = [ox.NamedNode(iri)]
        except ValueError:
            return []
        own = f"{iri}#"
        seen = set(subjects)
        triples = []
        while subjects:
            for quad in self.store.quads_for_pattern(subjects.pop(), None, None):
                triples.append(quad.triple)
                node = quad.object
                if type(node) is ox.NamedNode and node.value.startswith(own) and node not in seen:
                    seen.add(node)
                    subjects.append(node)
        return triples

    def record_lines(self) -> Iterator[bytes]:
        """Give one block of N-Triples for each record, in the order of the sources."""
        return record_blocks(lambda: read_dump(self.dump_path, self.triples))


class LiveDataset:
    """Follows a dataset's folder, for a server that runs through many publications."""

    def __init__(self, directory: Path | str) -> None:
        self._directory = Path(directory).absolute()
        self._opening = threading.Lock()
        self._seen = self._signature()
        self._next_attempt = 0.0
        self._dataset = Dataset.open(self._directory)

    def current(self) -> Dataset:
        """Give the newest generation that could be opened. Usually this costs one `stat`."""
        signature = self._signature()
        changed = signature != self._seen and time.monotonic() >= self._next_attempt
        # While one thread opens the new generation, the others go on with the old.
        if changed and self._opening.acquire(blocking=False):
            try:
                self._dataset = Dataset.open(self._directory)
                self._seen = signature
            except (InputError, OSError) as error:
                self._next_attempt = time.monotonic() + _RETRY_SECONDS
                logging.getLogger(__name__).warning(
                    "%s\n仍提供原有数据。The previous data is still served.", error
                )
            finally:
                self._opening.release()
        return self._dataset

    def _signature(self) -> tuple[int, ...]:
        try:
            status = (self._directory / MANIFEST).stat()
        except OSError:
            return ()
        return status.st_ino, status.st_mtime_ns, status.st_ctime_ns, status.st_size
