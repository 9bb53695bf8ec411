"""The statements about one value, written once and reused wherever that text comes again."""

from functools import lru_cache
from typing import NamedTuple

from wenwu.findings import Severity
from wenwu.graph.concepts import concept_iri, project_concept
from wenwu.graph.coverage import Outcome
from wenwu.graph.ntriples import FALSE, TRUE, decimal, integer, literal
from wenwu.values.interpret import Value, interpret
from wenwu.values.links import ReviewedLinks
from wenwu.values.notation import default_language, split_values
from wenwu.values.readings import Measure, Problem, Reading
from wenwu.vocabulary.namespaces import DCAM, PROJECT, RDF, RDFS, UNIT, WW
from wenwu.vocabulary.terms import Term, encoding_schemes, terms
from wenwu.vocabulary.thesauri import Concept, getty_match

# Stands for the node's IRI, up to its closing ">". No literal holds it: controls are escaped.
_NODE = "\0"
_CACHED_TEXTS = 30_000


class Fragment(NamedTuple):
    text: str
    #: N-Triples that lack their subject: `node.join(pieces)` gives the statements.
    pieces: list[bytes]
    concepts: tuple[str, ...]
    problems: tuple[Problem, ...]
    outcome: Outcome | None


def heading(term: Term, aspect: str, unit: str) -> str:
    """A header that gives this aspect and unit to a column of the term."""
    return f"{aspect or term.name}（{unit}）" if unit else aspect


@lru_cache(maxsize=4096)
def _measure_frame(aspect: str, label: str, part: str, unit: str) -> list[str]:
    """What a measure says besides its amount, to be joined by the measure's IRI."""
    statements = [""]
    if aspect:
        statements.append(f" <{WW}aspect> <{PROJECT}{aspect}> .\n")
    if label:
        statements.append(f" <{RDFS}label> {literal(label, default_language(label))} .\n")
    if part:
        statements.append(f" <{WW}part> {literal(part)} .\n")
    if unit:
        statements.append(f" <{WW}unit> <{UNIT}{unit}> .\n")
    return statements


def _measure_statements(measures: tuple[Measure, ...]) -> str:
    links = statements = ""
    for number, measure in enumerate(measures, 1):
        amount, max_amount, unit, aspect, label, part, approximate, incomplete = measure
        node = f"{_NODE}.{number}>"
        links += f"{_NODE}> <{WW}measure> {node} .\n"
        statements += node.join(_measure_frame(aspect, label, part, unit))
        if max_amount is None:
            statements += f"{node} <{WW}amount> {decimal(amount)} .\n"
        else:
            statements += f"{node} <{WW}minAmount> {decimal(amount)} .\n"
            statements += f"{node} <{WW}maxAmount> {decimal(max_amount)} .\n"
        if approximate:
            statements += f"{node} <{WW}approximate> {TRUE} .\n"
        if incomplete:
            statements += f"{node} <{WW}incomplete> {TRUE} .\n"
    return links + statements


def _reading_statements(reading: Reading) -> list[str]:
    statements = []
    if reading.earliest is not None:
        statements.append(f"<{WW}earliestYear> {integer(reading.earliest)}")
    if reading.latest is not None:
        statements.append(f"<{WW}latestYear> {integer(reading.latest)}")
    if reading.edtf:
        statements.append(f"<{WW}edtf> {literal(reading.edtf)}")
    if reading.unknown:
        statements.append(f"<{WW}unknown> {TRUE}")
    if reading.present is not None:
        statements.append(f"<{WW}present> {TRUE if reading.present else FALSE}")
    if reading.problems:
        rules = dict.fromkeys(problem.rule for problem in reading.problems)
        warnings = (rule for rule in rules if rule.severity is not Severity.INFO)
        statements.extend(f"<{WW}problem> {literal(rule.code)}" for rule in warnings)
    return statements


class Fragments:
    """Reads cells, and remembers the texts that it met lately."""

    def __init__(self, base: str, links: ReviewedLinks | None) -> None:
        self._base = base
        self._links = links
        self._reviewed: dict[str, Concept] = {}
        self.of_cell = lru_cache(maxsize=_CACHED_TEXTS)(self._of_cell)
        self.reaches_getty = lru_cache(maxsize=None)(self._reaches_getty)

    def concept(self, concept_id: str) -> Concept:
        return self._reviewed.get(concept_id) or project_concept(concept_id)

    def _reaches_getty(self, concept_id: str) -> bool:
        return getty_match(self.concept(concept_id)) is not None

    def _of_cell(
        self, name: str, text: str, scheme: str, aspect: str, unit: str, whole: bool
    ) -> list[Fragment]:
        """A fragment for each value in the cell, or for its whole text."""
        term = terms()[name]
        header = heading(term, aspect, unit) if aspect or unit else ""
        return [
            self._fragment(term, interpret(term, value, scheme, aspect, unit), header)
            for value in ([text] if whole else split_values(text, term.separators))
        ]

    def _with_reviewed(self, term: Term, value: Value) -> Reading:
        reviewed = self._links.lookup(term.name, value.text) if self._links else ()
        if not reviewed:
            return value.reading
        self._reviewed.update((concept.id, concept) for concept in reviewed)
        concepts = (*value.reading.concepts, *(concept.id for concept in reviewed))
        # A person has said what the value is, but a date's years and a pick-list are still owed.
        problems = value.reading.problems if term.reader in ("date", "choice") else ()
        return value.reading._replace(concepts=tuple(dict.fromkeys(concepts)), problems=problems)

    def _fragment(self, term: Term, value: Value, header: str) -> Fragment:
        reading = self._with_reviewed(term, value)
        concepts = reading.concepts
        statements = [f"<{RDF}value> {literal(value.text)}"]
        if value.scheme:
            statements.append(f"<{DCAM}memberOf> <{encoding_schemes()[value.scheme].iri}>")
        if header:
            statements.append(f"<{WW}heading> {literal(header)}")
        statements += _reading_statements(reading)
        statements += [f"<{WW}concept> <{concept_iri(found, self._base)}>" for found in concepts]
        text = "".join([f"{_NODE}> {statement} .\n" for statement in statements])
        if reading.measures:
            text += _measure_statements(reading.measures)
            concepts += tuple([measure.aspect for measure in reading.measures if measure.aspect])
        outcome = None
        if term.reader and term.reader != "agent":
            read = bool(concepts or reading.measures or reading.edtf or reading.unknown)
            linked = any(map(self.reaches_getty, concepts))
            outcome = Outcome(term.name, read or reading.present is not None, linked)
        return Fragment(
            value.text, text.encode().split(_NODE.encode()), concepts, reading.problems, outcome
        )
