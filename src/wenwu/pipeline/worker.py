"""A worker process: pickled tasks on standard input, pickled batches on standard output."""

import os
import pickle
import signal
import sys
from contextlib import suppress

from wenwu.memory import tune_for_batches
from wenwu.pipeline.batches import Batch, process


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Whatever a library prints must not land among the batches.
    batches = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    tune_for_batches()
    with suppress(EOFError, OSError, pickle.UnpicklingError), batches:
        while True:
            task = pickle.load(sys.stdin.buffer)
            outcome: Batch | Exception
            try:
                outcome = process(task)
            except Exception as error:
                outcome = error
            pickle.dump(outcome, batches, pickle.HIGHEST_PROTOCOL)
            batches.flush()


if __name__ == "__main__":
    serve()
