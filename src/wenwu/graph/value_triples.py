"""Writes the triples about one value.

They are written with `RECORD` where the record's IRI belongs, so that a text which comes again
in the same place of another record need not be read again.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache, partial

from wenwu.findings import Severity
from wenwu.graph.concepts import concept_iri, project_concept
from wenwu.graph.coverage import ValueOutcome
from wenwu.graph.measure_statements import measure_statements, measures_template
from wenwu.graph.ntriples import FALSE, TRUE, integer, literal
from wenwu.links.reviewed import ReviewedLinks
from wenwu.reading.categories.names import category_in
from wenwu.values.addresses import read_link
from wenwu.values.concepts.scopes import Scope, title_scope
from wenwu.values.concepts.titles import read_in_scope
from wenwu.values.dates.reader import plain_date
from wenwu.values.interpret import Value, interpret
from wenwu.values.measures.plans import Particulars
from wenwu.values.measures.reader import plain_measures
from wenwu.values.notation import take_language, take_scheme
from wenwu.values.readings import Problem, Reading
from wenwu.values.reign_eras import named_eras
from wenwu.values.rules import LINK_UNREADABLE
from wenwu.vocabulary.namespaces import DCAM, RDF, RDFS, WW
from wenwu.vocabulary.terms import Kind, Reader, Term, encoding_schemes
from wenwu.vocabulary.thesauri import Concept, getty_match, iri_of_concept

#: No literal or link holds this character, since both escape it.
RECORD = "\0"
# About as many as there are days on which a museum can have acquired things.
_TEXTS_KEPT_PER_PLACE = 32768
# Sizes and prose come again, if at all, in the next few records. A large cache only slows them.
_RECENT_TEXTS_KEPT = 64
_WORDINGS_KEPT_PER_PLACE = 256
_PLACES_KEPT = 512


# Not frozen, which would treble the cost of making one.
@dataclass(slots=True)
class ValueTriples:
    """Holds what is written of one value. Records share it, so it must not be changed."""

    statements: bytes
    concepts: tuple[str, ...]
    outcome: ValueOutcome | None
    problems: tuple[Problem, ...]


#: Writes the values of one place in a record, such as its first title or its second mass.
#: After the value's text, that of a title or a date takes texts from the rest of the record.
Writer = Callable[..., ValueTriples]

_outcome = cache(ValueOutcome)


class _WrittenTexts(dict[str, ValueTriples]):
    """Keeps what a writer gave for each text. A hit takes half the time that `lru_cache` does."""

    def __init__(self, write: Writer) -> None:
        super().__init__()
        self._write = write

    def __missing__(self, text: str) -> ValueTriples:
        if len(self) >= _TEXTS_KEPT_PER_PLACE:
            self.clear()
        written = self[text] = self._write(text)
        return written


def text_writer(node: str) -> Writer:
    """Make a writer for a node that has nothing but its text."""
    start = f"<{node}> <{RDF}value> "
    return lambda text: ValueTriples(f"{start}{literal(text)} .\n".encode(), (), None, ())


def _literal_writer(term: Term, holder: str) -> Writer:
    start = f"<{holder}> <{term.iri}> "
    tagged = term.kind is Kind.TEXT

    def write(text: str) -> ValueTriples:
        value = literal(*take_language(text)) if tagged else literal(text)
        return ValueTriples(f"{start}{value} .\n".encode(), (), None, ())

    return write


def local_number_writer(term: Term, holder: str) -> Writer:
    """Make a writer for a related work's local number, which is marked so that it links nothing."""
    starts = [f"<{holder}> <{iri}> " for iri in (term.iri, WW + "localNumber")]

    def write(text: str) -> ValueTriples:
        return ValueTriples(
            "".join(f"{s}{literal(text)} .\n" for s in starts).encode(), (), None, ()
        )

    return write


def _link_writer(term: Term, holder: str) -> Writer:
    start = f"<{holder}> <{term.iri}> "

    def write(text: str) -> ValueTriples:
        if address := read_link(text):
            return ValueTriples(f"{start}<{address}> .\n".encode(), (), None, ())
        kept = f"<{holder}> <{WW}linkText> {literal(text)} .\n"
        return ValueTriples(kept.encode(), (), None, (Problem(LINK_UNREADABLE),))

    return write


