"""The pace of Python's garbage collector, for processes that are ours alone."""

import atexit
import gc
from functools import cache
from itertools import count

_FILES_BETWEEN = 25
_files = count(1)


@cache
def collect_rarely() -> None:
    """The caches hold millions of objects and hardly a cycle. Walking them can take half a run."""
    gc.set_threshold(2_000_000, 20, 20)
    # Taking them apart one by one, only to end the process, takes seconds.
    atexit.register(gc.freeze)


def collect_between_files() -> None:
    """A file's XML parsers are cycles, of too few objects to count and with large buffers."""
    if next(_files) % _FILES_BETWEEN == 0:
        gc.collect(1)
