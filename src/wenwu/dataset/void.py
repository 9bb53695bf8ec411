"""A dataset's description of itself, in VoID and DCAT."""

from collections.abc import Iterator

import pyoxigraph as ox

from wenwu.dataset.dump import DUMP
from wenwu.dataset.graph_names import links_graph, vocabulary_graph
from wenwu.dataset.manifest import Manifest
from wenwu.language import LANGUAGES, Text
from wenwu.vocabulary.namespaces import DCTERMS, GETTY, RDF, SACH, SKOS, WW, XSD
from wenwu.vocabulary.ontology.metadata import GETTY_CREDIT, OUTSIDE_CREDIT
from wenwu.vocabulary.own_namespace import own_namespace

VOID = "http://rdfs.org/ns/void#"
DCAT = "http://www.w3.org/ns/dcat#"
_MEDIA_TYPES = "http://www.iana.org/assignments/media-types/"
_SERVICE_TITLE = Text("SPARQL 查询端点", "SPARQL endpoint")

#: A plain string is an IRI.
_Value = str | int | ox.Literal
_Statement = tuple[str, str, _Value]


def dataset_iri(base: str) -> str:
    return f"{base}dataset"


def describe(manifest: Manifest) -> list[ox.Triple]:
    return [
        ox.Triple(
            ox.NamedNode(subject),
            ox.NamedNode(predicate),
            ox.NamedNode(value) if isinstance(value, str) else _literal(value),
        )
        for part in (_summary, _access, _graphs)
        for subject, predicate, value in part(manifest, dataset_iri(manifest.base))
    ]


def _summary(manifest: Manifest, dataset: str) -> Iterator[_Statement]:
    yield dataset, RDF + "type", VOID + "Dataset"
    yield dataset, RDF + "type", DCAT + "Dataset"
    # DCAT-AP requires a title and a description. The base is the one name that is always known.
    yield dataset, DCTERMS + "title", ox.Literal(manifest.title or manifest.base)
    yield from _in_both_languages(dataset, DCTERMS + "description", _counts(manifest))
    yield from _licence(manifest, dataset)
    yield dataset, DCTERMS + "modified", _time(manifest.published)
    yield dataset, DCTERMS + "source", GETTY
    for name, credit in (("getty", GETTY_CREDIT), ("outside-links", OUTSIDE_CREDIT)):
        yield dataset, DCTERMS + "rights", (rights := f"{dataset}#{name}")
        yield rights, RDF + "type", DCTERMS + "RightsStatement"
        yield rights, DCTERMS + "description", ox.Literal(credit.en, language="en")
    yield dataset, VOID + "uriSpace", ox.Literal(f"{manifest.base}object/")
    own = [namespace.ontology] if (namespace := own_namespace()) else []
    for vocabulary in (SACH, WW.removesuffix("#"), SKOS.removesuffix("#"), *own):
        yield dataset, VOID + "vocabulary", vocabulary
    yield dataset, VOID + "triples", manifest.triples
    yield dataset, VOID + "entities", manifest.records
    yield dataset, VOID + "classPartition", f"{dataset}#records"
    yield f"{dataset}#records", VOID + "class", WW + "Relic"
    yield f"{dataset}#records", VOID + "entities", manifest.records


def _counts(manifest: Manifest) -> Text:
    records, triples = manifest.records, manifest.triples
    return Text(
        f"{records:,} 条文物记录及其所用词表，共 {triples:,} 个三元组。",
        f"{records:,} record{'s' * (records != 1)} of cultural relics with their vocabulary, "
        f"in {triples:,} triples.",
    )


def _access(manifest: Manifest, dataset: str) -> Iterator[_Statement]:
    dump, endpoint = manifest.base + DUMP, f"{manifest.base}sparql"
    yield dataset, DCAT + "landingPage", manifest.base
    yield dataset, VOID + "dataDump", dump
    yield dataset, VOID + "sparqlEndpoint", endpoint
    download, service = f"{dataset}#dump", f"{dataset}#service"
    yield dataset, DCAT + "distribution", download
    yield download, RDF + "type", DCAT + "Distribution"
    yield download, DCAT + "accessURL", dump
    yield download, DCAT + "downloadURL", dump
    yield download, DCAT + "mediaType", _MEDIA_TYPES + "application/n-quads"
    yield download, DCAT + "compressFormat", _MEDIA_TYPES + "application/gzip"
    yield from _licence(manifest, download)
    yield service, RDF + "type", DCAT + "DataService"
    yield from _in_both_languages(service, DCTERMS + "title", _SERVICE_TITLE)
    yield service, DCAT + "endpointURL", endpoint
    yield service, DCAT + "servesDataset", dataset


def _graphs(manifest: Manifest, dataset: str) -> Iterator[_Statement]:
    titles = {source.graph: ox.Literal(source.name) for source in manifest.sources} | {
        vocabulary_graph(manifest.base): ox.Literal("Terms and thesauri", language="en"),
        links_graph(manifest.base): ox.Literal("Links between records", language="en"),
    }
    for graph, title in titles.items():
        yield dataset, VOID + "subset", graph
        yield graph, RDF + "type", VOID + "Dataset"
        yield graph, DCTERMS + "title", title
    for source in manifest.sources:
        yield source.graph, VOID + "entities", source.records
        yield source.graph, VOID + "triples", source.triples
        yield source.graph, DCTERMS + "modified", _time(source.published)


def _licence(manifest: Manifest, subject: str) -> Iterator[_Statement]:
    if not manifest.license:
        return
    if manifest.license.startswith(("http://", "https://")) and _is_iri(manifest.license):
        yield subject, DCTERMS + "license", manifest.license
    else:
        document = f"{dataset_iri(manifest.base)}#licence"
        yield subject, DCTERMS + "license", document
        if subject == dataset_iri(manifest.base):
            yield document, RDF + "type", DCTERMS + "LicenseDocument"
            yield document, DCTERMS + "title", ox.Literal(manifest.license)


def _in_both_languages(subject: str, predicate: str, text: Text) -> Iterator[_Statement]:
    for language in LANGUAGES:
        yield subject, predicate, ox.Literal(text.say(language), language=language)


def _is_iri(text: str) -> bool:
    try:
        ox.NamedNode(text)
    except ValueError:
        return False
    return True


def _literal(value: int | ox.Literal) -> ox.Literal:
    return ox.Literal(value) if isinstance(value, int) else value


def _time(text: str) -> ox.Literal:
    return ox.Literal(text, datatype=ox.NamedNode(XSD + "dateTime"))
