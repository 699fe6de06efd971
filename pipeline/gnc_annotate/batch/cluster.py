"""Workers on a Dask cluster. They read and write the files themselves, on a shared disk."""

import logging
import socket
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import Any

import distributed as _untyped

from gnc_annotate.batch.fingerprints import Options, built_in_version, with_absolute_paths
from gnc_annotate.batch.worker import Outcome, Task, Worker
from gnc_annotate.core.atomic_files import draft_in
from gnc_annotate.core.errors import GncError, InputError

distributed: Any = _untyped  # its own annotations are partial
_RECOUNT_AFTER = 2.0  # seconds; workers come and go


class Cluster:
    def __init__(
        self, address: str, worker: Worker, folder: Path, say: Callable[[str], None]
    ) -> None:
        self._address, self._say = address, say
        self._threads, self._counted_at, self._tokens = -1, -_RECOUNT_AFTER, 0
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # we say it in one line
        with ExitStack() as stack:
            try:
                self._client = stack.enter_context(distributed.Client(address))
            except (OSError, ValueError, RuntimeError) as error:
                raise GncError(f"cannot reach a Dask scheduler at {address}: {error}") from None
            try:
                folder.mkdir(parents=True, exist_ok=True)
                # A worker that does not see this file would write to a disk of its own.
                marker = Path(stack.enter_context(draft_in(folder.absolute())).name)
            except OSError as error:
                raise GncError(f"cannot write to {folder}: {error.strerror}") from None
            self._arguments = (with_absolute_paths(worker.options), worker.version, marker)
            self._executor = self._client.get_executor(pure=False)
            self._stack = stack.pop_all()

    def capacity(self) -> int:
        """No task waits on a worker, where Dask would blame it too for that worker's death."""
        if time.monotonic() - self._counted_at > _RECOUNT_AFTER or self._is_lost():
            threads = sum(self._ask(self._client.nthreads).values())
            if threads == 0 and self._threads != 0:
                self._say(f"Waiting for a worker to join {self._address}")
            self._threads, self._counted_at = threads, time.monotonic()
        return max(self._threads, 1)

    def submit(self, task: Task) -> Future[Outcome]:
        arguments = (task, Path.cwd(), *self._arguments)
        future: Future[Outcome] = self._ask(self._executor.submit, _Call(*arguments))
        future.add_done_callback(self._count_tokens)
        return future

    def is_death(self, error: BaseException) -> bool:
        if isinstance(error, GncError):
            return False
        if not isinstance(error, distributed.KilledWorker):
            self._ask(self._client.nthreads)  # if the scheduler is gone, that is what to report
            raise GncError(f"a worker of {self._address} failed: {error!r}") from None
        return True

    def poll(self) -> int:
        return self._tokens

    def close(self) -> None:
        self._stack.close()

    def _count_tokens(self, future: Future[Outcome]) -> None:
        if not future.cancelled() and not future.exception():
            result, skipped = future.result()
            if not skipped and not isinstance(result, GncError):
                self._tokens += result.tokens

    def _is_lost(self) -> bool:
        return bool(self._client.status != "running")

    def _ask(self, method: Callable[..., Any], *arguments: object) -> Any:
        try:
            if not self._is_lost():
                return method(*arguments)
        except (OSError, RuntimeError, distributed.client.ClosedClientError):
            pass
        raise GncError(
            f"lost the Dask scheduler at {self._address}; run the command again to go on"
        )


# The rest runs in the workers, which outlive a run and may have several threads.

_one_at_a_time = threading.Lock()  # the stages' caches are not made for threads
_loaded_version = cache(built_in_version)  # files may change later, but not the loaded program
_workers: dict[Path, Worker] = {}  # the latest run's, by its marker


class _Call:
    """Not a tuple of arguments, which Dask would search for parts of its own graph."""

    def __init__(
        self, task: Task, cwd: Path, options: Options, version: str | None, marker: Path
    ) -> None:
        self._task, self._cwd = task, cwd
        self._options, self._version, self._marker = options, version, marker

    def __call__(self) -> Outcome:
        job = self._task.job
        source = self._cwd / job.path
        task = self._task._replace(job=job._replace(path=source), folder=self._marker.parent)
        with _one_at_a_time:
            result, skipped = self._worker().do(task)
        faults = [result] if isinstance(result, GncError) else result.warnings
        for fault in faults:
            if isinstance(fault, InputError) and fault.path == source:
                fault.path = job.path
                fault.args = (job.path, *fault.args[1:])
        return Outcome(result, skipped)

    def _worker(self) -> Worker:
        if self._marker not in _workers:
            who = f"the worker on {socket.gethostname()}"
            if not self._marker.exists():
                raise GncError(f"{who} does not share the folder {self._marker.parent}")
            worker = Worker(self._options, _loaded_version())
            if worker.version != self._version:
                raise GncError(
                    f"{who} has another gnc-annotate, lexicon, grammar, gazetteer or model;"
                    " give it the same files at the same paths, and restart it"
                )
            same = [old for old in _workers.values() if old.version == worker.version]
            _workers.clear()
            _workers[self._marker] = same[0] if same else worker
        return _workers[self._marker]
