"""Fills or changes a store, in a child process.

Given a folder, the size of one load and whether to compact, it sends None to ask for each block to
remove, until it is given None, and likewise for each block to add. It sends None once more when it
has closed the store.
"""

import io
import time
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import IO, cast

import pyoxigraph as ox
from isal import igzip

from wenwu.processes import Parent

_QUIET_SECONDS = 0.2
_GZIP = b"\x1f\x8b"


class _Piece(io.RawIOBase):
    """Reads blocks as a file, which ends after the block that makes it `size` bytes long."""

    def __init__(self, blocks: Iterator[bytes], size: int) -> None:
        self._blocks = blocks
        self._room = size
        self._block = io.BytesIO()

    def read(self, size: int = -1, /) -> bytes:
        while not (data := self._block.read(size)) and self._room > 0:
            if (block := next(self._blocks, None)) is None:
                break
            self._room -= len(block)
            self._block = io.BytesIO(block)
        return data


def _load(parent: Parent, folder: Path, bytes_per_load: int, compact: bool) -> None:
    store = ox.Store(folder)
    for block in _blocks(parent):
        for quad in ox.parse(block, ox.RdfFormat.N_QUADS, lenient=True):
            store.remove(quad)
    store.flush()
    blocks = _blocks(parent)
    for first in blocks:
        piece = cast(IO[bytes], _Piece(chain([first], blocks), bytes_per_load))
        store.bulk_load(piece, ox.RdfFormat.N_QUADS, lenient=True)
    for graph in list(store.named_graphs()):
        if next(store.quads_for_pattern(None, None, None, graph), None) is None:
            store.remove_graph(graph)
    store.flush()
    if compact:
        store.optimize()
    else:
        _wait_for_merging(folder)


def _wait_for_merging(folder: Path) -> None:
    """Let the store merge its new small files, each of which would slow every lookup.

    It does so in the background, stops when it is closed, and has no call to wait with.
    """
    while True:
        files, spent = set(folder.iterdir()), time.process_time()
        time.sleep(_QUIET_SECONDS)
        if time.process_time() - spent < _QUIET_SECONDS / 50 and set(folder.iterdir()) == files:
            return


def _blocks(parent: Parent) -> Iterator[bytes]:
    parent.send(None)
    while (block := parent.receive()) is not None:
        parent.send(None)
        yield igzip.decompress(block) if block.startswith(_GZIP) else block


if __name__ == "__main__":
    parent = Parent()
    parent.serve(lambda request: _load(parent, *request))
