"""Run tasks on this machine's cores, giving the batches back in order.

The standard pools share one result pipe, and wait for ever on a worker that is killed while
writing to it. Here each worker has its own pipe, so its death is always seen.
"""

import gc
import multiprocessing
import os
import pickle
import signal
from collections import deque
from collections.abc import Generator, Iterable
from contextlib import suppress
from itertools import cycle
from multiprocessing.connection import Connection

from wenwu.errors import WorkerError
from wenwu.pipeline.batches import Batch, Task, process


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _serve(pipe: Connection) -> None:
    # Ctrl-C is the parent's to handle. When the parent goes, for any cause, the pipe closes.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # A batch makes many objects and no cycles, so frequent collection would find nothing.
    gc.set_threshold(200_000)
    with suppress(EOFError, ConnectionError):
        while True:
            task = pipe.recv()
            try:
                pipe.send(process(task))
            except Exception as error:
                pipe.send(error)


class _Worker:
    def __init__(self) -> None:
        # Forking is unsafe once the store or the SHACL engine has started threads.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self._process.start()
        theirs.close()

    def give(self, task: bytes) -> None:
        try:
            self._pipe.send_bytes(task)
        except OSError as error:
            raise self._death() from error

    def take(self) -> Batch:
        try:
            outcome: Batch | Exception = self._pipe.recv()
        except (EOFError, OSError) as error:
            raise self._death() from error
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def stop(self) -> None:
        self._pipe.close()
        self._process.kill()
        self._process.join()

    def _death(self) -> WorkerError:
        self._process.join(5)
        code = self._process.exitcode
        return WorkerError(
            f"一个工作进程意外终止（退出码 {code}），可能是内存不足。可用 --jobs 1 重试。",
            f"A worker process died (exit code {code}), perhaps for want of memory. "
            "Try again with --jobs 1.",
        )


def on_cores(tasks: Iterable[Task], jobs: int) -> Generator[Batch]:
    workers: list[_Worker] = []
    try:
        workers.extend(_Worker() for _ in range(jobs))
        busy: deque[_Worker] = deque()
        for worker, task in zip(cycle(workers), map(pickle.dumps, tasks)):
            # The worker gets its next task before the caller gets its batch, so it never waits.
            finished = busy.popleft().take() if len(busy) == jobs else None
            worker.give(task)
            busy.append(worker)
            if finished:
                yield finished
        for worker in busy:
            yield worker.take()
    finally:
        for worker in workers:
            worker.stop()
