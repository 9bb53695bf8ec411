"""Lists the media types of answers. The first of each kind is the default."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import TypeVar

from pyoxigraph import QueryResultsFormat, RdfFormat

from wenwu.graph.serialization import well_formed_xml
from wenwu.web.http.negotiation import choose
from wenwu.web.sparql.limits import RequestError

RESULT_FORMATS = {
    "application/sparql-results+json": QueryResultsFormat.JSON,
    "application/sparql-results+xml": QueryResultsFormat.XML,
    "text/csv": QueryResultsFormat.CSV,
    "text/tab-separated-values": QueryResultsFormat.TSV,
    "application/json": QueryResultsFormat.JSON,
    "application/xml": QueryResultsFormat.XML,
}
GRAPH_FORMATS = {
    "text/turtle": RdfFormat.TURTLE,
    "application/n-triples": RdfFormat.N_TRIPLES,
    "application/ld+json": RdfFormat.JSON_LD,
    "application/rdf+xml": RdfFormat.RDF_XML,
    "application/n-quads": RdfFormat.N_QUADS,
    "application/trig": RdfFormat.TRIG,
    "text/n3": RdfFormat.N3,
    "application/json": RdfFormat.JSON_LD,
    "application/xml": RdfFormat.RDF_XML,
}

Format = TypeVar("Format")


def negotiate(accept: str, formats: Mapping[str, Format]) -> tuple[str, Format]:
    """Choose the Content-Type to send, and its format."""
    offers = list(formats)
    # A browser that follows a link to a query asks for XML only by default.
    chosen = offers[0] if is_browser(accept) else choose(accept, offers)
    if chosen is None:
        raise RequestError(
            HTTPStatus.NOT_ACCEPTABLE,
            f"此查询的结果只能以这些格式给出：{', '.join(offers)}",
            f"The answer to this query comes only as: {', '.join(offers)}",
        )
    return chosen + ("; charset=utf-8" if chosen.startswith("text/") else ""), formats[chosen]


def well_formed(content_type: str, body: bytes) -> bytes:
    """Replace what XML cannot hold, if the answer is XML."""
    return well_formed_xml(body) if "xml" in content_type else body


def is_browser(accept: str) -> bool:
    return accept.startswith("text/html") and "application/xhtml+xml" in accept
