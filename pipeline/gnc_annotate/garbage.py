"""The pace of Python's garbage collector, for processes that are ours alone."""

import gc


def collect_rarely() -> None:
    """The caches hold millions of objects and hardly a cycle. Walking them can take half a run."""
    gc.set_threshold(200_000, 20, 20)
