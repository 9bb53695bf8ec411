"""Writes the SPARQL 1.1 Service Description."""

import pyoxigraph as ox

from wenwu.dataset.dataset import Dataset
from wenwu.dataset.graph_names import links_graph, vocabulary_graph
from wenwu.dataset.void import DCAT, VOID, dataset_iri
from wenwu.vocabulary.namespaces import PREFIXES, RDF
from wenwu.web.sparql.formats import GRAPH_FORMATS, RESULT_FORMATS, negotiate, well_formed
from wenwu.web.sparql.messages import Reply

SD = "http://www.w3.org/ns/sparql-service-description#"


def describe_service(dataset: Dataset, accept: str) -> Reply:
    content_type, syntax = negotiate(accept, GRAPH_FORMATS)
    base = dataset.base
    service, whole = f"{base}sparql", dataset_iri(base)
    formats = {one.iri for table in (RESULT_FORMATS, GRAPH_FORMATS) for one in table.values()}
    statements = [
        (service, RDF + "type", SD + "Service"),
        (service, SD + "endpoint", service),
        (service, SD + "supportedLanguage", SD + "SPARQL11Query"),
        (service, SD + "feature", SD + "UnionDefaultGraph"),
        *((service, SD + "resultFormat", iri) for iri in sorted(formats)),
        (service, SD + "defaultDataset", whole),
        (whole, RDF + "type", SD + "Dataset"),
        (whole, SD + "defaultGraph", f"{service}#union"),
        (f"{service}#union", RDF + "type", SD + "Graph"),
    ]
    sources = (source.graph for source in dataset.sources)
    for graph in (*sources, vocabulary_graph(base), links_graph(base)):
        statements += [
            (whole, SD + "namedGraph", f"{graph}#named"),
            (f"{graph}#named", SD + "name", graph),
            (f"{graph}#named", SD + "graph", graph),
        ]
    triples = [ox.Triple(*map(ox.NamedNode, statement)) for statement in statements]
    prefixes = PREFIXES | {"sd": SD, "void": VOID, "dcat": DCAT}
    body = ox.serialize(triples + dataset.description(), format=syntax, prefixes=prefixes)
    return Reply(content_type, well_formed(content_type, body or b""))
