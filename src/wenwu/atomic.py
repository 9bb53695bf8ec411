"""Replaces an output file or folder only when the new one is complete."""

import os
import secrets
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from wenwu.errors import InputError


def _beside(target: Path, purpose: str) -> Path:
    return target.with_name(f".{target.name}.{secrets.token_hex(4)}.{purpose}")


def sync_file(path: Path) -> None:
    """Wait until a file's contents are on the disk."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())


@contextmanager
def replacing(target: Path, *, synced: bool = True) -> Iterator[Path]:
    """Yield a path to write, which takes the place of `target` only if the block succeeds.

    `synced` waits for the disk, which output that is large and can be made again need not do.
    """
    if target.exists() and not target.is_file() and not target.is_dir():
        yield target  # A pipe or a device, such as /dev/null, must not be renamed over.
        return
    target = target.resolve()
    partial = _beside(target, "partial")
    try:
        yield partial
        if synced:
            sync_file(partial)
        if target.exists():
            partial.chmod(target.stat().st_mode)
        partial.replace(target)
    except OSError as error:
        if error.filename in (None, str(partial)):
            error.filename = str(target)
        raise
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def replacing_folder(target: Path, is_ours: Callable[[Path], bool]) -> Iterator[Path]:
    """Yield an empty folder to fill, which takes the place of `target` if the block succeeds.

    A target with anything in it is replaced only if `is_ours` says that it is earlier output.
    """
    if target.exists() and not (target.is_dir() and (not any(target.iterdir()) or is_ours(target))):
        raise InputError(
            f"{target}：已存在，且含有其他内容，未作改动。请指定一个新的或空的文件夹。",
            f"{target}: it exists and holds other things, so it is left alone. "
            "Name a new or an empty folder.",
        )
    target = target.resolve()
    if Path.cwd().is_relative_to(target):
        raise InputError(
            f"{target}：不能替换当前所在的文件夹。请指定其中的一个新文件夹。",
            f"{target}: the current folder cannot be replaced. Name a new folder within it.",
        )
    partial, retired = _beside(target, "partial"), _beside(target, "old")
    partial.mkdir(parents=True)
    try:
        yield partial
        if target.exists():
            target.rename(retired)
        partial.rename(target)
    finally:
        if retired.exists() and not target.exists():
            retired.rename(target)
        shutil.rmtree(partial, ignore_errors=True)
        shutil.rmtree(retired, ignore_errors=True)
