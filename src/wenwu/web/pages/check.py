"""Serves the check page. A file is validated in a temporary folder, and nothing is kept."""

import os
import re
import shutil
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO
from urllib.parse import quote

import anyio
from starlette.datastructures import UploadFile
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from wenwu.errors import InputError
from wenwu.graph.rdf_files import is_rdf
from wenwu.graph.serialization import SYNTAXES
from wenwu.language import Text
from wenwu.pipeline.run import Run
from wenwu.pipeline.settings import Settings
from wenwu.reading.files.grid import last_part
from wenwu.reading.options import ReadOptions
from wenwu.reports import wording
from wenwu.reports.files import write_report
from wenwu.reports.report import Report
from wenwu.vocabulary.terms import profiles
from wenwu.web.http.origin import is_cross_site
from wenwu.web.http.rendering import RefusalError, page
from wenwu.web.http.request_context import RequestContext, context_of

MAX_UPLOAD_BYTES = 20 << 20
_FORM_OVERHEAD_BYTES = 4096
_MOST_AT_ONCE = 4
_LONGEST_NAME = 60
_NOT_IN_NAMES = re.compile(r'[\x00-\x1f\x7f<>:"|?*\ud800-\udfff]')
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_OFF = Text(
    "检查页没有开启。它默认只供本机使用；要对外开放，请用 wenwu serve --check。",
    "The check page is off. By default it serves this computer alone: see wenwu serve --check.",
)
_CROSS_SITE = Text(
    "只接受从本站检查页提交的文件。", "Only this site's own check page may send a file."
)
_NO_LENGTH = Text("请求须带有 Content-Length。", "The request must have a Content-Length.")
_TOO_LARGE = Text(
    f"文件超过 {MAX_UPLOAD_BYTES >> 20} MB。更大的文件请用 wenwu validate 命令检查。",
    f"The file is over {MAX_UPLOAD_BYTES >> 20} MB. Check larger files with wenwu validate.",
)
_BUSY = Text("正在检查其他文件，请稍后再试。", "Other files are being checked. Try again shortly.")
_NO_FILE = Text("请先选择一个文件。", "Choose a file first.")
_NOT_A_TABLE = Text(
    "此页只检查表格。RDF 文件请用 wenwu validate 命令检查。",
    "This page checks tables. Check an RDF file with wenwu validate.",
)


class CheckPage:
    """Checks one file at a time, off the event loop, so that the other pages stay quick."""

    def __init__(self) -> None:
        self._limiter = anyio.CapacityLimiter(1)
        self._in_progress = 0

    async def respond(self, request: Request) -> Response:
        context = context_of(request)
        if not context.may_check:
            raise RefusalError(404, _OFF)
        if request.method != "POST":
            return _check_page(context)
        self._check_request(request)
        self._in_progress += 1
        try:
            async with request.form(max_files=1, max_fields=2) as form:
                upload, profile = form.get("file"), str(form.get("profile"))
                if not isinstance(upload, UploadFile) or not upload.filename:
                    raise RefusalError(400, _NO_FILE)
                options = ReadOptions(profile=profile if profile in profiles() else None)
                asked = (context, upload.file, upload.filename, options, str(form.get("download")))
                return await anyio.to_thread.run_sync(_check, *asked, limiter=self._limiter)
        except ClientDisconnect:
            raise RefusalError(400, _NO_FILE) from None
        finally:
            self._in_progress -= 1

    def _check_request(self, request: Request) -> None:
        if is_cross_site(request.headers):
            raise RefusalError(403, _CROSS_SITE)
        # The server holds a body to its declared length, so this bounds the upload.
        length = request.headers.get("content-length", "")
        if not length.isdecimal() or "transfer-encoding" in request.headers:
            raise RefusalError(411, _NO_LENGTH)
        if int(length) > MAX_UPLOAD_BYTES + _FORM_OVERHEAD_BYTES:
            raise RefusalError(413, _TOO_LARGE)
        if self._in_progress >= _MOST_AT_ONCE:
            raise RefusalError(503, _BUSY)


def _safe_name(sent: str) -> str:
    r"""Clean an uploaded file's name, which findings quote, of whatever could make it a path.

    >>> _safe_name(r"..\..\瓷器:1.csv"), _safe_name("a/..")
    ('瓷器_1.csv', 'file')
    """
    name = _NOT_IN_NAMES.sub("_", last_part(sent))
    return name[-_LONGEST_NAME:].strip(". ") or "file"


def _check(
    context: RequestContext, upload: IO[bytes], name: str, options: ReadOptions, download: str
) -> Response:
    with tempfile.TemporaryDirectory(prefix="wenwu-check-") as folder:
        path = Path(folder, _safe_name(name))
        if is_rdf(path):
            raise RefusalError(422, _NOT_A_TABLE)
        with path.open("wb") as copy:
            shutil.copyfileobj(upload, copy)
        try:
            return _outcome(context, path, last_part(name), options, download)
        except InputError as error:
            reason = Text(*(_without_folder(path, words) for words in error.text))
            raise RefusalError(422, reason) from error


def _outcome(
    context: RequestContext, path: Path, sent_as: str, options: ReadOptions, download: str
) -> Response:
    report = Report(keep=download == "workbook")
    settings = Settings(read=options, base=context.snapshot.dataset.base, jobs=1)
    if download == "rdf":
        turtle, run = SYNTAXES["ttl"], Run([path], settings, report)
        chunks = [turtle.chunk(batch.triples, "") for batch in run.batches()]
        chunks.append(turtle.chunk(run.closing_triples(), ""))
        return _attachment(turtle.opening + b"".join(chunks), f"{path.stem}.ttl", turtle.media_type)
    Run([path], replace(settings, engine="fast"), report).check()
    if download == "workbook":
        suffix = Text("检查结果", "checked").say(context.language)
        marked = path.with_name(f"{path.stem}-{suffix}.xlsx")
        write_report(report, marked, context.language, options, sent_as)
        return _attachment(marked.read_bytes(), marked.name, _XLSX)
    return _check_page(context, report, path)


def _without_folder(path: Path, text: str) -> str:
    """Remove the temporary folder from a message, since it means nothing to the sender."""
    return text.replace(f"{path.parent}{os.sep}", "")


def _attachment(content: bytes, name: str, media_type: str) -> Response:
    disposition = f"attachment; filename*=UTF-8''{quote(name, safe='')}"
    return Response(content, 200, {"Content-Disposition": disposition}, media_type)


def _check_page(
    context: RequestContext, report: Report | None = None, path: Path = Path()
) -> Response:
    return page(
        context,
        "check.html",
        report=report,
        wording=wording,
        without_folder=partial(_without_folder, path),
        profiles=profiles(),
        max_bytes=MAX_UPLOAD_BYTES,
        too_large=_TOO_LARGE,
    )
