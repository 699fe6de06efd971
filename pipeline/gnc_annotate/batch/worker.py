"""One file's work, which is the same in this process, in a local worker and on a cluster."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.batch import up_to_date
from gnc_annotate.batch.fingerprints import (
    Options,
    built_in_version,
    digest,
    paths_in,
    run_version,
)
from gnc_annotate.core.atomic_files import checksum
from gnc_annotate.core.errors import GncError, InputError
from gnc_annotate.core.gc_tuning import collect_between_files, collect_rarely
from gnc_annotate.core.identity import is_stored
from gnc_annotate.corpus.jobs import Job
from gnc_annotate.corrections.text import Text
from gnc_annotate.formats import FORMATS
from gnc_annotate.pipeline import Annotator, Report

OnTokens = Callable[[int], None] | None
OnCompiling = Callable[[str], None] | None


class Task(NamedTuple):
    job: Job
    format: str
    folder: Path | None  # None stands for standard output
    force: bool = False
    spool: Path | None = None  # a file that holds the standard output until its turn comes

    def outputs(self, folder: Path) -> list[Path]:
        return [folder / (self.job.name + suffix) for suffix in FORMATS[self.format].suffixes]


class Outcome(NamedTuple):
    result: Report | GncError
    skipped: bool = False  # it was up to date


class Worker:
    """Does tasks with one set of options. The annotator is loaded when a task first needs it."""

    def __init__(self, options: Options, built_in: str | None = None) -> None:
        self.options = options
        self._annotator: Annotator | None = None
        # Taken before loading: a file edited in between then makes the next run work, not skip.
        self.version: str | None = None  # stays None if an option's file is a pipe
        if all(map(is_stored, paths_in(options))):
            self.version = run_version(options, built_in or built_in_version())

    def load(self, on_compiling: OnCompiling = None) -> Annotator:
        if self._annotator is None:
            collect_rarely()
            self._annotator = Annotator(progress=on_compiling, **self.options)
        return self._annotator

    def text_of(self, path: Path) -> Text:
        return self._tokenizer.text_of(path)

    @cached_property
    def _tokenizer(self) -> Annotator:
        if self.version is None:  # an option's pipe can be read only once
            return self.load()
        options: Options = {**self.options, "stop_after": "tokenize", "parse": None}
        return Annotator(**options)

    def do(
        self, task: Task, on_tokens: OnTokens = None, on_compiling: OnCompiling = None
    ) -> Outcome:
        """Raises only what would go wrong for every file."""
        collect_between_files()
        recipe = self._recipe(task)
        if task.folder and recipe and not task.force:
            report = up_to_date.recall(
                task.job.path, task.folder, task.outputs(task.folder), recipe
            )
            if report:
                return Outcome(report, skipped=True)
        annotator = self.load(on_compiling)
        try:
            report = _annotate(annotator, task, on_tokens)
        except GncError as error:
            return Outcome(error)
        except OSError:
            raise  # standard output, or the disk that holds it back, is closed or full
        except Exception as error:  # a bug of ours must not cost the rest of a night's run
            cause = f"internal error, please report it: {error!r}"
            return Outcome(InputError(task.job.path, None, cause))
        # Else the input changed while it was read.
        if task.folder and recipe and recipe == self._recipe(task):
            up_to_date.remember(report, task.folder, recipe)
        return Outcome(report)

    def _recipe(self, task: Task) -> str | None:
        """A hash of all that the outputs depend on, if that can be known."""
        source = task.job.path
        if task.folder and self.version and is_stored(source):
            with suppress(OSError, InputError):
                about = [self.version, task.format, source.name, task.job.id, checksum(source)]
                return digest([*about, *task.job.corrections()])
        return None


def _annotate(annotator: Annotator, task: Task, on_tokens: OnTokens) -> Report:
    if task.folder:
        return annotator.write_job(task.job, task.folder, task.format, on_tokens)
    if task.spool is None:
        return annotator.print_job(task.job, sys.stdout, task.format)
    try:
        with task.spool.open("r+", encoding="utf-8", errors="backslashreplace", newline="") as file:
            file.truncate()  # a worker that died may have begun
            return annotator.print_job(task.job, file, task.format)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(task.spool.parent)) from None
