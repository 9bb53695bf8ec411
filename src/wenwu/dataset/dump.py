"""Reads and writes the dump: gzipped N-Quads, from which every index can be made again."""

import gzip
from collections.abc import Iterator
from pathlib import Path
from typing import cast

from isal import igzip, igzip_lib

from wenwu.errors import InputError
from wenwu.graph.lines import whole_lines
from wenwu.graph.ntriples import GZIP_LEVEL, count_lines

DUMP = "dump.nq.gz"
REPEATS = "repeats.nq.gz"
# The stubs declare IsalError as an instance, and it is a class.
_BAD_DEFLATE = cast(type[Exception], igzip_lib.IsalError)


def open_dump(path: Path) -> gzip.GzipFile:
    return igzip.GzipFile(path, "wb", compresslevel=GZIP_LEVEL, mtime=0)


def read_dump(path: Path, quads: int) -> Iterator[bytes]:
    """Yield blocks of lines, and raise unless there were as many as the manifest says."""
    if not quads:
        return
    try:
        with igzip.open(path) as file:
            for block in whole_lines(file):
                quads -= count_lines(block)
                yield block
    except (FileNotFoundError, EOFError, gzip.BadGzipFile, _BAD_DEFLATE):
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
