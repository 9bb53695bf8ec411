"""Starts child processes and exchanges pickled messages with them.

Each child is a fresh interpreter, which shares no thread, lock or socket with this one. `Child` is
the parent's end of the pipes, and `Parent` the child's. An exception may replace any reply.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import Any, NoReturn

from wenwu.errors import WorkerError
from wenwu.language import Text

_NO_ADVICE = Text("", "")


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Child:
    """Runs one of our modules, which must make a `Parent`. `advice` is given if it dies.

    `allocator` tunes glibc's, unless the user has. Other systems ignore it.
    """

    def __init__(
        self,
        module: str,
        *arguments: str | Path,
        detached: bool = False,
        allocator: str = "",
        advice: Text = _NO_ADVICE,
    ) -> None:
        path = {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        self._advice = advice
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", module, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=({"GLIBC_TUNABLES": allocator} if allocator else {}) | os.environ | path,
            start_new_session=detached,
        )

    def send(self, message: object) -> None:
        assert self.process.stdin
        with suppress(OSError):  # The next `receive` tells why the child has gone.
            pickle.dump(message, self.process.stdin)
            self.process.stdin.flush()

    def receive(self) -> Any:
        """Wait for the next reply. Raise the child's exception, or WorkerError if it has died."""
        assert self.process.stdout
        try:
            reply = pickle.load(self.process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.stop()
            code, (zh, en) = self.process.returncode, self._advice
            raise WorkerError(
                f"一个工作进程意外终止（退出码 {code}），可能是内存不足。{zh}",
                f"A worker process died (exit code {code}), perhaps for want of memory.{en}",
            ) from None
        if isinstance(reply, BaseException):
            raise reply
        return reply

    def stop(self) -> None:
        """Kill it, wait for it and close its pipes, which may hold bytes that it never read."""
        self.process.kill()
        with suppress(OSError), self.process:
            pass


class Parent:
    """Answers the parent process. When that ends, this one calls `clean_up` and ends at once."""

    def __init__(self, clean_up: Callable[[], None] = lambda: None) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to act on.
        # The pipes are moved, so that no library reads a request or prints among the replies.
        self._requests, self._replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self._inbox: SimpleQueue[Any] = SimpleQueue()
        self.receive = self._inbox.get
        threading.Thread(target=self._listen, args=(clean_up,), daemon=True).start()

    def _listen(self, clean_up: Callable[[], None]) -> None:
        """Read requests until the pipe closes. A thread sees that even during a load or a query."""
        with suppress(Exception):
            while True:
                self._inbox.put(pickle.load(self._requests))
        clean_up()
        os._exit(1)

    def send(self, reply: object) -> None:
        with suppress(OSError):  # The listener is about to end the process.
            self._replies.write(pickle.dumps(reply))
            self._replies.flush()

    def serve(self, answer: Callable[[Any], object]) -> NoReturn:
        """Reply to each request with what `answer` returns or raises."""
        while True:
            try:
                self.send(answer(self.receive()))
            except BaseException as error:  # A panic in a Rust library is no Exception.
                self.send(_sendable(error))


def _sendable(error: BaseException) -> BaseException:
    """Copy an exception as pickle will, with its traceback as a note, since pickle drops that."""
    try:
        copy: BaseException = pickle.loads(pickle.dumps(error))
    except Exception:
        copy = RuntimeError(f"{type(error).__name__}: {error}")
    copy.add_note("In a child process:\n" + "".join(traceback.format_exception(error)))
    return copy
