"""The unit of work. A task holds all that it needs, so any process on any machine can run it."""

import gzip
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain
from pathlib import Path

from wenwu.findings import Finding, Severity
from wenwu.graph.coverage import Coverage
from wenwu.graph.fragments import Fragments
from wenwu.graph.iris import record_iri, related_segment, source_iri
from wenwu.graph.serialization import SYNTAXES
from wenwu.graph.statements import RecordStatements, stem_iri
from wenwu.pipeline.locating import WrittenRecord
from wenwu.pipeline.settings import Settings
from wenwu.reading.entries import Entry
from wenwu.reading.layout import Layout
from wenwu.validation.engines import load_validator
from wenwu.validation.results import Result, restated_by_readers, to_finding
from wenwu.values.links import ReviewedLinks
from wenwu.vocabulary.thesauri import Concept

# RDF is so repetitive that the lightest level already shrinks it twentyfold.
_GZIP_LEVEL = 1


@dataclass(frozen=True)
class Encoding:
    """The form in which a batch's triples come back, so that workers do the encoding."""

    syntax: str = "nt"
    gzipped: bool = False

    def pack(self, data: bytes) -> bytes:
        """Gzip members can be joined, and are then read as one stream."""
        return gzip.compress(data, _GZIP_LEVEL, mtime=0) if self.gzipped and data else data

    def encode(self, ntriples: bytes, graph: str) -> bytes:
        return self.pack(SYNTAXES[self.syntax].chunk(ntriples, graph)) if ntriples else b""


@dataclass(frozen=True)
class Task:
    #: The same for all the tasks of a run, so that a worker keeps what it has read.
    run_id: str
    settings: Settings
    #: None when only the findings are wanted.
    encoding: Encoding | None
    source: Path
    #: Each entry with the last segment of its record's IRI.
    entries: list[tuple[Layout, Entry, str]]
    key_findings: list[Finding]


@dataclass
class Batch:
    source: Path
    #: N-Triples with each record's lines together, unless another encoding was asked for.
    triples: bytes = b""
    triple_count: int = 0
    #: The IRIs of the records in `triples`, and of the records that have a Violation.
    records: list[str] = field(default_factory=list)
    invalid: set[str] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)
    results: list[Result] = field(default_factory=list)
    coverage: Coverage = field(default_factory=Coverage)
    concepts: list[Concept] = field(default_factory=list)
    #: Each related work's node, with the key segment that its number would have.
    related: list[tuple[str, str]] = field(default_factory=list)


@lru_cache(maxsize=1)
def _fragments_slot(run_id: str) -> list[Fragments]:
    return []


def _fragments(run_id: str, base: str, links: ReviewedLinks | None) -> Fragments:
    """The run's reader of cells. Links arrive anew with each task, so only the id is the key."""
    slot = _fragments_slot(run_id)
    if not slot:
        slot.append(Fragments(base, links))
    return slot[0]


def process(task: Task) -> Batch:
    settings = task.settings
    base = settings.resolved_base
    fragments = _fragments(task.run_id, base, settings.links)
    batch = Batch(task.source, findings=list(task.key_findings))

    written: list[WrittenRecord] = []
    for layout, entry, segment in task.entries:
        record, iri = layout.record(entry), record_iri(base, segment)
        one = WrittenRecord(iri, layout, record, RecordStatements(record, iri, fragments))
        written.append(one)
        if record.findings or one.statements.problems:
            batch.findings += one.reading_findings()
        if task.encoding and task.encoding.syntax == "rdf":
            batch.findings += one.xml_findings()
    _count(written, batch.coverage)

    ntriples = b"".join([one.statements.triples for one in written])
    if settings.engine:
        batch.results = load_validator(settings.engine, settings.shapes).validate(ntriples)
        batch.findings += _shape_findings(batch, {one.iri: one for one in written})
    batch.findings.sort(key=lambda finding: (finding.sheet, finding.row, finding.column))
    batch.invalid = {f.record for f in batch.findings if f.rule.severity is Severity.VIOLATION}
    if settings.skip_invalid and batch.invalid:
        written = [one for one in written if one.iri not in batch.invalid]
        ntriples = b"".join([one.statements.triples for one in written])

    batch.records = [one.iri for one in written]
    if task.encoding:
        batch.triples = task.encoding.encode(ntriples, source_iri(base, task.source.name))
        batch.triple_count = ntriples.count(b"\n")
        used = set(chain.from_iterable([one.statements.concepts for one in written]))
        batch.concepts = list(map(fragments.concept, used))
        batch.related = [
            (stem_iri(node), related_segment(one.iri.rpartition("/")[2], number))
            for one in written
            for node, number in one.statements.related
        ]
    return batch


def _count(written: list[WrittenRecord], coverage: Coverage) -> None:
    coverage.count_values(chain.from_iterable([one.statements.outcomes for one in written]))
    coverage.count_records([one.record for one in written])


def _shape_findings(batch: Batch, by_iri: dict[str, WrittenRecord]) -> list[Finding]:
    """The shapes' results as findings, less those that a reader has already put better."""
    explained = {f.node for f in batch.findings if f.rule.severity is not Severity.INFO}
    findings = []
    for result in batch.results:
        finding = to_finding(result)
        if finding.node and finding.node in explained and restated_by_readers(result):
            continue
        written = by_iri.get(finding.record)
        findings.append(written.locate(finding) if written else finding)
    return findings
