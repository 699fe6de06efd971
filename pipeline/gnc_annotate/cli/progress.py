"""Progress on standard error. rich is slow to import, so it is imported only to be shown."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from datetime import timedelta
from functools import cache
from typing import TYPE_CHECKING

import click

from gnc_annotate.cli.summary import Tally
from gnc_annotate.core.errors import GncError

if TYPE_CHECKING:
    from rich.progress import Progress, ProgressColumn

    from gnc_annotate.batch.worker import Outcome
    from gnc_annotate.corpus.jobs import Job

_COMPILING = "Compiling the lexicon (once; the result is cached)"
_BAR_INTERVAL, _LOG_INTERVAL = 0.25, 60.0  # seconds


@contextmanager
def compile_progress() -> Iterator[Callable[[str], None]]:
    """The callback for `Analyser.load`. Nothing is shown unless it is called."""
    with ExitStack() as stack:
        show: Callable[[str], None] | None = None

        def step(name: str) -> None:
            nonlocal show
            show = show or _start_compiling(stack)
            show(name)

        yield step
    # A variety may be first needed later, when the files' own progress has the display.
    show = _once(lambda: click.echo(_COMPILING, err=True))


def _once(action: Callable[[], None]) -> Callable[[str], None]:
    cached = cache(action)
    return lambda step: cached()


@contextmanager
def file_progress(jobs: Sequence[Job], wanted: bool = True) -> Iterator[FileProgress]:
    """A bar if standard error is a terminal, and otherwise a line a minute, for a log."""
    progress = FileProgress(jobs, logs=wanted and not sys.stderr.isatty())
    if not (wanted and sys.stderr.isatty()):
        yield progress
        return
    from rich.progress import BarColumn, TextColumn

    with _display(BarColumn(bar_width=15), TextColumn("{task.fields[state]}")) as display:
        task = display.add_task("", total=1, state=progress)
        progress.show = lambda: display.update(task, completed=progress.share_done())
        progress.write = lambda line: display.console.out(line, highlight=False)
        yield progress


class FileProgress:
    """Tells of each failure and warning as it comes, and keeps the counts for the summary."""

    def __init__(
        self, jobs: Sequence[Job], logs: bool, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self.write: Callable[[str], None] = lambda line: click.echo(line, err=True)
        self.show: Callable[[], None] = lambda: self.say(str(self)) if logs else None
        self.tally = Tally(jobs)
        self._clock = clock
        self._told_of_compiling = False
        self._interval = _LOG_INTERVAL if logs else _BAR_INTERVAL
        self._started = self._shown = clock()
        self._sizes = {job: job.size() for job in jobs}
        self._bytes = sum(self._sizes.values())  # less those of the files skipped or failed
        self._tokens = 0  # also of the files that are under way
        self._finished_bytes = self._finished_tokens = 0

    def say(self, line: str) -> None:
        self.write(line)

    def compiling(self) -> None:
        if not self._told_of_compiling:
            self._told_of_compiling = True
            self.say(_COMPILING)

    def add_tokens(self, count: int) -> None:
        self._tokens += count
        if (now := self._clock()) - self._shown >= self._interval:
            self._shown = now
            self.show()

    def file_done(self, job: Job, outcome: Outcome) -> None:
        self.tally.add(job, outcome)
        result = outcome.result
        if isinstance(result, GncError) or outcome.skipped:
            self._bytes -= self._sizes[job]
        else:
            self._finished_bytes += self._sizes[job]
            self._finished_tokens += result.tokens
        if isinstance(result, GncError):
            self.say(str(result))
        else:
            for warning in result.warnings:
                self.say(f"warning: {warning}")
        self.add_tokens(0)

    def share_done(self) -> float:
        """By bytes, since files differ in size. The finished files tell how long a token is."""
        if not (self._finished_tokens and self._bytes):
            return 0.0
        return min(1.0, self._tokens / self._finished_tokens * self._finished_bytes / self._bytes)

    def __str__(self) -> str:
        seconds = max(self._clock() - self._started, 1e-3)
        text = (
            f"{self.tally.ended:,}/{len(self._sizes):,} files, {self._tokens:,} tokens,"
            f" {self._tokens / seconds:,.0f} tokens/s"
        )
        if share := self.share_done():
            text += f", {timedelta(seconds=round(seconds * (1 - share) / share))} left"
        return text


@contextmanager
def steps_progress() -> Iterator[Callable[[str], None] | None]:
    """Shows the latest step of a long job, on a terminal."""
    with ExitStack() as stack:
        yield _spinner(stack, "") if sys.stderr.isatty() else None


def _start_compiling(stack: ExitStack) -> Callable[[str], None]:
    if not sys.stderr.isatty():
        click.echo(_COMPILING, err=True)
        return lambda name: None
    return _spinner(stack, f"{_COMPILING}: ")


def _spinner(stack: ExitStack, title: str) -> Callable[[str], None]:
    from rich.progress import SpinnerColumn, TextColumn

    text = TextColumn(title + "{task.description}", markup=False)
    display = stack.enter_context(_display(SpinnerColumn(), text))
    task = display.add_task("", total=None)
    return lambda name: display.update(task, description=name, refresh=True)


def _display(*columns: ProgressColumn) -> Progress:
    from rich.console import Console
    from rich.progress import Progress, TimeElapsedColumn

    return Progress(
        *columns,
        TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        refresh_per_second=4,
    )
