"""A whole run: who does which file, and what happens when a worker dies."""

import math
import os
import shutil
import sys
import tempfile
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import Protocol

from gnc_annotate.batch.worker import Outcome, Task, Worker
from gnc_annotate.core.atomic_files import (
    draft_in,
    file_id,
    refuse_overwriting,
    remove_abandoned_drafts,
)
from gnc_annotate.core.errors import GncError, InputError
from gnc_annotate.core.identity import is_stored
from gnc_annotate.corpus.jobs import Job
from gnc_annotate.corpus.register import HIDDEN_FOLDER

_BYTES_WORTH_A_WORKER = 250_000  # less is done before another worker has started
_HELD_BACK = 4  # files for each worker that may wait for their turn on standard output
_TICK = 0.25  # seconds
_CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")
_DIED = "its worker died each time; is there enough memory for so many workers?"


class Listener(Protocol):
    def add_tokens(self, count: int) -> None: ...
    def file_done(self, job: Job, outcome: Outcome) -> None: ...
    def compiling(self) -> None: ...
    def say(self, line: str) -> None: ...


class Workers(Protocol):
    """A `Pool` or a `Cluster`."""

    def capacity(self) -> int: ...
    def submit(self, task: Task) -> Future[Outcome]: ...
    def is_death(self, error: BaseException) -> bool: ...
    def close(self) -> None: ...

    def poll(self) -> int:
        """Gives any news to the listener, and returns the number of tokens done so far."""


def usable_cores() -> int:
    """Fewer than the machine has, under `taskset`, a batch system or a container's quota."""
    affinity = getattr(os, "sched_getaffinity", None)
    cores = len(affinity(0)) if affinity else os.cpu_count() or 1
    with suppress(OSError, ValueError):
        quota, period = map(int, _CPU_QUOTA.read_text().split())
        return min(cores, math.ceil(quota / period))
    return cores


def count_workers(jobs: Sequence[Job], asked: int | None) -> int:
    """One means that this process does the work."""
    worthwhile = 1 + sum(job.size() for job in jobs) // _BYTES_WORTH_A_WORKER
    return min(asked or min(usable_cores(), worthwhile), len(jobs))


