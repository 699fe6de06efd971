"""The pace of Python's garbage collector, for processes that are ours alone."""

import atexit
import gc
from functools import cache


@cache
def collect_rarely() -> None:
    """The caches hold millions of objects and hardly a cycle. Walking them can take half a run."""
    gc.set_threshold(500_000, 20, 20)
    # Taking them apart one by one, only to end the process, takes seconds.
    atexit.register(gc.freeze)
