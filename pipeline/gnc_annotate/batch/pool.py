"""Worker processes on this machine."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from ctypes import c_int64
from multiprocessing.connection import Connection

from gnc_annotate.batch.versions import Options
from gnc_annotate.batch.work import Outcome, Task, Worker
from gnc_annotate.errors import GncError

# Forking is not safe in a process that has threads, as this one has.
_CONTEXT = multiprocessing.get_context("spawn")


class Pool:
    """Each worker is an executor of its own, since one death breaks a whole executor."""

    def __init__(self, size: int, options: Options) -> None:
        # Nothing is sent down this pipe. The workers end when it closes, as it does if we die.
        self._lifeline, self._our_end = _CONTEXT.Pipe(duplex=False)
        self._slots = [_Slot(options, self._lifeline) for _ in range(size)]

    def capacity(self) -> int:
        return len(self._slots)

    def submit(self, task: Task) -> Future[Outcome]:
        return next(slot for slot in self._slots if slot.is_free()).submit(task)

    def is_death(self, error: BaseException) -> bool:
        return isinstance(error, BrokenProcessPool)

    def tokens_done(self) -> int:
        return sum(slot.tokens.value for slot in self._slots)

    def close(self) -> None:
        self._our_end.close()
        for slot in self._slots:
            slot.close()
        self._lifeline.close()


class _Slot:
    """A worker, and those that replace it."""

    def __init__(self, options: Options, lifeline: Connection) -> None:
        self.tokens = _CONTEXT.RawValue(c_int64)  # without a lock, which a dead worker might hold
        self._arguments = (options, lifeline, self.tokens)
        self._executor: ProcessPoolExecutor | None = None
        self._latest: Future[Outcome] | None = None

    def is_free(self) -> bool:
        return self._latest is None or self._latest.done()

    def submit(self, task: Task) -> Future[Outcome]:
        if self._executor:
            with suppress(BrokenProcessPool):
                self._latest = self._executor.submit(_do, task)
                return self._latest
        self.close()
        try:
            self._executor = ProcessPoolExecutor(1, _CONTEXT, _start, self._arguments)
            # The worker inherits this mask, so Ctrl-C reaches only us, even while it starts.
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            try:
                self._latest = self._executor.submit(_do, task)
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        except OSError as error:
            raise GncError(f"cannot start a worker: {error.strerror}; try -j 1") from None
        return self._latest

    def close(self) -> None:
        if self._executor:
            self._executor.shutdown()


# The rest runs in the workers.

_options: Options
_add_tokens: Callable[[int], None]
_worker: Worker | None = None


def _start(options: Options, lifeline: Connection, tokens: c_int64) -> None:
    def end_with_the_run() -> None:
        lifeline.poll(None)
        os._exit(1)

    def add_tokens(count: int) -> None:
        tokens.value += count

    global _options, _add_tokens
    _options, _add_tokens = options, add_tokens
    threading.Thread(target=end_with_the_run, daemon=True).start()


def _do(task: Task) -> Outcome:
    global _worker
    _worker = _worker or Worker(_options)
    return _worker.do(task, _add_tokens)
