"""Claims a dataset's folder for one publisher."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from wenwu.dataset.history import HISTORY, discard_unkept
from wenwu.dataset.locks import BusyError, Lock, lock_file
from wenwu.dataset.manifest import GENERATIONS, MANIFEST, Manifest, read_manifest, write_manifest
from wenwu.dataset.parts import PARTS
from wenwu.dataset.reader_locks import discard_unheld
from wenwu.errors import InputError

PUBLISHER = "wenwu-publisher.lock"
_PARTIAL_MANIFESTS = f".{MANIFEST}.*.partial"
#: What a system, or a publisher killed in its first moment, leaves in an empty folder.
_HARMLESS = (".DS_Store", "Thumbs.db", "desktop.ini", "lost+found", PUBLISHER, _PARTIAL_MANIFESTS)


@contextmanager
def claimed(directory: Path) -> Iterator[Manifest | None]:
    """Be the folder's only publisher, and yield what it holds now.

    Whatever the manifest does not name is cleared away before and after.
    """
    _refuse_foreign(directory)
    existed = directory.exists()
    directory.mkdir(parents=True, exist_ok=True)
    try:
        lock = Lock(lock_file(directory / PUBLISHER), shared=False, wait_seconds=0.2)
    except BusyError:
        raise InputError(
            f"另一个发布任务正在写入 {directory}，请等它结束后再试。",
            f"Another publish is writing to {directory}. Try again when it has ended.",
        ) from None
    with lock:
        if not (directory / MANIFEST).exists():
            write_manifest(directory, None)
        try:
            yield _sweep(directory)
        finally:
            if _sweep(directory) is None:
                _give_back(directory, lock, remove=not existed)


def _refuse_foreign(directory: Path) -> None:
    if (directory / MANIFEST).exists():
        read_manifest(directory)
    elif directory.is_file() or not all(
        any(map(entry.match, _HARMLESS)) for entry in directory.glob("*")
    ):
        raise InputError(
            f"{directory} 既不是 wenwu 数据集，也不是空文件夹，未作改动。请另选一个新文件夹。",
            f"{directory} is neither a wenwu dataset nor an empty folder, so it was left as "
            "it is. Name a new folder.",
        )


def _sweep(directory: Path) -> Manifest | None:
    manifest = read_manifest(directory)
    current = manifest.generation if manifest else None
    generations = (directory / GENERATIONS).glob("[0-9]*-*")
    discard_unheld(folder for folder in generations if folder.name != current)
    discard_unkept(directory, manifest)
    for partial in directory.glob(_PARTIAL_MANIFESTS):
        partial.unlink()
    return manifest


def _give_back(directory: Path, lock: Lock, *, remove: bool) -> None:
    """Leave no trace of a first publication that did not happen."""
    with suppress(OSError):
        for folder in (directory / name for name in (GENERATIONS, HISTORY, PARTS)):
            if folder.exists():
                folder.rmdir()
        (directory / MANIFEST).unlink()
        try:
            # While it is held, so that no one else has taken a lock on a file that then goes.
            (directory / PUBLISHER).unlink()
        except PermissionError:  # Windows, where that cannot happen.
            lock.release()
            (directory / PUBLISHER).unlink()
        if remove:
            directory.rmdir()
