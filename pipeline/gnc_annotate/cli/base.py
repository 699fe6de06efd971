"""What every command shares: UTF-8 streams, and errors without tracebacks."""

import io
import sys
from typing import Any

import click

from gnc_annotate.errors import GncError


class Command(click.Command):
    """Reports a user's error in one message, with exit status 1."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.context_settings.setdefault("help_option_names", ["-h", "--help"])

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


class Group(click.Group):
    command_class = Command
