"""The functions behind `wenwu.__all__`. They mirror the commands, and speak in rdflib graphs."""

import dataclasses
import io
import logging
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypedDict, Unpack, get_args

import pyoxigraph
import rdflib
from rdflib.query import Result

from wenwu.dataset.dataset import Dataset
from wenwu.dataset.query.run import run_query
from wenwu.dataset.stored_vocabulary import vocabulary_of
from wenwu.errors import InputError as InputError
from wenwu.exports import exporting
from wenwu.findings import Severity
from wenwu.language import Language
from wenwu.pipeline.output import write_graph
from wenwu.pipeline.run import N_TRIPLES, Run
from wenwu.pipeline.settings import Settings, load_settings
from wenwu.pipeline.vocabulary import chosen_vocabulary
from wenwu.publishing.destinations import publish_to
from wenwu.publishing.local import restore as restoring
from wenwu.publishing.outcome import Outcome
from wenwu.publishing.request import PublishRequest
from wenwu.publishing.wording import example_base, warnings
from wenwu.reports.data import finding_fields
from wenwu.reports.files import check_report_path, write_report
from wenwu.reports.report import Report
from wenwu.reports.wording import totals
from wenwu.validation.engines import EngineName
from wenwu.vocabulary.extension import using
from wenwu.vocabulary.generate import ontology_turtle
from wenwu.vocabulary.own_namespace import prefixes
from wenwu.vocabulary.shapes.files import shape_files
from wenwu.vocabulary.terms import profile_named

StrPath = str | os.PathLike[str]
Sources = StrPath | rdflib.Graph | Iterable[StrPath | rdflib.Graph]


class Options(TypedDict, total=False):
    """The keyword arguments of every function that reads tables. They are the commands' flags."""

    profile: str | None
    base: str | None
    mapping: StrPath | None
    encoding: str | None
    links: StrPath | None
    keep_unmapped: bool
    withhold: Iterable[str]
    jobs: int | None
    vocabulary: StrPath | None
    #: The language of findings.
    lang: Language


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """One fault, with the fields of the JSON report. Rows and columns count from 1."""

    #: `Violation`, `Warning` or `Info`.
    severity: str
    #: The rule's stable code.
    rule: str
    file: str
    sheet: str
    row: int | None
    column: int | None
    header: str
    term: str
    value: str
    record: str
    message: str
    detail: str
    remedy: str


@dataclass(frozen=True, kw_only=True)
class Validation:
    #: True when there is no Violation; Warnings and Info do not count against it.
    conforms: bool
    records: int
    findings: tuple[Finding, ...] = field(repr=False)
    _write: Callable[[Path], None] = field(repr=False, compare=False)

    def write(self, path: StrPath) -> None:
        """Write a report as `--report` does, in the format that the suffix names."""
        check_report_path(Path(path))
        self._write(Path(path))

    def graph(self) -> rdflib.Graph:
        """Give the W3C validation report."""
        with TemporaryDirectory() as folder:
            self.write(path := Path(folder) / "report.ttl")
            return _new_graph().parse(path)


@dataclass(frozen=True, kw_only=True)
class Publication:
    #: False when nothing was changed: Violations stopped it, or it was a dry run.
    published: bool
    records: int
    triples: int
    findings: tuple[Finding, ...] = field(repr=False)
    #: The IRIs of the records that it added, changed and withdrew, or would have.
    added: tuple[str, ...] = field(default=(), repr=False)
    changed: tuple[str, ...] = field(default=(), repr=False)
    withdrawn: tuple[str, ...] = field(default=(), repr=False)


@dataclass(frozen=True, kw_only=True)
class HistoryEntry:
    """A publication that a dataset keeps."""

    number: int
    published: datetime
    records: int
    sources: tuple[str, ...]


def convert(
    sources: Sources,
    *,
    on_finding: Callable[[Finding], object] | None = None,
    **options: Unpack[Options],
) -> rdflib.Graph:
    """Convert tables to one graph, which includes the concepts that it uses.

    What could not be read goes to `on_finding`; without that, Warnings are counted in the log.

    >>> from wenwu.bundled import bundled
    >>> graph = convert(bundled("examples") / "porcelain.csv")
    >>> (None, rdflib.URIRef(prefixes()["sach"] + "title"), None) in graph
    True
    """
    report, ntriples = Report(keep=on_finding is not None), io.BytesIO()
    with _as_files(sources) as paths, _settings(options) as settings:
        write_graph(Run(paths, settings, report), N_TRIPLES, ntriples)
        _hand_over(report, on_finding, options)
        return _new_graph().parse(data=ntriples.getvalue(), format="nt")


