"""Worker processes on this machine."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from ctypes import Structure, c_bool, c_int64
from multiprocessing.connection import Connection

from gnc_annotate.batch.fingerprints import Options
from gnc_annotate.batch.worker import Outcome, Task, Worker
from gnc_annotate.core.errors import GncError

# Forking is not safe in a process that has threads, as this one has.
_CONTEXT = multiprocessing.get_context("spawn")


class _Status(Structure):
    """What a worker shows of itself. It has no lock, which a dead worker might hold."""

    _fields_ = (("tokens", c_int64), ("compiling", c_bool))


class Pool:
    """Each worker is an executor of its own, since one death breaks a whole executor."""

    def __init__(self, size: int, options: Options, on_compiling: Callable[[], None]) -> None:
        self._on_compiling = on_compiling
        # Nothing is sent down this pipe. The workers end when it closes, as it does if we die.
        self._lifeline, self._our_end = _CONTEXT.Pipe(duplex=False)
        self._slots = [_Slot(options, self._lifeline) for _ in range(size)]

    def capacity(self) -> int:
        return len(self._slots)

    def submit(self, task: Task) -> Future[Outcome]:
        return next(slot for slot in self._slots if slot.is_free()).submit(task)

    def is_death(self, error: BaseException) -> bool:
        return isinstance(error, BrokenProcessPool)

    def poll(self) -> int:
        if any(slot.status.compiling for slot in self._slots):
            self._on_compiling()
        return sum(slot.status.tokens for slot in self._slots)

    def close(self) -> None:
        self._our_end.close()
        for slot in self._slots:
            slot.close()
        self._lifeline.close()


class _Slot:
    """A worker, and those that replace it."""

    def __init__(self, options: Options, lifeline: Connection) -> None:
        self.status = _CONTEXT.RawValue(_Status)
        self._arguments = (options, lifeline, self.status)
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
_status: _Status
_worker: Worker | None = None


def _start(options: Options, lifeline: Connection, status: _Status) -> None:
    def end_with_the_run() -> None:
        lifeline.poll(None)
        os._exit(1)

    global _options, _status
    _options, _status = options, status
    threading.Thread(target=end_with_the_run, daemon=True).start()


def _do(task: Task) -> Outcome:
    def add_tokens(count: int) -> None:
        _status.tokens += count

    def note_compiling(step: str) -> None:
        _status.compiling = True

    global _worker
    _worker = _worker or Worker(_options)
    return _worker.do(task, add_tokens, note_compiling)
