"""Converts and validates one batch. A task holds all that it needs, so any machine can run it."""

from dataclasses import dataclass, field
from pathlib import Path
from uuid import UUID, uuid4

from isal import igzip

from wenwu.findings import Finding, Severity
from wenwu.graph.coverage import Coverage
from wenwu.graph.iris import record_iri, related_segment, source_iri
from wenwu.graph.ntriples import GZIP_LEVEL
from wenwu.graph.serialization import SYNTAXES
from wenwu.graph.statements import StatementWriter
from wenwu.pipeline.locating import WrittenRecord
from wenwu.pipeline.settings import Settings
from wenwu.reading.columns.record_builder import Entry, RecordBuilder
from wenwu.validation.engines import EngineName, Validator, load_validator
from wenwu.validation.results import Result, restated_by_readers, to_finding
from wenwu.vocabulary.extension import table_lru_cache, using
from wenwu.vocabulary.thesauri import Concept


@dataclass(frozen=True)
class Encoding:
    """The form in which a batch's triples come back, so that workers do the encoding."""

    syntax: str = "nt"
    gzipped: bool = False

    def pack(self, data: bytes) -> bytes:
        """Compress data if asked. Gzip members can be joined, and are then read as one stream."""
        return igzip.compress(data, GZIP_LEVEL, mtime=0) if self.gzipped and data else data

    def encode(self, ntriples: bytes, graph: str) -> bytes:
        return self.pack(SYNTAXES[self.syntax].chunk(ntriples, graph)) if ntriples else b""


@dataclass(frozen=True)
class RunIdentity:
    """Identifies the run of a task, so that a worker keeps what it has read."""

    settings: Settings = field(compare=False)
    name: UUID = field(default_factory=uuid4)


@dataclass(frozen=True)
class Task:
    run: RunIdentity
    #: None when only the findings are wanted.
    encoding: Encoding | None
    source: Path
    #: Each entry with the last segment of its record's IRI.
    entries: list[tuple[RecordBuilder, Entry, str]]
    #: By the index of the entry.
    key_findings: dict[int, Finding]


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
    #: Whether any of the user's own shapes had something to check.
    own_shapes_applied: bool = False
    coverage: Coverage = field(default_factory=Coverage)
    #: The ids of the concepts used, and of those the ones that no thesaurus has.
    concepts: set[str] = field(default_factory=set)
    reviewed: dict[str, Concept] = field(default_factory=dict)
    #: Each related work's node, with the key segment that its number would have.
    related: list[tuple[str, str]] = field(default_factory=list)


@table_lru_cache(maxsize=1)
def _writer(run: RunIdentity) -> StatementWriter:
    return StatementWriter(run.settings.resolved_base, run.settings.links)


@table_lru_cache(maxsize=1)
def _validator(run: RunIdentity, engine: EngineName) -> Validator:
    return load_validator(engine, run.settings.shapes)


def process(task: Task) -> Batch:
    with using(task.run.settings.vocabulary):
        return _processed(task)


def _processed(task: Task) -> Batch:
    settings = task.run.settings
    writer = _writer(task.run)
    prefix = record_iri(settings.resolved_base, "")
    builders = [builder for builder, _, _ in task.entries]
    records = [builder.record(entry) for builder, entry, _ in task.entries]
    iris = [prefix + segment for _, _, segment in task.entries]
    written = list(map(WrittenRecord, iris, builders, records, writer.write_all(records, iris)))

    batch = Batch(task.source, findings=_reading_findings(task, written))
    batch.coverage.count_records([one.statements.template.filled for one in written])
    batch.coverage.count_values(
        [each.outcome for one in written for each in one.statements.written]
    )
    ntriples = b"".join([one.statements.triples for one in written])
    if settings.engine:
        validator = _validator(task.run, settings.engine)
        batch.results = validator.validate(ntriples)
        batch.own_shapes_applied = validator.own_shapes_apply(ntriples)
        batch.findings += _shape_findings(batch, {one.iri: one for one in written})
    batch.findings.sort(key=lambda finding: (finding.sheet, finding.row, finding.column))
    batch.invalid = invalid_records(batch.findings)
    if settings.skip_invalid and batch.invalid:
        written = [one for one in written if one.iri not in batch.invalid]
        ntriples = b"".join([one.statements.triples for one in written])

    batch.records = [one.iri for one in written]
    if task.encoding:
        graph = source_iri(settings.resolved_base, task.source.name)
        batch.triples = task.encoding.encode(ntriples, graph)
        batch.triple_count = sum([one.statements.triple_count for one in written])
        linked = [each.concepts for one in written for each in one.statements.written]
        batch.concepts = set().union(*filter(None, linked))
        reviewed = writer.writers.reviewed
        batch.reviewed = {name: reviewed[name] for name in batch.concepts & reviewed.keys()}
        batch.related = [
            (node, related_segment(one.iri.removeprefix(prefix), number))
            for one in written
            if one.statements.template.names_related_works
            for node, number in dict.fromkeys(one.related_numbers())
        ]
    return batch


def invalid_records(findings: list[Finding]) -> set[str]:
    return {finding.record for finding in findings if finding.rule.severity is Severity.VIOLATION}


def _reading_findings(task: Task, written: list[WrittenRecord]) -> list[Finding]:
    findings = [written[index].at_its_key(finding) for index, finding in task.key_findings.items()]
    for one in written:
        if one.record.findings or one.statements.has_problems:
            findings += one.reading_findings()
    if task.encoding and task.encoding.syntax == "rdf":
        findings += (finding for one in written for finding in one.xml_findings())
    return findings


def _shape_findings(batch: Batch, by_iri: dict[str, WrittenRecord]) -> list[Finding]:
    """Turn the shapes' results into findings, less those that a reader has already given."""
    # Advice stands in for advice, and a fault for a fault.
    explained = {(f.node, f.rule.severity is Severity.INFO) for f in batch.findings if f.node}
    findings = []
    for result in batch.results:
        finding = to_finding(result)
        told = finding.node, finding.rule.severity is Severity.INFO
        if told in explained and restated_by_readers(result):
            continue
        written = by_iri.get(finding.record)
        findings.append(written.locate(finding) if written else finding)
    return findings
