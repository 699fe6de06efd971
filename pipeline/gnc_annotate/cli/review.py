"""`gnc review`"""

import logging
import socket
import sys
import threading
import webbrowser
from collections.abc import Iterator, Sequence
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import click

from gnc_annotate.cli.base import Command, corrections_option, warn_of
from gnc_annotate.core.errors import GncError, InputError
from gnc_annotate.core.gc_tuning import collect_rarely
from gnc_annotate.corpus.corrections_file import choose_file
from gnc_annotate.corpus.register import open_register, read_register

_LOOPBACK = "127.0.0.1"
_USUAL_PORT = 8765


@click.command(cls=Command)
@click.argument(
    "folder", metavar="DIR", type=click.Path(exists=True, file_okay=False, path_type=Path)
)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help=f"The port to listen on; 0 is any.  [default: {_USUAL_PORT}, or any if that is taken]",
)
@corrections_option
@click.option("--no-browser", is_flag=True, help="Only print the page's address.")
def review(folder: Path, port: int | None, corrections: Path | None, no_browser: bool) -> None:
    """Search, read and correct an annotated corpus in the browser.

    DIR is a folder that gnc-annotate has written TEI to. Every later run into DIR applies the
    corrections.
    """
    if not (find_spec("flask") and find_spec("waitress")):
        raise GncError(
            "gnc review needs the `review` extra. In the project's folder, run:"
            " pip install '.[review]'"
        )
    from waitress.server import create_server

    from gnc_annotate.review.app import create_app
    from gnc_annotate.review.corpus import Corpus
    from gnc_annotate.review.documents import SUFFIX

    collect_rarely()
    in_tree = (folder / (name + SUFFIX) for name in read_register(folder).entries)
    if not (any(folder.glob(f"*{SUFFIX}")) or any(map(Path.exists, in_tree))):
        cause = f"no NAME{SUFFIX} here; give a folder that gnc-annotate has written TEI to"
        raise InputError(folder, None, cause)
    with _listen(port) as listener:
        with open_register(folder, save=bool(corrections)) as register:
            choose_file(register, corrections, lambda warning: warn_of([warning]))
        corpus = Corpus(folder, _progress, corrections)
        warn_of(corpus.faults.values())
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # requests are meant to queue
        server = create_server(create_app(corpus), sockets=[listener], threads=1)
        address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}/"
        click.echo(address)
        click.echo(f"Reviewing {len(corpus):,} tokens. Press Ctrl-C to stop.", err=True)
        if not no_browser:  # opening a text browser would not return
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run()


def _listen(port: int | None) -> socket.socket:
    if port is None:
        with suppress(OSError):
            return socket.create_server((_LOOPBACK, _USUAL_PORT))
    try:
        return socket.create_server((_LOOPBACK, port or 0))
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (")[0]
        raise GncError(f"cannot listen on port {port}: {cause}; try another --port") from None


def _progress(names: Sequence[str]) -> Iterator[str]:
    hidden = not sys.stderr.isatty()
    with click.progressbar(names, label="Indexing", file=sys.stderr, hidden=hidden) as bar:
        yield from bar
