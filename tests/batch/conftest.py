import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest
from click.testing import CliRunner

from gnc_annotate.cli.annotate import annotate

PATIENCE = 120  # seconds; only a failing test waits so long


class Rig:
    """Runs rigged.py in real processes, in a folder of its own."""

    def __init__(self, folder):
        self.folder = folder
        self.gate = folder / "gate"
        self.environment = os.environ | {"RIG": str(folder), "TMPDIR": str(folder / "tmp")}
        self.processes = []
        (folder / "tmp").mkdir()
        Path("in").mkdir()

    def write(self, **texts):
        for name, text in texts.items():
            Path("in", f"{name}.txt").write_text(text, encoding="utf-8")

    def python(self, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
        process = subprocess.Popen(
            [sys.executable, *arguments],
            env=self.environment,
            encoding="utf-8",
            start_new_session=True,
            **options,
        )
        self.processes.append(process)
        return process

    def start(self, *arguments, stop="tokenize", **options):
        script = Path(__file__).with_name("rigged.py")
        return self.python(script, *arguments, "--stop-after", stop, **options)

    def finish(self, process, stdin=None):
        """Returns once the workers have ended too, since they hold the same pipes."""
        stdout, stderr = process.communicate(stdin, timeout=PATIENCE)
        return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)

    def run(self, *arguments, **options):
        return self.finish(self.start(*arguments, **options))

    def run_here(self, *arguments, stop="tokenize"):
        """In the test's own process, which is quicker, and with no faults."""
        stopping = ["--stop-after", stop] if stop else []
        return CliRunner().invoke(annotate, [*arguments, *stopping], catch_exceptions=False)

    def wait_for(self, condition):
        """While the latest process runs."""
        deadline = time.monotonic() + PATIENCE
        while not (found := condition()):
            assert self.processes[-1].poll() is None, self.processes[-1].communicate()
            assert time.monotonic() < deadline
            time.sleep(0.02)
        return found

    def marks(self, kind):
        return [int(path.name.split("-")[1]) for path in self.folder.glob(f"{kind}-*")]

    def contents(self, folder="annotated"):
        """Every file's bytes, records and drafts included."""
        files = (path for path in Path(folder).rglob("*") if path.is_file())
        own_place = str(Path(folder).resolve()).encode()  # the register has it
        return {str(p.relative_to(folder)): p.read_bytes().replace(own_place, b"") for p in files}

    def clean_result(self, *arguments):
        self.run_here("in", "-j", "1", "-o", "clean", *arguments)
        return self.contents("clean")

    def drafts(self):
        return list(self.folder.rglob("*.part"))


@pytest.fixture
def rig(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rig = Rig(tmp_path)
    yield rig
    rig.gate.unlink(missing_ok=True)
    for process in rig.processes:
        if process.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.communicate()
