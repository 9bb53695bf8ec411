"""Runs tasks on this machine's cores, and returns the batches in order.

The standard pools do not suit. They share one result pipe, and wait for ever on a worker that is
killed while writing to it; they fork, which is unsafe once the store or the SHACL engine has
threads, or else run the caller's script again. So each worker is a new interpreter with its own
pipes, on every platform.
"""

from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import cast

from wenwu.language import Text
from wenwu.pipeline import task_files
from wenwu.pipeline.batches import Batch, Task
from wenwu.processes import Child

# With tasks queued, a worker does not wait for the main process or for a slower worker.
_TASKS_PER_WORKER = 4
_ADVICE = Text("可用 --jobs 1 重试。", " Try again with --jobs 1.")


class _Worker:
    """Hands tasks to one process, and knows how many it has yet to finish."""

    def __init__(self, folder: Path) -> None:
        self._child = Child("wenwu.pipeline.pool_process", folder, detached=True, advice=_ADVICE)
        # Windows cannot ask whether a pipe holds a reply, so a thread waits for each.
        self._listener = ThreadPoolExecutor(1)
        self._unanswered: list[Future[None]] = []

    def start(self, task_file: Path) -> Future[None]:
        # The listener closes the pipes of a process that has died, and an earlier reply says so.
        with suppress(ValueError):
            self._child.send(task_file)
        reply = self._listener.submit(self._child.receive)
        self._unanswered.append(reply)
        return reply

    def backlog(self) -> int:
        self._unanswered = [reply for reply in self._unanswered if not reply.done()]
        return len(self._unanswered)

    def close(self) -> None:
        self._child.stop()
        self._listener.shutdown(cancel_futures=True)


def on_cores(tasks: Iterable[Task], jobs: int) -> Generator[Batch]:
    with TemporaryDirectory(prefix="wenwu-") as scratch, ExitStack() as stopping:
        folder = Path(scratch)
        workers = [stopping.enter_context(closing(_Worker(folder))) for _ in range(jobs)]
        files = [folder / str(number) for number in range(jobs * _TASKS_PER_WORKER)]
        busy: deque[tuple[Future[None], Path]] = deque()
        for task_file, task in zip(cycle(files), tasks):
            # Once every task file is busy, the one whose turn has come is the oldest.
            finished = _batch(*busy.popleft()) if len(busy) == len(files) else None
            task_file.touch()
            task_files.put(task, task_file)
            # Not in turn: a worker on a shared or slower core would keep the others waiting.
            busy.append((min(workers, key=_Worker.backlog).start(task_file), task_file))
            if finished:
                yield finished
        for reply, task_file in busy:
            yield _batch(reply, task_file)


def _batch(reply: Future[None], task_file: Path) -> Batch:
    reply.result()
    return cast(Batch, task_files.take(task_file))
