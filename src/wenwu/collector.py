"""The garbage collector's setting, for processes that are wholly ours."""

import gc


def collect_seldom() -> None:
    """A batch makes many objects and no cycles, so frequent collection would find nothing."""
    gc.set_threshold(200_000)
