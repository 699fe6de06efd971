"""The `gnc` command."""

from importlib import import_module

import click

from gnc_annotate.cli.base import Group
from gnc_annotate.core.version import __version__

# Each is a click command of the same name in the module of that name, imported only when called.
COMMANDS = (
    "annotate",
    "lookup",
    "generate",
    "paradigm",
    "lexicon",
    "cg",
    "explain",
    "rules",
    "review",
    "eval",
    "train",
)


class _LazyGroup(Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"{__package__}.{cmd_name}"), cmd_name)
        return command


@click.group(cls=_LazyGroup)
@click.version_option(__version__)
def gnc() -> None:
    """Analyse Georgian: annotate documents, look up words, and work on the lexicon and rules."""