def _reading_statements(subject: str, reading: Reading) -> list[str]:
    _, earliest, latest, edtf, _, unknown, present, problems = reading
    statements = []
    if earliest is not None:
        statements.append(f"{subject}<{WW}earliestYear> {integer(earliest)} .\n")
    if latest is not None:
        statements.append(f"{subject}<{WW}latestYear> {integer(latest)} .\n")
    if edtf:
        statements.append(f'{subject}<{WW}edtf> "{edtf}" .\n')
    if unknown:
        statements.append(f"{subject}<{WW}unknown> {TRUE} .\n")
    if present is not None:
        statements.append(f"{subject}<{WW}present> {TRUE if present else FALSE} .\n")
    if problems:
        codes = (p.rule.code for p in problems if p.rule.severity is not Severity.INFO)
        statements += (f'{subject}<{WW}problem> "{code}" .\n' for code in dict.fromkeys(codes))
    return statements


class ValueWriters:
    """Makes the writers of one run, with its base and its reviewed links."""

    def __init__(self, base: str, links: ReviewedLinks | None) -> None:
        self._links = links
        #: The concepts from reviewed links that have been met, by id.
        self.reviewed: dict[str, Concept] = {}
        self.leaf_writer = lru_cache(_PLACES_KEPT)(self._leaf_writer)
        self.node_writer = lru_cache(_PLACES_KEPT)(self._node_writer)
        self._reaches_getty = cache(self._has_match)
        self._iri_of = cache(partial(concept_iri, base=base))

    def _leaf_writer(self, term: Term, holder: str, profile: str, first: bool) -> Writer:
        """Make a writer for values that have no node of their own: literals and links."""
        if term.reader is Reader.TITLE:
            return self._title_writer(term, holder, profile, first)
        return (_link_writer if term.kind is Kind.LINK else _literal_writer)(term, holder)

    def _title_writer(self, term: Term, holder: str, profile: str, first: bool) -> Writer:
        starts = [f"<{holder}> <{iri}> " for iri in (*[RDFS + "label"] * first, term.iri)]
        derived = f"<{holder}> <{WW}titleConcept> <"
        removals = self._links and self._links.removals

        @cache
        def line_for(concept_id: str) -> bytes:
            return f"{derived}{iri_of_concept(concept_id)}> .\n".encode()

        @lru_cache(_WORDINGS_KEPT_PER_PLACE)
        def scope_of(category: str) -> Scope:
            return title_scope(profile, category_in(category) or "")

        def write(text: str, category: str = "") -> ValueTriples:
            title, language = take_language(text)
            concepts = read_in_scope(title, scope_of(category))
            if removals:
                concepts = removals.kept(term.name, title, concepts)
            ending = f"{literal(title, language)} .\n"
            said = b"".join([(ending.join(starts) + ending).encode(), *map(line_for, concepts)])
            outcome = _outcome(term.name, bool(concepts), any(map(self._reaches_getty, concepts)))
            return ValueTriples(said, concepts, outcome, ())

        return write

    def _node_writer(self, term: Term, node: str, scheme: str, aspect: str, unit: str) -> Writer:
        """Make a writer for a value's node. `scheme`, `aspect` and `unit` come from the header."""
        subject = f"<{node}> "
        heading = f"{aspect or term.name}（{unit}）" if unit else aspect
        headed = f"{subject}<{WW}heading> {literal(heading)} .\n" if heading else ""
        is_read = term.reader not in (Reader.NONE, Reader.AGENT)

        def write(text: str, *context: str) -> ValueTriples:
            value = interpret(term, text, scheme, aspect, unit, context)
            reading = self._with_reviewed(term, value) if self._links else value.reading
            concepts = reading.concepts
            statements = [f"{subject}<{RDF}value> {literal(value.text)} .\n{headed}"]
            if value.scheme:
                member_of = encoding_schemes()[value.scheme].iri
                statements.append(f"{subject}<{DCAM}memberOf> <{member_of}> .\n")
            if value.inferred:
                statements.append(f"{subject}<{WW}inferred> {TRUE} .\n")
            statements += _reading_statements(subject, reading)
            for found in concepts:
                statements.append(f"{subject}<{WW}concept> <{self._iri_of(found)}> .\n")
            if term.reader is Reader.DATE and (eras := named_eras(value.text, reading)):
                statements += (f"{subject}<{WW}era> <{self._iri_of(era)}> .\n" for era in eras)
                concepts += eras
            if reading.measures:
                statements += measure_statements(node, reading.measures)
                concepts += tuple(
                    [measure.aspect for measure in reading.measures if measure.aspect]
                )
            outcome = None
            if is_read:
                outcome = _outcome(
                    term.name, reading.says_something, any(map(self._reaches_getty, concepts))
                )
            encoded = "".join(statements).encode()
            return ValueTriples(encoded, concepts, outcome, reading.problems)

        if term.reader is Reader.DATE:
            # Not kept by its text alone, since it may be read again with its record's other texts.
            dated = write if scheme or heading else self._date_writer(term, node, write)
            return lru_cache(_TEXTS_KEPT_PER_PLACE)(dated)
        is_measure = term.reader is Reader.MEASURE
        writer: Writer = write
        if is_measure and not scheme:
            writer = self._measure_writer(term, node, headed, aspect, unit, write)
        if not is_read or (is_measure and term.scope[0] in ("length", "any")):
            return lru_cache(_RECENT_TEXTS_KEPT)(writer)
        return _WrittenTexts(writer).__getitem__

    def _date_writer(self, term: Term, node: str, otherwise: Writer) -> Writer:
        """Make a writer that gives what `otherwise` would, but sooner for plain days and years."""
        subject = f"<{node}> "
        start = f"{subject}<{RDF}value> "
        links, recent = self._links, "recent" in term.scope
        outcome = _outcome(term.name, True, False)

        def write(text: str, *context: str) -> ValueTriples:
            reading = plain_date(text, recent)
            if not reading or (links and links.lookup(term.name, text)):
                return otherwise(text, *context)
            said = "".join([start, literal(text), " .\n", *_reading_statements(subject, reading)])
            return ValueTriples(said.encode(), (), outcome, ())

        return write

    def _measure_writer(
        self, term: Term, node: str, headed: str, aspect: str, unit: str, otherwise: Writer
    ) -> Writer:
        """Make a writer that gives what `otherwise` would, in half the time for plain amounts."""
        start = f"<{node}> <{RDF}value> "
        links, quantity = self._links, term.scope[0]

        @lru_cache(_WORDINGS_KEPT_PER_PLACE)
        def shape(measures: tuple[Particulars, ...]) -> tuple[bytes, tuple[str, ...], ValueOutcome]:
            concepts = tuple(found for _, found, *_ in measures if found)
            outcome = _outcome(term.name, True, any(map(self._reaches_getty, concepts)))
            return measures_template(node, measures), concepts, outcome

        def write(text: str) -> ValueTriples:
            plain = plain_measures(text, quantity, aspect, unit)
            is_noted = text[0] in "[［{" or take_scheme(text)[1]
            if not plain or is_noted or (links and links.lookup(term.name, text)):
                return otherwise(text)
            measures, amounts = plain
            template, concepts, outcome = shape(measures)
            said = f"{start}{literal(text)} .\n{headed}".encode()
            said += template % tuple(map(str.encode, amounts))
            return ValueTriples(said, concepts, outcome, ())

        return write

    def _with_reviewed(self, term: Term, value: Value) -> Reading:
        assert self._links
        reading, removals = value.reading, self._links.removals
        if removals:
            reading = reading._replace(
                concepts=removals.kept(term.name, value.text, reading.concepts)
            )
        if not (reviewed := self._links.lookup(term.name, value.text)):
            return reading
        self.reviewed.update((found.id, found) for found in reviewed)
        concepts = (*reading.concepts, *(found.id for found in reviewed))
        # A review says what the value is, but a date still needs years, and a pick-list a match.
        problems = reading.problems if term.reader in (Reader.DATE, Reader.CHOICE) else ()
        return reading._replace(concepts=tuple(dict.fromkeys(concepts)), problems=problems)

    def _has_match(self, concept_id: str) -> bool:
        found = self.reviewed.get(concept_id) or project_concept(concept_id)
        return getty_match(found) is not None
