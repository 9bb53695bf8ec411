"""Convert and validate the sources of a publication, before anything is loaded anywhere."""

from collections import Counter
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path

from wenwu.errors import InputError
from wenwu.findings import Severity
from wenwu.graph.lines import lines_of, typed_as_records
from wenwu.graph.rdf_files import is_rdf
from wenwu.pipeline.run import Run
from wenwu.pipeline.settings import Settings
from wenwu.publishing.related_records import RELATED_RECORD
from wenwu.publishing.source_plan import SourcePlan
from wenwu.publishing.staged_source import StagedSource
from wenwu.reports.report import Report


@dataclass(frozen=True)
class Intake:
    #: True when Violations forbid the publication.
    refused: bool = False
    #: N-Triples that are known only when all files have been read.
    links: bytes = b""
    concepts: bytes = b""
    #: How many keys a file shares with a published source, by the names of the two.
    clashes: Counter[tuple[str, str]] = field(default_factory=Counter)


def _refuse_nameless(triples: bytes, source: Path) -> None:
    """Refuse a record that is a blank node or a hash IRI.

    A record is found by its IRI, and its nodes are fragments of that, so it cannot be one.
    """
    if fragment := next((iri for iri in typed_as_records(triples) if b"#" in iri), None):
        raise InputError(
            f"{source}：记录 {fragment.decode()} 是空节点或带 # 的网址，无法发布。"
            "请给每条记录一个不带 # 的网址。",
            f"{source}: the record {fragment.decode()} is a blank node or a hash IRI, and cannot "
            "be published. Give each record an IRI with no #.",
        )


def take_in(
    plan: SourcePlan,
    staged: Mapping[str, StagedSource],
    settings: Settings,
    report: Report,
    *,
    allow_invalid: bool,
    taken: Mapping[str, str],
) -> Intake:
    """Stage each file's triples. `taken` gives the source of each record that stays."""
    if not plan.files:
        return Intake()
    strict = not (allow_invalid or settings.skip_invalid)
    if not allow_invalid:
        settings = replace(settings, engine=settings.engine or "fast")
    by_path = {path: staged[name] for name, path in plan.files.items()}
    run = Run(by_path, settings.remembering(plan.remembered), report, taken)
    with closing(run.batches()) as batches:
        for batch in batches:
            if is_rdf(batch.source):
                _refuse_nameless(batch.triples, batch.source)
            by_path[batch.source].add(batch.triples)
    if strict and report.count(Severity.VIOLATION):
        return Intake(refused=True, clashes=run.clashes)
    lines = lines_of(run.closing_triples())
    return Intake(
        links=b"".join(line for line in lines if RELATED_RECORD in line),
        concepts=b"".join(line for line in lines if RELATED_RECORD not in line),
        clashes=run.clashes,
    )
