"""Tunes the garbage collector and the allocator, in processes that run only our code."""

import atexit
import gc

_LARGEST_BLOCK_KEPT = 30 << 20


def tune_for_batches() -> None:
    # A batch makes many objects and no cycles, so frequent collection would find nothing.
    gc.set_threshold(200_000)
    # Once glibc has freed a block this large, it reuses one batch's memory for the next.
    bytes(_LARGEST_BLOCK_KEPT)
    atexit.register(_leave_live_objects)


def _leave_live_objects() -> None:
    """Finalise the garbage, and leave the tables and caches for the system to take back."""
    gc.collect()
    gc.freeze()
