"""Runs queries in a child process, so that one can be stopped without stopping the server."""

import faulthandler
import io
import os
import sys
from functools import lru_cache
from http import HTTPStatus
from typing import TYPE_CHECKING, NamedTuple

import pyoxigraph as ox

from wenwu.dataset.query.refuse_service import RefusedError
from wenwu.dataset.query.run import Graphs, run_query, unanswerable
from wenwu.errors import InputError
from wenwu.processes import Parent
from wenwu.vocabulary.extension import using
from wenwu.vocabulary.own_namespace import prefixes
from wenwu.web.sparql.formats import GRAPH_FORMATS, RESULT_FORMATS, negotiate, well_formed
from wenwu.web.sparql.limits import RequestError
from wenwu.web.sparql.messages import Job, Reply
from wenwu.web.sparql.sandbox import forbid_sockets

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_GRACE_SECONDS = 5


class _Opened(NamedTuple):
    store: ox.Store
    base: str


class _Bounded(io.BytesIO):
    """Buffers an answer up to a limit, since it is sent only when it is complete."""

    def __init__(self, limit: int) -> None:
        super().__init__()
        self._limit = limit
        self.overflowed = False

    def write(self, data: "ReadableBuffer") -> int:
        written = super().write(data)
        if self.tell() > self._limit:
            self.overflowed = True
            raise OSError("the answer is too large")
        return written


@lru_cache(maxsize=1)
def _store(path: str) -> ox.Store:
    return ox.Store.read_only(path)


def _reply(job: Job) -> Reply:
    output = _Bounded(job.limits.result_bytes)
    try:
        dataset = _Opened(_store(job.store_path), job.base)
        answer = run_query(dataset, job.query, Graphs(job.default_graphs, job.named_graphs))
        if isinstance(answer, ox.QueryTriples):
            content_type, syntax = negotiate(job.accept, GRAPH_FORMATS)
            ox.serialize(answer, output, syntax, prefixes=prefixes())
        else:
            content_type, results = negotiate(job.accept, RESULT_FORMATS)
            answer.serialize(output, results)
    except RefusedError as error:
        raise RequestError(HTTPStatus.FORBIDDEN, *error.text) from None
    except InputError as error:
        raise RequestError(HTTPStatus.BAD_REQUEST, *error.text) from None
    except (OSError, RuntimeError) as error:
        if not output.overflowed:
            raise RequestError(
                HTTPStatus.INTERNAL_SERVER_ERROR, *unanswerable(error).text
            ) from None
    if output.overflowed:
        raise RequestError(
            HTTPStatus.UNPROCESSABLE_ENTITY,
            f"结果超过了 {job.limits.result_bytes:,} 字节的上限。请加 LIMIT，或下载整个数据集。",
            f"The answer is over the limit of {job.limits.result_bytes:,} bytes. "
            "Add a LIMIT, or download the dump.",
        )
    return Reply(content_type, well_formed(content_type, output.getvalue()))


def _reply_in_time(job: Job) -> Reply:
    # This timer needs no GIL, so it ends even a worker that cannot see that the server has gone.
    faulthandler.dump_traceback_later(job.limits.seconds + _GRACE_SECONDS, exit=True)
    try:
        with using(job.vocabulary):
            return _reply(job)
    finally:
        faulthandler.cancel_dump_traceback_later()


def main() -> None:
    forbid_sockets()
    if sys.platform != "win32":
        import resource

        os.nice(5)  # The pages stay quick beside a heavy query.
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # A crash must not fill the disk.
    Parent().serve(_reply_in_time)


if __name__ == "__main__":
    main()