def validate(
    sources: Sources,
    *,
    engine: EngineName = "fast",
    shapes: StrPath | Iterable[StrPath] = (),
    **options: Unpack[Options],
) -> Validation:
    """Check tables, RDF files or graphs against the standards, and any `shapes` of your own."""
    report = Report(keep=True)
    with _as_files(sources) as paths, _settings(options) as given:
        settings = _validating(given, engine, shapes)
        Run(paths, settings, report).check()
        if not settings.shapes:
            report.require_records()
        findings = tuple(_findings(report, options))

    def write(path: Path) -> None:
        with using(settings.vocabulary):
            write_report(report, path, _language(options), settings.read)

    conforms = not report.count(Severity.VIOLATION)
    return Validation(conforms=conforms, records=report.records, findings=findings, _write=write)


def publish(
    sources: Sources,
    to: StrPath,
    *,
    remove: str | Iterable[str] = (),
    skip_invalid: bool = False,
    allow_invalid: bool = False,
    title: str | None = None,
    license: str | None = None,
    update_url: str | None = None,
    engine: EngineName = "fast",
    shapes: StrPath | Iterable[StrPath] = (),
    replace: str | None = None,
    reveal: str | Iterable[str] = (),
    rebase: str | None = None,
    dry_run: bool = False,
    **options: Unpack[Options],
) -> Publication:
    """Convert, validate and load into a folder or a store, all or nothing.

    A source replaces the one published under its file name. Graphs are `graph-1.nt` and so on.
    """
    report = Report(keep=True)
    with _as_files(sources) as paths, _settings(options, [Path(to)]) as given:
        settings = dataclasses.replace(
            _validating(given, engine, shapes), skip_invalid=skip_invalid
        )
        request = PublishRequest(
            paths=paths,
            remove=[remove] if isinstance(remove, str) else list(remove),
            replace=replace,
            reveal=[reveal] if isinstance(reveal, str) else list(reveal),
            allow_invalid=allow_invalid,
            title=title,
            license=license,
            rebase=rebase,
            update_url=update_url,
            dry_run=dry_run,
        )
        outcome = publish_to(os.fspath(to), request, settings, report)
        for warning in filter(None, (*warnings(outcome), example_base(outcome, os.fspath(to)))):
            logging.getLogger("wenwu").warning("%s", warning.say(_language(options)))
        return _publication(outcome, tuple(_findings(report, options)))


def history(directory: StrPath, *, erase: bool = False) -> list[HistoryEntry]:
    """List a dataset's kept publications, oldest first. `erase` first erases all but the last."""
    if erase:
        restoring.erase_history(Path(directory))
    return [
        HistoryEntry(
            number=manifest.number,
            published=datetime.fromisoformat(manifest.published),
            records=manifest.records,
            sources=tuple(source.name for source in manifest.sources),
        )
        for manifest in (kept.manifest for kept in restoring.kept_publications(Path(directory)))
    ]


def restore(
    directory: StrPath, number: int | None = None, *, dry_run: bool = False, yes: bool = False
) -> Publication:
    """Go back to a kept publication, by default the last but one.

    One that has what a source now withholds is refused without `yes`.
    """
    request = PublishRequest(dry_run=dry_run, confirm=(lambda _: True) if yes else None)
    return _publication(restoring.restore(Path(directory), number, request), ())


def _publication(outcome: Outcome, findings: tuple[Finding, ...]) -> Publication:
    return Publication(
        published=outcome.published,
        records=outcome.records,
        triples=outcome.triples,
        findings=findings,
        added=tuple(outcome.changes.added),
        changed=tuple(outcome.changes.changed),
        withdrawn=tuple(outcome.changes.withdrawn),
    )


def query(directory: StrPath, sparql: str) -> Result:
    """Query a published dataset. The result is what `rdflib.Graph.query` would give."""
    with Dataset.open(Path(directory)) as dataset, using(dataset.vocabulary):
        answer = run_query(dataset, sparql)
        if isinstance(answer, pyoxigraph.QueryTriples):
            ntriples = answer.serialize(format=pyoxigraph.RdfFormat.N_TRIPLES)
            result = Result("CONSTRUCT")
            result.graph = _new_graph().parse(data=ntriples or b"", format="nt")
            return result
        document = answer.serialize(format=pyoxigraph.QueryResultsFormat.JSON)
        return Result.parse(io.BytesIO(document or b""), format="json")


