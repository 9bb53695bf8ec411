"""Run tasks on this machine's cores, giving the batches back in order.

The standard pools do not serve. They share one result pipe, and wait for ever on a worker that is
killed while writing to it; they fork, which is unsafe once the store or the SHACL engine has
threads, or else run the caller's script again. So each worker is a new interpreter with its own
pipes, on every platform.
"""

import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Generator, Iterable
from contextlib import suppress
from itertools import cycle
from typing import IO, cast

from wenwu.errors import WorkerError
from wenwu.pipeline.batches import Batch, Task

# Linux's largest for any user. A task then fits whole, and a batch takes few turns.
_PIPE_BYTES = 1 << 20


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class _Worker:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "wenwu.pipeline.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            # Ctrl-C is this process's to handle. When it goes, for any cause, the pipes close.
            start_new_session=True,
        )
        self._tasks = cast(IO[bytes], self.process.stdin)
        self._batches = cast(IO[bytes], self.process.stdout)
        if sys.platform == "linux":
            import fcntl

            for pipe in (self._tasks, self._batches):
                with suppress(OSError):
                    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)

    def give(self, task: bytes) -> None:
        try:
            self._tasks.write(task)
            self._tasks.flush()
        except OSError as error:
            raise self._death() from error

    def take(self) -> Batch:
        try:
            outcome: Batch | Exception = pickle.load(self._batches)
        except (EOFError, OSError, pickle.UnpicklingError) as error:
            raise self._death() from error
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def stop(self) -> None:
        self.process.kill()
        with suppress(OSError), self.process:
            pass

    def _death(self) -> WorkerError:
        self.stop()
        code = self.process.returncode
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
