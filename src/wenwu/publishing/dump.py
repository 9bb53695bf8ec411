"""Gzipped N-Quads: the form in which a dataset outlasts any index."""

import gzip
import zlib
from collections.abc import Iterator
from pathlib import Path

from wenwu.errors import InputError
from wenwu.graph.ntriples import count_lines
from wenwu.publishing.blocks import whole_lines

DUMP = "dump.nq.gz"
REPEATS = "repeats.nq.gz"


def open_dump(path: Path) -> gzip.GzipFile:
    # Level 1 packs these repetitive lines well, in a fraction of the default's time.
    return gzip.GzipFile(path, "wb", compresslevel=1, mtime=0)


def read_dump(path: Path, quads: int) -> Iterator[bytes]:
    """Yield blocks of lines, and raise unless there were as many as the manifest says."""
    if not quads:
        return
    try:
        with gzip.open(path) as file:
            for block in whole_lines(file.read):
                quads -= count_lines(block)
                yield block
    except (FileNotFoundError, EOFError, gzip.BadGzipFile, zlib.error):
        raise damaged(path) from None
    if quads:
        raise damaged(path)


def check_dump(path: Path, quads: int) -> None:
    """Read to the end, where gzip keeps its checksum, before trusting any line."""
    for _ in read_dump(path, quads):
        pass


def damaged(path: Path) -> InputError:
    return InputError(
        f"{path} 已丢失或损坏。请从备份恢复，或把各来源文件发布到一个新文件夹。",
        f"{path} is missing or damaged. Restore it from a backup, or publish the sources "
        "to a new folder.",
    )
