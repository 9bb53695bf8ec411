"""RDF files as sources: validated together, and cut into batches of whole records."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from wenwu.errors import InputError
from wenwu.graph.grouping import group_by_record
from wenwu.graph.iris import source_iri
from wenwu.graph.ntriples import count_lines
from wenwu.graph.rdf_files import read_quads
from wenwu.pipeline.batches import Batch, Encoding, invalid_records
from wenwu.pipeline.settings import Settings
from wenwu.reading.options import ReadOptions
from wenwu.reading.withholding import withheld_list
from wenwu.reports.report import Report
from wenwu.validation.engines import load_validator

_GROUPS_PER_BATCH = 1000


def refuse_withholding(paths: list[Path], options: ReadOptions) -> None:
    """Refuse RDF files from which something is to be withheld, since they pass as they are."""
    for path in paths:
        if options.withhold:
            raise InputError(
                f"{path}：--withhold 只能用于表格，不能用于 RDF。请从原始表格转换。",
                f"{path}: --withhold applies to tables, not to RDF. Start from the tables.",
            )
        if names := options.remembered_for(path):
            zh, en = withheld_list(names)
            raise InputError(
                f"{path}：这个来源有不公开的项目（{zh}），而不公开只能用于表格，不能用于 RDF。"
                "请从原始表格发布，或用 --reveal 取消不公开。",
                f"{path}: this source withholds {en}, and that applies to tables, not to RDF. "
                "Start from the tables, or end the withholding with --reveal.",
            )


def rdf_batches(
    paths: list[Path], settings: Settings, encoding: Encoding | None, report: Report
) -> Iterator[Batch]:
    checked = Batch(paths[0])
    if settings.engine:
        graph_checked = load_validator(settings.engine, settings.shapes).examine(paths)
        report.add_account(graph_checked.account)
        checked.results, checked.findings = graph_checked.results, graph_checked.findings
        checked.own_shapes_applied = graph_checked.own_shapes_applied
        checked.invalid = invalid_records(checked.findings)
        yield checked
    if encoding is None:
        return
    left_out = checked.invalid if settings.skip_invalid else set()
    for path in paths:
        graph = source_iri(settings.resolved_base, path.name)
        groups = group_by_record(read_quads(path), fallback_iri=graph)
        kept = (group for group in groups if group.iri not in left_out)
        while some := list(islice(kept, _GROUPS_PER_BATCH)):
            ntriples = b"".join(group.triples for group in some)
            records = [group.iri for group in some if group.is_record]
            yield Batch(path, encoding.encode(ntriples, graph), count_lines(ntriples), records)
