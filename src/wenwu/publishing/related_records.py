"""ww:relatedRecord, derived over all the sources each time that a dataset is built."""

from collections.abc import Container, Sequence
from typing import NamedTuple

import pyoxigraph as ox

from wenwu.graph.iris import record_iri, record_of, related_segment
from wenwu.graph.lines import lines_with
from wenwu.vocabulary.namespaces import WW
from wenwu.vocabulary.terms import terms

RELATED_RECORD = f"> <{WW}relatedRecord> <".encode()
_LOCAL_NUMBER = f"> <{WW}localNumber> ".encode()


class RelatedNumbers(NamedTuple):
    #: Each related work's node, with the key segment that its number would have.
    wanted: Sequence[tuple[str, str]]
    #: The lines of the links that are stated already.
    stated: Sequence[str]


def related_numbers(triples: bytes) -> RelatedNumbers:
    identifier = f"> <{terms()['relatedWorkIdentifier'].iri}> ".encode()
    stated = [line.decode() for line in lines_with(triples, RELATED_RECORD)]
    if not (numbers := list(lines_with(triples, identifier))):
        return RelatedNumbers([], stated)
    local = {x.replace(_LOCAL_NUMBER, identifier, 1) for x in lines_with(triples, _LOCAL_NUMBER)}
    wanted = []
    general = b"".join(line for line in numbers if line not in local)
    for quad in ox.parse(general, ox.RdfFormat.N_TRIPLES, lenient=True):
        if isinstance(quad.subject, ox.NamedNode) and isinstance(quad.object, ox.Literal):
            node = quad.subject.value
            own = record_of(node).rpartition("/")[2]
            wanted.append((node, related_segment(own, quad.object.value)))
    return RelatedNumbers(wanted, stated)


def links_among(records: Container[str], related: Sequence[RelatedNumbers], base: str) -> bytes:
    """Write the links that have one target as N-Triples, but for those that a source states."""
    stated = {line for each in related for line in each.stated}
    wanted = ((node, record_iri(base, key)) for each in related for node, key in each.wanted)
    lines = (
        f"<{node}{RELATED_RECORD.decode()}{target}> .\n"
        for node, target in dict.fromkeys(wanted)
        if target in records
        and target != record_of(node)
        # A key that two records have names neither.
        and f"{target};2" not in records
    )
    return "".join(line for line in lines if line not in stated).encode()
