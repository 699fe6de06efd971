"""What every command shares: UTF-8 streams, and errors without tracebacks."""

import io
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from gnc_annotate.core.errors import GncError


class _InUtf8(click.Command):
    """Under a locale such as C, Python would garble the Georgian in arguments and file names."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.context_settings.setdefault("help_option_names", ["-h", "--help"])

    def main(self, args: Sequence[str] | None = None, *rest: Any, **options: Any) -> Any:
        is_program = args is None and "utf8" not in sys._xoptions
        if is_program and os.name == "posix" and sys.getfilesystemencoding() != "utf-8":
            with suppress(OSError):
                os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
        return super().main(args, *rest, **options)


class Command(_InUtf8):
    """Reports a user's error in one message, with exit status 1."""

    def invoke(self, ctx: click.Context) -> Any:
        # Georgian must get through whatever the locale is.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except GncError as error:
            click.echo(str(error), err=True)
            ctx.exit(1)


class Group(_InUtf8, click.Group):
    command_class = Command


corrections_option = click.option(
    "--corrections",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="The file of corrections. DIR remembers it.  [default: DIR/corrections.tsv]",
)


def warn_of(warnings: Iterable[object]) -> None:
    for warning in warnings:
        click.echo(f"warning: {warning}", err=True)
