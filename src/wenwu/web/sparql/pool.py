"""Sends queries to worker processes, queues the rest, and stops those that exceed a limit."""

import asyncio
import logging
import sys
import threading
import time
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http import HTTPStatus
from typing import cast

import psutil

from wenwu.errors import WorkerError
from wenwu.processes import Child
from wenwu.web.sparql.limits import MIB, Limits, RequestError
from wenwu.web.sparql.messages import Job, Reply

_WATCH_SECONDS = 0.05
#: Each lookup makes and frees many small blocks. A larger cache of them saves a tenth of the time.
_ALLOCATOR_SETTINGS = "glibc.malloc.tcache_count=1000:glibc.malloc.mxfast=0"


class _QueryWorker(Child):
    def __init__(self) -> None:
        super().__init__("wenwu.web.sparql.worker", allocator=_ALLOCATOR_SETTINGS)
        self.store_path = ""

    def ask(self, job: Job) -> Reply | RequestError | None:
        """Run a query. Return None if the process died or failed."""
        self.store_path = job.store_path
        self.send(job)
        try:
            return cast(Reply, self.receive())
        except RequestError as error:
            return error
        except WorkerError:
            return None
        except Exception:
            logging.getLogger(__name__).exception("A query failed unexpectedly.")
            return None

    def is_alive(self) -> bool:
        return self.process.poll() is None

    def memory(self) -> int:
        try:
            return sum(process.memory_info().rss for process in self._family())
        except psutil.Error:
            return 0

    def kill(self) -> None:
        with suppress(psutil.Error):
            for process in self._family():
                process.kill()

    def stop(self) -> None:
        self.kill()
        super().stop()

    def _family(self) -> list[psutil.Process]:
        if not self.is_alive():
            return []
        process = psutil.Process(self.process.pid)
        # In a virtual environment on Windows, python.exe only launches the real interpreter.
        return [*process.children(), process] if sys.platform == "win32" else [process]


class _RunningQuery:
    """Holds the state of one query, shared by its thread and by the task that checks its limits."""

    def __init__(self) -> None:
        self.since = time.monotonic()
        self.worker: _QueryWorker | None = None
        self.abandoned = False


class Pool:
    """Runs queries in workers, which start when first needed and are replaced when stopped."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._threads = ThreadPoolExecutor(limits.workers, "sparql")
        self._lock = threading.Lock()
        self._idle: list[_QueryWorker] = []
        self._running: set[_RunningQuery] = set()

    def start(self) -> None:
        with self._lock:
            if not self._idle and not self._running:
                self._idle.append(_QueryWorker())

    def close(self) -> None:
        for running in list(self._running):
            self._abandon(running)
        with self._lock:
            while self._idle:
                self._idle.pop().stop()

    async def run(self, job: Job, client_left: Callable[[], Awaitable[bool]]) -> Reply:
        running = _RunningQuery()
        with self._lock:
            if len(self._running) >= self._limits.workers + self._limits.queue:
                raise _busy()
            self._running.add(running)
        pending = asyncio.wrap_future(self._threads.submit(self._take, running, job))
        try:
            while not (await asyncio.wait([pending], timeout=_WATCH_SECONDS))[0]:
                self._check(running)
                if await client_left():
                    raise RequestError(HTTPStatus.BAD_REQUEST, "连接已断开。", "The client left.")
            reply = pending.result()
        finally:
            pending.cancel()
            self._abandon(running)
        if isinstance(reply, Reply):
            return reply
        raise reply or RequestError(
            HTTPStatus.INTERNAL_SERVER_ERROR,
            "执行此查询的进程意外结束。查询可能嵌套得太深。",
            "The process that ran this query ended. The query may be nested too deeply.",
        )

    def _check(self, running: _RunningQuery) -> None:
        limits = self._limits
        worker = running.worker
        if time.monotonic() - running.since > limits.seconds:
            if worker is None:
                raise _busy()
            raise RequestError(
                HTTPStatus.GATEWAY_TIMEOUT,
                f"查询超过了 {limits.seconds:g} 秒的时限，已被停止。",
                f"The query was stopped at the time limit of {limits.seconds:g} s.",
            )
        if worker and worker.memory() > limits.memory_bytes:
            raise RequestError(
                HTTPStatus.INSUFFICIENT_STORAGE,
                f"查询超过了 {limits.memory_bytes // MIB} MiB 的内存上限，已被停止。",
                f"The query was stopped at the memory limit of {limits.memory_bytes // MIB} MiB.",
            )

    def _abandon(self, running: _RunningQuery) -> None:
        with self._lock:
            self._running.discard(running)
            running.abandoned = True
            if running.worker:
                running.worker.kill()

    def _take(self, running: _RunningQuery, job: Job) -> Reply | RequestError | None:
        with self._lock:
            if running.abandoned:
                return None
            running.since = time.monotonic()
            running.worker = worker = self._free_worker(job.store_path)
        reply = worker.ask(job)
        # Memory that one query left behind must not count against the next.
        reusable = reply is not None and worker.memory() < self._limits.memory_bytes / 2
        with self._lock:
            running.worker = None
            if reusable and not running.abandoned:
                self._idle.append(worker)
                return reply
        worker.stop()
        return reply

    def _free_worker(self, store_path: str) -> _QueryWorker:
        """Take an idle worker or start one. Stop those that keep an old generation's files open."""
        for worker in list(self._idle):
            if worker.store_path not in ("", store_path) or not worker.is_alive():
                self._idle.remove(worker)
                worker.stop()
        return self._idle.pop() if self._idle else _QueryWorker()


def _busy() -> RequestError:
    return RequestError(
        HTTPStatus.SERVICE_UNAVAILABLE,
        "等待执行的查询太多，请稍后再试。",
        "Too many queries are waiting. Try again shortly.",
    )
