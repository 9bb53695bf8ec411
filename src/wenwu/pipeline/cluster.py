"""Run the same tasks on a Dask cluster, which repeats those of a worker that it loses."""

import pickle
from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import CancelledError
from typing import Any

from wenwu.errors import InputError, WorkerError
from wenwu.pipeline.batches import Batch, Task, process

_CONNECT_SECONDS = 10
_TASKS_PER_THREAD = 3


def _process_pickled(task: bytes) -> Batch:
    return process(pickle.loads(task))


def on_cluster(tasks: Iterable[Task], address: str) -> Generator[Batch]:
    try:
        import distributed
    except ImportError as error:
        raise InputError(
            "--scheduler 需要 Dask。请带 dask 附加项安装 wenwu：pip install '.[dask]'",
            "--scheduler needs Dask. Install wenwu with its extra: pip install '.[dask]'",
        ) from error

    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"连接不上 Dask 调度器 {address}：{error}",
            f"The Dask scheduler at {address} cannot be reached: {error}",
        ) from error

    def oldest() -> Batch:
        try:
            batch: Batch = pending.popleft().result()
        except (dask.KilledWorker, CancelledError, OSError) as error:
            raise WorkerError(
                f"集群未能完成一批记录：{error}", f"The cluster failed to finish a batch: {error}"
            ) from error
        return batch

    with client:
        pending: deque[Any] = deque()
        window = _TASKS_PER_THREAD * max(sum(client.nthreads().values()), 1)
        for task in tasks:
            # As bytes, or Dask would search every cell for tasks of its own.
            pending.append(client.submit(_process_pickled, pickle.dumps(task), pure=False))
            if len(pending) >= window:
                yield oldest()
        while pending:
            yield oldest()
