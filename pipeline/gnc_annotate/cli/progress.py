"""Progress on standard error. rich is slow to import, so it is imported only to be shown."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, NamedTuple

import click

if TYPE_CHECKING:
    from rich.progress import Progress, ProgressColumn

_COMPILING = "Compiling the lexicon (once; the result is cached)"


class FileProgress(NamedTuple):
    file_done: Callable[[], None]
    add_tokens: Callable[[int], None] | None
    say: Callable[[str], None]  # a line that stays above the bar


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


@contextmanager
def file_progress(files: int, wanted: bool = True) -> Iterator[FileProgress]:
    """A bar over the files, if standard error is a terminal."""
    if not (wanted and sys.stderr.isatty()):
        yield FileProgress(lambda: None, None, lambda line: click.echo(line, err=True))
        return
    from rich.progress import BarColumn, MofNCompleteColumn, TextColumn

    counts = TextColumn("files, {task.fields[tokens]:,} tokens")
    with _display(BarColumn(), MofNCompleteColumn(), counts) as display:
        task = display.add_task("", total=files, tokens=0)
        fields = display.tasks[0].fields

        def add_tokens(count: int) -> None:
            fields["tokens"] += count

        def say(line: str) -> None:
            display.console.out(line, highlight=False)

        yield FileProgress(lambda: display.advance(task), add_tokens, say)


def _start_compiling(stack: ExitStack) -> Callable[[str], None]:
    if not sys.stderr.isatty():
        click.echo(_COMPILING, err=True)
        return lambda name: None
    from rich.progress import SpinnerColumn, TextColumn

    text = TextColumn(_COMPILING + ": {task.description}", markup=False)
    display = stack.enter_context(_display(SpinnerColumn(), text))
    task = display.add_task("", total=None)
    return lambda name: display.update(task, description=name, refresh=True)


def _display(*columns: "ProgressColumn") -> "Progress":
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