def export(
    sources: Sources,
    to: StrPath,
    *,
    model: exporting.Model,
    on_finding: Callable[[Finding], object] | None = None,
    **options: Unpack[Options],
) -> int:
    """Write tables, graphs or a dataset as `linked-art`, `dc` or a `table`. Counts the records."""
    _check_choice("model", model, get_args(exporting.Model))
    report = Report(keep=on_finding is not None)
    with _as_files(sources) as paths, _settings(options, paths) as settings:
        records = exporting.export(paths, model, Path(to), settings, report)
        _hand_over(report, on_finding, options)
    return records


def ontology(*, vocabulary: StrPath | None = None) -> rdflib.Graph:
    """Give the terms, the profiles, the project's own properties and the thesauri."""
    with using(chosen_vocabulary(_path(vocabulary))):
        return _parsed(ontology_turtle())


def shapes(profile: str | None = None, *, vocabulary: StrPath | None = None) -> rdflib.Graph:
    """Give the SHACL shapes of one profile, or of all."""
    with using(chosen_vocabulary(_path(vocabulary))):
        files = shape_files()
        return _parsed([files[f"{profile_named(profile)}.ttl"]] if profile else files.values())


def _new_graph() -> rdflib.Graph:
    graph = rdflib.Graph()
    for prefix, namespace in prefixes().items():
        graph.bind(prefix, namespace)
    return graph


def _parsed(documents: Iterable[str]) -> rdflib.Graph:
    graph = _new_graph()
    for turtle in documents:
        graph.parse(data=turtle, format="turtle")
    return graph


@contextmanager
def _as_files(sources: Sources) -> Iterator[list[Path]]:
    listed = [sources] if isinstance(sources, str | os.PathLike | rdflib.Graph) else list(sources)
    with TemporaryDirectory() as folder:
        paths = [Path(source) for source in listed if not isinstance(source, rdflib.Graph)]
        graphs = [source for source in listed if isinstance(source, rdflib.Graph)]
        for number, graph in enumerate(graphs, 1):
            syntax, suffix = ("nquads", "nq") if graph.context_aware else ("nt", "nt")
            paths.append(Path(folder) / f"graph-{number}.{suffix}")
            graph.serialize(paths[-1], format=syntax, encoding="utf-8")
        yield paths


def _check_choice(name: str, given: str, choices: tuple[str, ...]) -> None:
    if given not in choices:
        listed = ", ".join(choices)
        raise InputError(
            f"{name} 须是 {listed} 之一，不能是 {given!r}。",
            f"{name} must be one of {listed}, not {given!r}.",
        )


def _path(given: StrPath | None) -> Path | None:
    return Path(given) if given else None


@contextmanager
def _settings(options: Options, datasets: Iterable[Path] = ()) -> Iterator[Settings]:
    """Yield the settings, with their vocabulary in use. That of a dataset is the default."""
    if unknown := options.keys() - Options.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    _check_choice("lang", _language(options), get_args(Language))
    mapping, withhold = _path(options.get("mapping")), options.get("withhold", ())
    stored = partial(vocabulary_of, datasets)
    with using(chosen_vocabulary(_path(options.get("vocabulary")), mapping, stored)):
        yield load_settings(
            profile=options.get("profile"),
            base=options.get("base"),
            mapping=mapping,
            encoding=options.get("encoding"),
            links=_path(options.get("links")),
            keep_unmapped=options.get("keep_unmapped", False),
            withhold=[withhold] if isinstance(withhold, str) else withhold,
            jobs=options.get("jobs"),
        )


def _validating(
    settings: Settings, engine: EngineName, own: StrPath | Iterable[StrPath]
) -> Settings:
    _check_choice("engine", engine, get_args(EngineName))
    paths = [own] if isinstance(own, str | os.PathLike) else own
    return dataclasses.replace(settings, engine=engine, shapes=tuple(map(Path, paths)))


def _language(options: Options) -> Language:
    return options.get("lang", "en")


def _findings(report: Report, options: Options) -> Iterator[Finding]:
    language = _language(options)
    for note in report.notes:
        logging.getLogger("wenwu").warning("%s", note.say(language))
    for finding in report.findings():
        yield Finding(**finding_fields(finding, language)._asdict())


def _hand_over(
    report: Report, on_finding: Callable[[Finding], object] | None, options: Options
) -> None:
    if on_finding:
        for finding in _findings(report, options):
            on_finding(finding)
    elif report.count(Severity.WARNING):
        logging.getLogger("wenwu").warning("%s", totals(report, _language(options)))
