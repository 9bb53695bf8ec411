"""Keeps N-Quads as small gzip files, named by their contents, which publications share."""

import hashlib
import struct
from collections.abc import Container, Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from isal import igzip, isal_zlib

from wenwu.atomic import sync_file
from wenwu.dataset.dump import damaged
from wenwu.dataset.reader_locks import sync_folder
from wenwu.graph.lines import as_quads, as_triples, lines_of
from wenwu.graph.ntriples import GZIP_LEVEL, count_lines

PARTS = "parts"
_SUFFIX = ".nq.gz"
_HEADER = b"\x1f\x8b\x08\0\0\0\0\0\0\xff"
#: A part's data ends on a whole byte, before this empty block. So parts can be joined as they are.
_LAST_BLOCK = b"\x03\0"
_TRAILER = struct.Struct("<II")


class Part(NamedTuple):
    """Some whole records, or other subjects, of one graph."""

    graph: str
    name: str
    lines: int


def _name(packed: bytes) -> str:
    return hashlib.sha256(packed).hexdigest()[:32]


def _ending(checksum: int, size: int) -> bytes:
    return _LAST_BLOCK + _TRAILER.pack(checksum, size % (1 << 32))


class PartFolder:
    """Reads parts from `kept`. New ones wait in `staging` until they are asked to stay."""

    def __init__(self, kept: Path, staging: Path) -> None:
        self._kept = kept
        self._staging = staging
        self._staged: set[str] = set()

    def put(self, triples: bytes, graph: str) -> Part:
        quads = as_quads(triples, graph)
        packer = isal_zlib.compressobj(GZIP_LEVEL, wbits=-15)
        data = packer.compress(quads) + packer.flush(isal_zlib.Z_FULL_FLUSH)
        packed = _HEADER + data + _ending(isal_zlib.crc32(quads), len(quads))
        part = Part(graph, _name(packed), count_lines(triples))
        if not self.has(part):
            (self._staging / (part.name + _SUFFIX)).write_bytes(packed)
            self._staged.add(part.name)
        return part

    def has(self, part: Part) -> bool:
        """Tell whether a part is there and undamaged."""
        return bool(self._read(part))

    def quads(self, part: Part) -> bytes:
        return bytes(igzip.decompress(self.packed(part)))

    def lines(self, part: Part) -> list[bytes]:
        return lines_of(self.quads(part))

    def triples(self, part: Part) -> bytes:
        return as_triples(self.quads(part), part.graph)

    def join(self, parts: Iterable[Part], path: Path) -> None:
        """Write parts as one gzip member, since some clients read no further than the first."""
        checksum = size = 0
        with path.open("wb") as file:
            file.write(_HEADER)
            for packed in map(self.packed, parts):
                file.write(packed[len(_HEADER) : -len(_LAST_BLOCK) - _TRAILER.size])
                own_checksum, own_size = _TRAILER.unpack(packed[-_TRAILER.size :])
                checksum = isal_zlib.crc32_combine(checksum, own_checksum, own_size)
                size += own_size
            file.write(_ending(checksum, size))

    def keep(self, parts: Iterable[Part]) -> None:
        """Move those of these parts that are new into the kept folder, safe from a power cut."""
        self._kept.mkdir(exist_ok=True)
        for name in self._staged & {part.name for part in parts}:
            path = self._staging / (name + _SUFFIX)
            sync_file(path)
            path.replace(self._kept / path.name)
            self._staged.remove(name)
        sync_folder(self._kept)

    def _path(self, part: Part) -> Path:
        return (self._staging if part.name in self._staged else self._kept) / (part.name + _SUFFIX)

    def _read(self, part: Part) -> bytes:
        try:
            packed = self._path(part).read_bytes()
        except FileNotFoundError:
            return b""
        return packed if _name(packed) == part.name else b""

    def packed(self, part: Part) -> bytes:
        """Give a part's file, having checked it against its name."""
        if packed := self._read(part):
            return packed
        raise damaged(self._path(part))


def discard_parts(folder: Path, wanted: Container[str]) -> None:
    """Remove all parts but those named. What cannot go now is left for the next call."""
    for path in folder.glob(f"*{_SUFFIX}"):
        if path.name.removesuffix(_SUFFIX) not in wanted:
            with suppress(OSError):
                path.unlink()
