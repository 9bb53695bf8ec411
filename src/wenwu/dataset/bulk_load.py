"""Fills or changes a store, in another process and in as few loads as memory allows.

The store needs the GIL for every piece that it reads of a stream, so a thread would not do. Each
load after the first makes the store merge its files, which takes as long as a third of the loading.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path

import psutil

from wenwu.processes import Child

#: A load is mostly sorting that misses the cache, which huge pages speed up.
ALLOCATOR_SETTINGS = "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=67108864"


def _bytes_per_load() -> int:
    """Choose the size of one load from the free memory.

    With many cores, a load can hold about four times its size in memory.
    """
    return max(psutil.virtual_memory().available // 8, 64 << 20)


@contextmanager
def loading(
    blocks: Iterable[bytes], store: Path, removed: Iterable[bytes] = (), *, compact: bool = True
) -> Iterator[None]:
    """Remove and then add blocks of N-Quads, gzipped or not, and run the body once they are sent.

    The end of a load and the compaction use one core, so the body has another. After it the store
    is complete and closed, or else the load has been stopped.
    """
    loader = Child("wenwu.dataset.bulk_load_process", detached=True, allocator=ALLOCATOR_SETTINGS)
    try:
        loader.send((store, _bytes_per_load(), compact))
        for block in chain(removed, [None], blocks, [None]):
            loader.receive()
            loader.send(block)
        yield
        loader.receive()
    finally:
        loader.stop()