class Run:
    """`worker` is this process's own. With no `folder` the outputs go to standard output."""

    def __init__(
        self, worker: Worker, format: str, folder: Path | None, force: bool, listener: Listener
    ) -> None:
        self._worker, self._listener = worker, listener
        self._format, self._folder, self._force = format, folder, force

    def do(self, jobs: Sequence[Job], processes: int | None, scheduler: str | None) -> None:
        """Tells the listener of each job's outcome, once."""
        self._remove_drafts(jobs)
        try:
            tasks = list(self._allowed(jobs))
            workers = self._hire([task.job for task in tasks], processes, scheduler)
            if workers is None:
                for task in tasks:
                    self._do_here(task)
                return
            with closing(workers):
                if self._folder:
                    self._write_files(tasks, _Dispatcher(workers, self._listener))
                else:
                    self._print_in_order(tasks, _Dispatcher(workers, self._listener))
        finally:
            self._remove_drafts(jobs)

    def _allowed(self, jobs: Sequence[Job]) -> Iterator[Task]:
        inputs = {file_id(job.path) for job in jobs}
        for job in jobs:
            task = Task(job, self._format, self._folder, self._force)
            try:
                if self._folder:
                    refuse_overwriting(job.path, task.outputs(self._folder), inputs)
            except InputError as error:
                self._finish(task, Outcome(error))
            else:
                yield task

    def _hire(self, jobs: list[Job], asked: int | None, scheduler: str | None) -> Workers | None:
        if scheduler and self._folder:
            from gnc_annotate.batch.cluster import Cluster

            if self._worker.version is None:
                raise GncError("with --scheduler, the options must name files, not pipes")
            return Cluster(scheduler, self._worker, self._folder, self._listener.say)
        size = count_workers(jobs, asked)
        if size < 2 or self._worker.version is None:
            return None
        from gnc_annotate.batch.pool import Pool

        return Pool(size, self._worker.options, self._listener.compiling)

    def _write_files(self, tasks: list[Task], dispatcher: "_Dispatcher") -> None:
        # The largest go first, so that no worker is left alone with one at the end.
        for task in sorted(tasks, key=lambda task: -task.job.size()):
            if is_stored(task.job.path):
                dispatcher.waiting.append(task)
            else:
                self._do_here(task)
        while dispatcher.is_busy():
            for task, outcome in dispatcher.step():
                self._finish(task, outcome)

    def _print_in_order(self, tasks: list[Task], dispatcher: "_Dispatcher") -> None:
        coming = deque(tasks)
        held: deque[tuple[Task, ExitStack]] = deque()
        outcomes: dict[Task, Outcome] = {}
        try:
            while coming or held:
                while coming and len(held) < _HELD_BACK * dispatcher.workers.capacity():
                    task, stack = coming.popleft(), ExitStack()
                    if is_stored(task.job.path):
                        spool = stack.enter_context(draft_in(Path(tempfile.gettempdir()), 0o600))
                        task = task._replace(spool=Path(spool.name))
                        dispatcher.waiting.append(task)
                    held.append((task, stack))
                task, stack = held[0]
                if task.spool is None:
                    self._do_here(task)
                elif task in outcomes:
                    self._print(task, task.spool, outcomes.pop(task))
                else:
                    outcomes.update(dispatcher.step())
                    continue
                held.popleft()[1].close()
        finally:
            for _, stack in held:
                stack.close()

    def _print(self, task: Task, spool: Path, outcome: Outcome) -> None:
        # What a file gave before its fault is printed too, as it is without workers.
        if getattr(outcome.result, "cause", None) != _DIED:
            with spool.open(encoding="utf-8", newline="") as file:
                shutil.copyfileobj(file, sys.stdout)
        self._finish(task, outcome)

    def _do_here(self, task: Task) -> None:
        self._finish(task, self._worker.do(task, self._listener.add_tokens))

    def _finish(self, task: Task, outcome: Outcome) -> None:
        job, result = task.job, outcome.result
        if self._folder and not isinstance(result, GncError) and job.is_renamed():
            output = task.outputs(self._folder)[0]
            cause = f"another input has the same name, so its output is {output}"
            result.warnings.append(InputError(job.path, None, cause))
        self._listener.file_done(job, outcome)

    def _remove_drafts(self, jobs: Sequence[Job]) -> None:
        if self._folder:
            for part in {"", HIDDEN_FOLDER, *(job.name.rpartition("/")[0] for job in jobs)}:
                remove_abandoned_drafts(self._folder / part)
        else:
            with suppress(OSError):  # there may be no temporary folder
                remove_abandoned_drafts(Path(tempfile.gettempdir()))


class _Dispatcher:
    """Keeps the workers busy. A task whose worker dies gets a second try."""

    def __init__(self, workers: Workers, listener: Listener) -> None:
        self.workers = workers
        self.waiting: deque[Task] = deque()
        self._listener = listener
        self._running: dict[Future[Outcome], Task] = {}
        self._retried: set[Task] = set()
        self._tokens = 0

    def is_busy(self) -> bool:
        return bool(self.waiting or self._running)

    def step(self) -> Iterator[tuple[Task, Outcome]]:
        """Waits for a moment at most, and gives the tasks that have ended."""
        capacity = self.workers.capacity()
        while self.waiting and len(self._running) < capacity:
            task = self.waiting.popleft()
            self._running[self.workers.submit(task)] = task
        ended, _ = wait(self._running, _TICK, FIRST_COMPLETED)
        before, self._tokens = self._tokens, self.workers.poll()
        self._listener.add_tokens(self._tokens - before)
        for future in ended:
            task = self._running.pop(future)
            error = CancelledError() if future.cancelled() else future.exception()
            if error is None:
                yield task, future.result()
            elif not self.workers.is_death(error):
                raise error
            elif task in self._retried:
                yield task, Outcome(InputError(task.job.path, None, _DIED))
            else:
                self._retried.add(task)
                self.waiting.appendleft(task)
                self._listener.say(f"warning: {task.job.path}: its worker died; trying again")
