"""The home page and the search page."""

from dataclasses import replace
from functools import partial
from math import ceil

from starlette.requests import Request
from starlette.responses import Response

from wenwu.language import Text
from wenwu.publishing.search.facets import CENTURY, CONCEPT, FACETS, PROFILE
from wenwu.publishing.search.index import MAX_TEXT, PAGE_SIZE, FacetCounts
from wenwu.web.chronology import position, timeline
from wenwu.web.rendering import page
from wenwu.web.resources import description, negotiated
from wenwu.web.visits import Visit, visit_of

_SAMPLE = 8
_NEARBY_PAGES = 2


def home(request: Request) -> Response:
    visit = visit_of(request)
    return negotiated(request, description(visit), partial(_home_page, visit))


def _home_page(visit: Visit) -> Response:
    index = visit.edition.index
    by_profile = sorted(index.counts(PROFILE).items(), key=lambda pair: position(pair[0]))
    stops = timeline(index)
    # Evenly spread, so that every source is likely to show.
    spread = range(0, index.size, max(1, index.size // _SAMPLE))[:_SAMPLE]
    return page(
        visit,
        "home.html",
        total=index.size,
        by_profile=by_profile,
        timeline=stops,
        unplaced=index.size - index.count_in_any(stop.time for stop in stops),
        has_rubbings=_has_rubbings(visit),
        sample=index.summaries(spread),
    )


def search(request: Request) -> Response:
    visit = visit_of(request)
    index, parameters = visit.edition.index, visit.parameters
    text = parameters.get("q", "")[:MAX_TEXT].strip()
    chosen = {
        facet.name: value
        for facet in (*FACETS, CENTURY, CONCEPT)
        if (value := parameters.get(facet.name))
    }
    asked = parameters.get("page", "")[:9]
    number = max(1, int(asked)) if asked.isdecimal() else 1
    results = index.search(text, chosen, number)
    pages = max(1, ceil(results.total / PAGE_SIZE))
    if number > pages:
        number = pages
        results = index.search(text, chosen, number)
    nearby = range(max(1, number - _NEARBY_PAGES), min(pages, number + _NEARBY_PAGES) + 1)
    return page(
        visit,
        "search.html",
        text=text,
        chosen=chosen,
        filters={
            name: known.label if (known := index.find(name, value)) else Text(value, value)
            for name, value in chosen.items()
        },
        results=results,
        facets=[_in_order(group) for group in results.facets],
        narrowed=lambda name, value: visit.with_parameters(**{name: value}, page=None),
        has_rubbings=_has_rubbings(visit),
        page=number,
        pages=pages,
        page_numbers=sorted({1, *nearby, pages}),
    )


def _in_order(group: FacetCounts) -> FacetCounts:
    if not group.facet.ordered:
        return group
    return replace(group, counts=tuple(sorted(group.counts, key=lambda pair: position(pair[0]))))


def _has_rubbings(visit: Visit) -> bool:
    return visit.edition.index.find(PROFILE.name, "rubbing") is not None
