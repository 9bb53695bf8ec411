"""The publications that a dataset keeps, each as a list of parts. None of this is ever served."""

import gzip
import json
import re
import shutil
import zlib
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from itertools import groupby
from operator import attrgetter
from pathlib import Path

from wenwu.atomic import replacing
from wenwu.dataset.manifest import Manifest, parse_manifest
from wenwu.dataset.parts import PARTS, Part, discard_parts
from wenwu.dataset.reader_locks import sync_folder, sync_tree
from wenwu.dataset.stored_vocabulary import store_vocabulary
from wenwu.vocabulary.extension import Extension

HISTORY = "history"
KEPT_PUBLICATIONS = 10
_FILE = "publication.json.gz"
_DAMAGE = (
    *(FileNotFoundError, gzip.BadGzipFile, zlib.error, EOFError),
    *(ValueError, KeyError, TypeError),
)


@dataclass(frozen=True, slots=True)
class Step:
    """How many records a publication added, changed and withdrew."""

    added: int
    changed: int
    withdrawn: int
    #: The number of the publication that it went back to.
    restored: int | None


@dataclass(frozen=True, slots=True)
class KeptPublication:
    manifest: Manifest
    #: All that the sources state, repeats included.
    stated: tuple[Part, ...]
    #: The dump, in order. Only the current publication's parts are sure to be there.
    dump: tuple[Part, ...]
    #: None where it is not known, as in a dataset of format 1.
    step: Step | None

    def stated_in(self, graph: str) -> list[Part]:
        return [part for part in self.stated if part.graph == graph]


def kept_folder(directory: Path, generation: str) -> Path:
    return directory / HISTORY / generation


def keep_publication(directory: Path, kept: KeptPublication, vocabulary: Extension) -> None:
    """Write a publication's entry, which counts once a manifest names it."""
    folder = kept_folder(directory, kept.manifest.generation)
    folder.mkdir(parents=True, exist_ok=True)
    fields = {
        "manifest": asdict(kept.manifest),
        "stated": _by_graph(kept.stated),
        "dump": _by_graph(kept.dump),
        "step": kept.step and asdict(kept.step),
    }
    with replacing(folder / _FILE) as partial:
        partial.write_bytes(gzip.compress(json.dumps(fields).encode(), mtime=0))
    store_vocabulary(vocabulary, folder)
    sync_tree(folder)
    sync_folder(folder.parent)


def read_publication(directory: Path, generation: str) -> KeptPublication | None:
    """Read a publication's entry. It is None if it is missing or damaged."""
    try:
        packed = (kept_folder(directory, generation) / _FILE).read_bytes()
        fields = json.loads(gzip.decompress(packed))
        return KeptPublication(
            parse_manifest(fields["manifest"]),
            _parts(fields["stated"]),
            _parts(fields["dump"]),
            fields["step"] and Step(**fields["step"]),
        )
    except _DAMAGE:
        return None


def discard_unkept(directory: Path, manifest: Manifest | None) -> None:
    """Remove the entries that the manifest does not name, and the parts that no entry needs."""
    named = manifest.history if manifest else ()
    for folder in (directory / HISTORY).glob("[0-9]*-*"):
        if folder.name not in named:
            shutil.rmtree(folder, ignore_errors=True)
    wanted: set[str] = set()
    for generation in named:
        if kept := read_publication(directory, generation):
            current = kept.dump if generation == named[-1] else ()
            wanted.update(part.name for part in (*kept.stated, *current))
    discard_parts(directory / PARTS, wanted)


def _by_graph(parts: Iterable[Part]) -> list[tuple[str, dict[str, int]]]:
    return [
        (graph, {part.name: part.lines for part in own})
        for graph, own in groupby(parts, attrgetter("graph"))
    ]


def _parts(by_graph: list[tuple[str, dict[str, int]]]) -> tuple[Part, ...]:
    parts = tuple(Part(graph, *each) for graph, own in by_graph for each in own.items())
    # A part's name is a file's, so it must not be able to lead out of the dataset.
    if not all(re.fullmatch("[0-9a-f]+", part.name) for part in parts):
        raise ValueError(parts)
    return parts
