"""A CG-3 stream in, a CG-3 stream out."""

from collections.abc import Callable, Iterable, Iterator

from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.stream.printer import Printer
from gnc_annotate.cg.stream.reader import StreamReader
from gnc_annotate.cg.stream.windows import cut_windows


def run_stream(
    engine: Engine, text: Iterable[str], warn: Callable[[str], None] = lambda message: None
) -> Iterator[str]:
    """Takes the stream in pieces of any size, and gives it back a window at a time.

    An empty string follows each FLUSH: what came before it should be sent on at once.
    """
    printer = Printer(engine.options)
    items = StreamReader(engine.editor, warn).read(text)
    for window in engine.run(cut_windows(items, engine)):
        yield printer.window(window)
        if window.command == "FLUSH":
            yield ""
        elif window.command == "EXIT":
            warn("EXIT drops the windows that are still in the buffer; put FLUSH before it")
