"""Keeps compiled lexicons on the disk between runs."""

import contextlib
import fcntl
import json
import os
import stat
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

import pynini
from platformdirs import user_cache_path

from gnc_annotate.core.atomic_files import draft_in, remove_abandoned_drafts, write_bytes_atomically
from gnc_annotate.core.datafiles import files_under, fingerprint
from gnc_annotate.morph.compiled import Compiled, Rule
from gnc_annotate.morph.compiled.arc_tables import TABLES
from gnc_annotate.morph.lexicon.sources import Sources

CACHE_VARIABLE = "GNC_CACHE_DIR"
_PYNINI_VERSION = vars(pynini)["__version__"]  # its type stubs leave the name out
_MOST_CACHED = 16
_LONGEST_WAIT = 180.0  # seconds, for a process that is compiling and may have been suspended


def load_or_compile(sources: Sources, version: str, progress: Callable[[str], None]) -> Compiled:
    """The cache is only a convenience: when it cannot be read or written, compile and go on."""
    compiler = fingerprint(files_under(Path(__file__).parent, ".py"))
    name = f"{sources.variety.name}-{version}-{compiler}-{_PYNINI_VERSION}.zip"
    folder = Path(os.environ.get(CACHE_VARIABLE) or user_cache_path("gnc-annotate"))
    if compiled := _cached(folder / name):
        return compiled
    if not _is_writable(folder):
        folder = _spare_folder() or folder
        if compiled := _cached(folder / name):
            return compiled
    with _turn_to_compile(folder / f".{name}.lock", progress):
        if compiled := _cached(folder / name):
            return compiled

        from gnc_annotate.morph.compiler.lexicon import compile_lexicon  # most runs never need it

        compiled = compile_lexicon(sources, progress)
        # The sources may have been edited meanwhile, and then the name would be a lie.
        if sources.version() == version:
            with contextlib.suppress(OSError):
                _write(compiled, folder / name)
                _tidy(folder)
    return compiled


def _is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with draft_in(folder) as probe:
            probe.write(b"room")
            probe.flush()
    except OSError:
        return False
    return True


def _spare_folder() -> Path | None:
    """For a read-only or full home, so that not every run and every worker has to compile."""
    with contextlib.suppress(OSError):
        folder = Path(tempfile.gettempdir(), f"gnc-annotate-cache-{os.getuid()}")
        folder.mkdir(mode=0o700, exist_ok=True)
        status = folder.lstat()  # anyone may have made it before us
        if status.st_uid == os.getuid() and status.st_mode & ~0o7700 == stat.S_IFDIR:
            return folder
    return None


@contextlib.contextmanager
def _turn_to_compile(lock: Path, progress: Callable[[str], None]) -> Iterator[None]:
    """Spares processes that start together the same work. Without the lock all is still safe."""
    with contextlib.ExitStack() as stack:
        with contextlib.suppress(OSError):
            file = stack.enter_context(lock.open("ab"))
            deadline = time.monotonic() + _LONGEST_WAIT
            while time.monotonic() < deadline:
                with contextlib.suppress(BlockingIOError):
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    break
                progress("waiting for another run that is at it")
                time.sleep(0.2)
        try:
            yield
        finally:
            with contextlib.suppress(OSError):
                lock.unlink()


def _cached(path: Path) -> Compiled | None:
    try:
        return _read(path)
    except Exception:  # zipfile has many errors for a damaged header, and each means the same
        return None


def _read(path: Path) -> Compiled:
    with zipfile.ZipFile(path) as archive:  # checks each member against its checksum
        needs, tag_names, analogies, spelling_tables = json.loads(archive.read("tables.json"))
        words, morphs = archive.read("words.fst"), archive.read("morphs.txt")
        arcs = tuple(archive.read(f"{n}.arcs") for n in range(TABLES + spelling_tables))
        rules = [
            Rule(pynini.Fst.read_from_string(archive.read(f"{number}.fst")), need)
            for number, need in enumerate(needs)
        ]
    with contextlib.suppress(OSError):
        path.touch()
    return Compiled(words, arcs[:TABLES], arcs[TABLES:], rules, morphs, tag_names, analogies)


def _write(compiled: Compiled, path: Path) -> None:
    with write_bytes_atomically([path]) as (draft,), zipfile.ZipFile(draft, "w") as archive:
        rules, needs = zip(*compiled.tag_rules, strict=True)
        for number, fst in enumerate(rules):
            archive.writestr(f"{number}.fst", fst.write_to_string())
        for number, table in enumerate(compiled.word_arcs + compiled.spelling_arcs):
            archive.writestr(f"{number}.arcs", table)
        archive.writestr("words.fst", compiled.words)
        archive.writestr("morphs.txt", compiled.morphs)
        tables = [needs, compiled.tag_names, compiled.analogies, len(compiled.spelling_arcs)]
        archive.writestr("tables.json", json.dumps(tables, ensure_ascii=False))


def _tidy(folder: Path) -> None:
    remove_abandoned_drafts(folder)
    ours = folder.glob(f"*-{'?' * 16}-{'?' * 16}-*.zip")
    for path in sorted(ours, key=lambda path: path.stat().st_mtime)[:-_MOST_CACHED]:
        path.unlink()
