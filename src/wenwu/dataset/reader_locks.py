"""Locks folders for their readers, and removes those that no reader holds."""

import os
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from wenwu.atomic import sync_file
from wenwu.dataset.locks import BusyError, Lock, lock_file

READERS = "readers.lock"


def new_folder(parent: Path, prefix: str) -> Path:
    folder = parent / f"{prefix}-{secrets.token_hex(4)}"
    folder.mkdir(parents=True)
    lock_file(folder / READERS)
    return folder


def hold(folder: Path) -> Lock | None:
    """Keep a folder from removal. None if it is gone, or lacks a lock and cannot be given one."""
    try:
        return Lock(lock_file(folder / READERS), shared=True, wait_seconds=60)
    except OSError:
        return None


def discard_unheld(folders: Iterable[Path]) -> None:
    """Remove those that have no reader. What cannot go now is left for the next call."""
    for folder in list(folders):
        with suppress(BusyError, OSError):
            with Lock(lock_file(folder / READERS), shared=False):
                for entry in folder.iterdir():
                    if entry.is_dir():
                        shutil.rmtree(entry)
                    elif entry.name != READERS:
                        entry.unlink()
            # Windows cannot remove the lock's file while it is open.
            shutil.rmtree(folder)


def sync_tree(folder: Path) -> None:
    """Make a folder's contents survive a power cut."""
    for entry in folder.iterdir():
        if entry.is_dir():
            sync_tree(entry)
        # A file with a second link was synced under its first.
        elif entry.name != READERS and entry.stat().st_nlink < 2:
            sync_file(entry)
    sync_folder(folder)


def sync_folder(folder: Path) -> None:
    # Windows and some network file systems cannot sync a folder.
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
