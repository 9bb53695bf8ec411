"""Records one at a time, from tables, RDF files or a published dataset."""

import pickle
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import IO

from wenwu.errors import InputError
from wenwu.graph.views import Node
from wenwu.pipeline.run import Run
from wenwu.pipeline.settings import Settings
from wenwu.publishing.dataset import Dataset
from wenwu.publishing.manifest import MANIFEST
from wenwu.validation.report import Report
from wenwu.vocabulary.namespaces import SKOS, WW

#: From a concept's IRI to what is known of it.
ConceptLookup = Callable[[str], Node]

_ABOUT_CONCEPT = f"> <{SKOS}".encode()
_LINK = f"> <{WW}relatedRecord> ".encode()


@dataclass(frozen=True)
class Collection:
    records: Iterator[Node]
    concept: ConceptLookup


def _owner(line: bytes) -> bytes:
    return line[1 : line.index(b">")].partition(b"#")[0]


def _collection(blocks: Iterable[bytes], concept_lines: bytes) -> Collection:
    records = (Node.from_lines(_owner(block).decode(), block) for block in blocks)
    return Collection(records, cache(Node.from_lines("", concept_lines).at))


@contextmanager
def open_collection(
    paths: Sequence[Path], settings: Settings, report: Report
) -> Iterator[Collection]:
    datasets = [path for path in paths if (path / MANIFEST).is_file()]
    if not datasets:
        with tempfile.TemporaryFile() as spool:
            yield _converted(Run(paths, settings, report), spool)
        return
    if len(paths) > 1 or settings.read.withhold:
        raise InputError(
            f"{datasets[0]}：数据集只能单独、完整地导出，不能与其他输入或 --withhold 同用。",
            f"{datasets[0]}: a published dataset is exported alone and whole, "
            "with no other input and no --withhold.",
        )
    with Dataset.open(datasets[0]) as dataset:
        yield _collection(dataset.record_lines(), dataset.concept_lines())


def _converted(run: Run, spool: IO[bytes]) -> Collection:
    """Records wait on disk, since their links and concepts are known only when the run ends."""
    others: list[bytes] = []
    count = 0
    with closing(run.batches()) as batches:
        for batch in batches:
            records = {iri.encode() for iri in batch.records}
            for owner, lines in groupby(batch.triples.splitlines(keepends=True), _owner):
                if owner in records:
                    pickle.dump(b"".join(lines), spool)
                    count += 1
                else:
                    others += (line for line in lines if _ABOUT_CONCEPT in line)
    links: defaultdict[bytes, bytes] = defaultdict(bytes)
    for line in run.closing_triples().splitlines(keepends=True):
        if _LINK in line:
            links[_owner(line)] += line
        else:
            others.append(line)
    spool.seek(0)
    blocks: Iterator[bytes] = (pickle.load(spool) for _ in range(count))
    return _collection(
        (block + links.get(_owner(block), b"") for block in blocks), b"".join(others)
    )
