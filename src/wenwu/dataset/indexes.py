"""A generation's triple store and search index, which can always be made again from its dump."""

import json
import os
import shutil
import tempfile
import weakref
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path

import pyoxigraph as ox

from wenwu.dataset.bulk_load import loading
from wenwu.dataset.dump import DUMP, check_dump, read_dump
from wenwu.dataset.locks import Lock, lock_file
from wenwu.dataset.reader_locks import READERS, discard_unheld, hold, new_folder, sync_tree
from wenwu.graph.lines import lines_of
from wenwu.search import building

_PREFIX = "indexes"
_STORE = "store"
_SEARCH = "search.sqlite"
_STAMP = "stamp.json"
_REBUILDER = "rebuilder.lock"
_UNCOMPACTED = "uncompacted.txt"
_SAMPLE_BYTES = 4096
_NOT_COPIED = shutil.ignore_patterns("LOCK", "LOG*")
#: The store keeps changes apart in one small file for each index, until they are about 5% of it.
_MOST_UNCOMPACTED = 0.04


@dataclass(frozen=True)
class Delta:
    """Blocks of N-Quads to remove from a store, and then to add."""

    removed: Iterable[bytes]
    added: Iterable[bytes]
    #: About how many lines these are, and how many the store then has.
    lines: int
    total: int


class Indexes:
    """Complete indexes, open for reading, and safe from removal until closed."""

    def __init__(self, folder: Path) -> None:
        self._lock = hold(folder)
        try:
            if json.loads((folder / _STAMP).read_bytes()) != _stamp(folder):
                raise ValueError(f"{folder} is damaged, or was made by another version")
            self.store_path = folder / _STORE
            self.search_path = folder / _SEARCH
            self.store = ox.Store.read_only(str(self.store_path))
        except BaseException:
            self.close()
            raise

    @property
    def uncompacted(self) -> int:
        """Count the lines removed and added since the store was last compacted."""
        path = self.store_path.with_name(_UNCOMPACTED)
        return int(path.read_bytes()) if path.exists() else 0

    def close(self) -> None:
        if self._lock:
            self._lock.release()


def open_indexes(generation: Path, quads: int) -> Indexes:
    """Open a generation's indexes, rebuilding them first if none can be used."""
    if found := usable_indexes(generation):
        return found
    if not os.access(generation, os.W_OK):  # A backup, say, or another user's folder.
        scratch = Path(tempfile.mkdtemp(prefix="wenwu-"))
        try:
            indexes = _rebuild(generation, quads, scratch)
        except BaseException:
            shutil.rmtree(scratch, ignore_errors=True)
            raise
        weakref.finalize(indexes, shutil.rmtree, scratch, ignore_errors=True)
        return indexes
    with Lock(lock_file(generation / _REBUILDER), shared=False, wait_seconds=86_400):
        if found := usable_indexes(generation):
            return found
        discard_unheld(generation.glob(f"{_PREFIX}-*"))
        return _rebuild(generation, quads, generation)


def usable_indexes(generation: Path) -> Indexes | None:
    for stamp in generation.glob(f"{_PREFIX}-*/{_STAMP}"):
        try:
            return Indexes(stamp.parent)
        except (OSError, ValueError, RuntimeError):
            continue
    return None


def _rebuild(generation: Path, quads: int, parent: Path) -> Indexes:
    check_dump(generation / DUMP, quads)
    read = partial(read_dump, generation / DUMP, quads)
    whole = {DUMP: lambda: chain.from_iterable(map(lines_of, read()))}
    return Indexes(build_indexes(read(), whole, parent))


def build_indexes(blocks: Iterable[bytes], parts: building.PartLines, parent: Path) -> Path:
    """Index N-Quads in a new folder, which no reader opens until it is stamped.

    `parts` must give the same lines as `blocks`.
    """
    with _stamped(parent) as folder, loading(blocks, folder / _STORE):
        building.update_index(parts, folder / _SEARCH)
    return folder


def derive_indexes(
    old: Indexes, delta: Delta, parts: building.PartLines, parent: Path, *, keep_search: bool
) -> None:
    """Make indexes from those of an earlier generation, with which they share their large files."""
    changed = old.uncompacted + delta.lines
    compact = changed > delta.total * _MOST_UNCOMPACTED
    with _stamped(parent) as folder:
        shutil.copytree(old.store_path, folder / _STORE, ignore=_NOT_COPIED, copy_function=_share)
        if keep_search:
            shutil.copyfile(old.search_path, folder / _SEARCH)
        (folder / _UNCOMPACTED).write_text(str(0 if compact else changed), encoding="ascii")
        changing = loading(delta.added, folder / _STORE, delta.removed, compact=compact)
        with changing if delta.lines else nullcontext():
            building.update_index(parts, folder / _SEARCH)


def _share(source: str, target: str) -> None:
    """Link one of the store's tables, which never change. Copy any other file."""
    if source.endswith(".sst"):
        with suppress(OSError):  # Some file systems have no links.
            os.link(source, target)
            return
    shutil.copyfile(source, target)


@contextmanager
def _stamped(parent: Path) -> Iterator[Path]:
    folder = new_folder(parent, _PREFIX)
    try:
        yield folder
    except Exception:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    sync_tree(folder)
    (folder / _STAMP).write_text(json.dumps(_stamp(folder)), encoding="utf-8")


def _stamp(folder: Path) -> dict[str, object]:
    """Describe the indexes' makers and files, so as to notice one lost, cut or overwritten."""
    files = sorted(
        path
        for path in folder.rglob("*")
        if path.is_file() and path.name not in (READERS, _STAMP, "LOCK", "LOG")
    )
    return {
        "pyoxigraph": ox.__version__,
        "search": building.INDEX_VERSION,
        "files": {path.relative_to(folder).as_posix(): _fingerprint(path) for path in files},
    }


def _fingerprint(path: Path) -> list[int]:
    size = path.stat().st_size
    with path.open("rb") as file:
        head = file.read(_SAMPLE_BYTES)
        file.seek(max(size - _SAMPLE_BYTES, 0))
        return [size, zlib.crc32(head + file.read())]
