"""Load N-Quads into a new store, in as few loads as memory allows.

Each load after the first makes the store merge its files, which takes as long as a third of the
loading and leaves them half as large again.
"""

from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pyoxigraph as ox

from wenwu.publishing.blocks import whole_lines


def _bytes_per_load() -> int:
    """With many cores, a load can take four times its size in memory."""
    return max(psutil.virtual_memory().available // 8, 64 << 20)


def loading(blocks: Iterable[bytes], store: ox.Store, scratch: Path) -> Generator[bytes]:
    """Pass the same lines on, while other threads load them from the file `scratch`.

    The store reads a file without the GIL, which it would need for every piece of a stream.
    """
    remaining = iter(blocks)
    with ThreadPoolExecutor(1) as loader:
        while _spill(remaining, scratch, _bytes_per_load()):
            loaded = loader.submit(
                store.bulk_load, path=scratch, format=ox.RdfFormat.N_QUADS, lenient=True
            )
            with scratch.open("rb+") as file:
                try:
                    yield from whole_lines(file.read)
                    loaded.result()
                finally:
                    # A load cannot be interrupted, but it ends soon when its file does.
                    file.truncate(0)
    scratch.unlink()


def _spill(blocks: Iterator[bytes], path: Path, enough: int) -> int:
    with path.open("wb") as file:
        for block in blocks:
            file.write(block)
            if file.tell() >= enough:
                break
        return file.tell()
