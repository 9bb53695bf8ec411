"""Resolves every IRI under the base to a page or to RDF."""

import re
import string
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from urllib.parse import quote, unquote

from pyoxigraph import Literal, Triple
from starlette.background import BackgroundTask
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import FileResponse, Response

from wenwu.dataset.dump import DUMP
from wenwu.dataset.void import DCAT, VOID, dataset_iri
from wenwu.graph.iris import escape
from wenwu.language import Text
from wenwu.search.facets import CONCEPT
from wenwu.vocabulary.namespaces import DCTERMS, SKOS, shorten
from wenwu.vocabulary.own_namespace import prefixes
from wenwu.web.http.negotiation import choose
from wenwu.web.http.rendering import RefusalError, page
from wenwu.web.http.request_context import RequestContext, context_of
from wenwu.web.linked_data.representations import (
    OF_AN_OBJECT,
    OF_ANYTHING,
    Representation,
    Resource,
)
from wenwu.web.pages.object import object_page
from wenwu.web.pages.readings import concept_label

_HTML = "text/html"
_OBJECTS = "object/"
_ESCAPES = re.compile(r"(?:%[0-9A-Fa-f]{2})+")
_MORE_PREFIXES = {"dcat": DCAT, "void": VOID}
_OPEN_TO_ALL = {"Access-Control-Allow-Origin": "*", "Access-Control-Expose-Headers": "Link"}


def resolve(request: Request) -> Response:
    context = context_of(request)
    resource = _find(context)
    if summary := context.snapshot.index.summary(resource.iri):
        return negotiated(
            request, resource, lambda: object_page(context, resource.record, summary), OF_AN_OBJECT
        )
    return negotiated(request, resource, lambda: _statements_page(context, resource))


def void(request: Request) -> Response:
    context = context_of(request)
    resource = description(context)
    return negotiated(request, resource, lambda: _statements_page(context, resource))


def dump(request: Request) -> Response:
    dataset = context_of(request).snapshot.dataset
    return FileResponse(
        dataset.dump_path,
        headers=_OPEN_TO_ALL,
        media_type="application/gzip",
        filename=DUMP,
        # A generation stays on disk only while its Dataset lives.
        background=BackgroundTask(lambda: dataset),
    )


def description(context: RequestContext) -> Resource:
    dataset = context.snapshot.dataset
    return Resource(context.snapshot, dataset_iri(dataset.base), dataset.description())


def negotiated(
    request: Request,
    resource: Resource,
    as_page: Callable[[], Response],
    offers: tuple[Representation, ...] = OF_ANYTHING,
) -> Response:
    """Respond in the format that `?format=` names, or else the one that Accept prefers."""
    by_name = {"html": _HTML} | {offer.name: offer.media_type for offer in offers}
    if name := request.query_params.get("format"):
        media_type = by_name.get(name)
    else:
        media_type = choose(request.headers.get("accept"), list(by_name.values()))
    if media_type is None:
        known = ", ".join(f"{each} (?format={name})" for name, each in by_name.items())
        reason = Text(
            f"没有所要的格式。现有：{known}", f"That format is not offered. These are: {known}"
        )
        raise RefusalError(406, reason)
    if media_type == _HTML:
        response = as_page()
    else:
        write = next(offer.write for offer in offers if offer.media_type == media_type)
        response = Response(write(resource), 200, {"Vary": "Accept", **_OPEN_TO_ALL}, media_type)
    quoted = {
        name: each.replace('"', r"\"") for name, each in by_name.items() if each != media_type
    }
    response.headers["Link"] = ", ".join(
        f'<?format={name}>; rel="alternate"; type="{each}"' for name, each in quoted.items()
    )
    return response


def _spellings(path: str) -> Iterator[str]:
    """Give the path as it came, then as it was before a client, a proxy or a typist changed it."""
    yield path
    yield _ESCAPES.sub(lambda run: quote(unquote(run[0]), safe=""), path)
    text = unquote(path)
    if text.startswith(_OBJECTS):
        key = text.removeprefix(_OBJECTS)
        yield _OBJECTS + escape(key)
        yield _OBJECTS + quote(key, safe=",;!@")
    # An RDF file may have Chinese in an IRI, which no request can.
    if "#" not in text:
        yield text


def _find(context: RequestContext) -> Resource:
    snapshot = context.snapshot
    iris = [snapshot.dataset.base + path for path in dict.fromkeys(_spellings(context.path))]
    for iri in iris:
        if triples := snapshot.dataset.triples_about(iri):
            return Resource(snapshot, iri, triples)
    described = description(context)
    for iri in iris:
        if iri == described.iri:
            return described
        if about := [triple for triple in described.triples if str(triple.subject) == f"<{iri}>"]:
            return Resource(snapshot, iri, about)
    for iri in iris:
        _refuse_withdrawn(context, iri)
    if context.path.startswith(_OBJECTS):
        key = unquote(context.path.removeprefix(_OBJECTS))
        raise RefusalError(
            404, Text(f"没有编号为“{key}”的藏品。", f'There is no object with the number "{key}".')
        )
    raise HTTPException(404)


def _refuse_withdrawn(context: RequestContext, iri: str) -> None:
    """Redirect a record that has moved, and say of one that was withdrawn that it is gone."""
    withdrawn = context.snapshot.dataset.withdrawn
    if iri not in withdrawn:
        return
    # Restoring a publication may bring the record back, so no cache may keep either answer.
    headers = {"Cache-Control": "no-cache", **_OPEN_TO_ALL}
    successor = withdrawn[iri]
    if successor not in withdrawn and (link := context.href(successor)):
        query = f"?{context.parameters}" if context.parameters else ""
        headers["Location"] = quote(link, safe=string.punctuation) + query
        raise RefusalError(301, Text("这条记录有了新的网址。", "This record has moved."), headers)
    reason = Text(
        "这条记录曾经公开，现已撤下。", "This record was published, and is now withdrawn."
    )
    raise RefusalError(410, reason, headers)


def _statements_page(context: RequestContext, resource: Resource) -> Response:
    """Render the triples of a concept, a graph or the dataset as a plain list."""
    node = resource.node
    subjects: dict[str, list[Triple]] = defaultdict(list, {f"<{resource.iri}>": []})
    for triple in resource.triples:
        subjects[str(triple.subject)].append(triple)
    is_concept = bool(node.literals(SKOS + "prefLabel"))
    name = concept_label(node).say(context.language) if is_concept else node.label
    return page(
        context,
        "statements.html",
        iri=resource.iri,
        name=name or node.first_text(DCTERMS + "title") or unquote(context.path),
        subjects=[triples for triples in subjects.values() if triples],
        has_objects=context.snapshot.index.find(CONCEPT.name, resource.iri) is not None,
        alternates=OF_ANYTHING,
        short=partial(shorten, prefixes=prefixes() | _MORE_PREFIXES),
        is_literal=lambda term: isinstance(term, Literal),
    )
