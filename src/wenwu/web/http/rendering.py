"""Renders pages from templates, and errors in a form that the client can read."""

from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response

from wenwu.language import Text
from wenwu.search.facets import profile_label
from wenwu.search.index import MAX_TEXT
from wenwu.vocabulary.ontology.metadata import GETTY_CREDIT, OUTSIDE_CREDIT
from wenwu.vocabulary.thesauri import id_of_concept
from wenwu.web.http.negotiation import choose
from wenwu.web.http.request_context import RequestContext, context_of, is_web_address

_UNTITLED = Text("馆藏文物", "The Collection")
_REASONS = {
    404: Text("这个地址上没有内容。", "There is nothing at this address."),
    405: Text("这个地址不接受这种请求。", "This address does not take this kind of request."),
    406: Text("这个地址没有所要的格式。", "This address has nothing in the format asked for."),
}
_MALFORMED = Text("无法读取这个请求。", "The request cannot be read.")

_TEMPLATES = Environment(
    loader=PackageLoader("wenwu.web"),
    autoescape=True,
    auto_reload=False,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.tests["web_address"] = is_web_address
_TEMPLATES.globals.update(
    GETTY_CREDIT=GETTY_CREDIT,
    OUTSIDE_CREDIT=OUTSIDE_CREDIT,
    MAX_TEXT=MAX_TEXT,
    id_of_concept=id_of_concept,
    profile_label=profile_label,
)


class RefusalError(HTTPException):
    """Ends a request with a status, and a reason in both languages."""

    def __init__(self, status: int, reason: Text, headers: dict[str, str] | None = None) -> None:
        super().__init__(status, headers=headers)
        self.reason = reason


def page(context: RequestContext, template: str, /, **content: object) -> HTMLResponse:
    language, dataset = context.language, context.snapshot.dataset
    html = _TEMPLATES.get_template(template).render(
        content,
        context=context,
        root=context.root,
        href=context.href,
        t=lambda zh, en: Text(zh, en).say(language),
        say=lambda text: text.say(language),
        collection=dataset.title or _UNTITLED.say(language),
        license=dataset.license,
    )
    headers = {"Content-Language": language, "Vary": "Accept, Accept-Language, Cookie"}
    return HTMLResponse(html, headers=headers)


def refusal(request: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    status = error.status_code
    reason = error.reason if isinstance(error, RefusalError) else _REASONS.get(status, _MALFORMED)
    response: Response
    if choose(request.headers.get("accept"), ("text/plain", "text/html")) == "text/html":
        response = page(context_of(request), "error.html", status=status, reason=reason)
    else:
        response = PlainTextResponse(f"{reason.zh}\n{reason.en}\n", headers={"Vary": "Accept"})
    response.status_code = status
    response.headers.update(error.headers or {})
    return response
