"""Lead each finding back to the cell that it is about."""

from dataclasses import replace

from wenwu.findings import Finding
from wenwu.graph.rules import CHARACTER_NOT_XML
from wenwu.graph.serialization import NOT_XML
from wenwu.graph.statements import RecordStatements, stem_iri
from wenwu.reading.layout import Layout
from wenwu.reading.records import Cell, Record


class WrittenRecord:
    """A record, where it came from, and the statements made of it."""

    __slots__ = ("iri", "layout", "record", "statements")

    def __init__(
        self, iri: str, layout: Layout, record: Record, statements: RecordStatements
    ) -> None:
        self.iri = iri
        self.layout = layout
        self.record = record
        self.statements = statements

    def reading_findings(self) -> list[Finding]:
        """What the file's reader and the values' readers found."""
        return [replace(finding, record=self.iri) for finding in self.record.findings] + [
            self._at(cell, Finding(problem.rule, problem.detail, text, node=stem_iri(node)))
            for problem, text, node, cell in self.statements.problems
        ]

    def xml_findings(self) -> list[Finding]:
        cells = (cell for cell in self.record.cells if NOT_XML.search(cell.text))
        return [self._at(cell, Finding(CHARACTER_NOT_XML)) for cell in cells]

    def locate(self, finding: Finding) -> Finding:
        """Add the place to a finding of the shapes, which know only nodes and terms."""
        if cell := self._cell_of(finding):
            return self._at(cell, finding)
        profile = self.record.profile
        return replace(
            finding,
            file=self.layout.file,
            sheet=self.layout.sheet,
            row=self.record.row,
            column=self.layout.column_of(finding.term, profile) if finding.term else 0,
        )

    def _cell_of(self, finding: Finding) -> Cell | None:
        target = f"<{finding.node or self.iri}".encode()
        trace = self.statements.trace
        itself = [cell for holder, node, cell in trace if node == target != holder]
        of_term = [cell for cell in itself if cell.field.term == finding.term]
        held = [c for holder, _, c in trace if holder == target and c.field.term == finding.term]
        # A count of values, such as of entry dates, is taken across all of an element's nodes.
        anywhere = [
            cell for _, _, cell in trace if finding.term and cell.field.term == finding.term
        ]
        candidates = of_term or held or itself or anywhere
        holding = [cell for cell in candidates if finding.value and finding.value in cell.text]
        # Of values that are too many, the last is the one to point at.
        return holding[0] if holding else candidates[-1] if candidates else None

    def _at(self, cell: Cell, finding: Finding) -> Finding:
        return Finding(
            finding.rule,
            finding.detail,
            finding.value or cell.text,
            self.layout.file,
            self.layout.sheet,
            cell.row,
            cell.column or cell.field.column,
            cell.field.header,
            finding.term or cell.field.term,
            self.iri,
            finding.node,
        )
