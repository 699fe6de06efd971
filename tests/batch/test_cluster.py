"""`--scheduler`, against a real Dask scheduler and workers on the loopback address."""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from gnc_annotate.core.errors import GncError
from gnc_annotate.corpus.jobs import Job

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


@pytest.fixture
def cluster():
    pytest.importorskip("distributed", reason="the dask extra is not installed")
    from gnc_annotate.batch import cluster

    return cluster


def start_cluster(rig, workers):
    def address():
        with suppress(OSError, ValueError):
            return json.loads(Path("scheduler.json").read_text())["address"]

    file = ("--scheduler-file", str(rig.folder / "scheduler.json"))
    options = (*LOOPBACK, *file, "--port", "0")
    scheduler = rig.python("-m", "distributed.cli.dask_scheduler", *options, **QUIET)
    rigged = str(Path(__file__).with_name("rigged.py"))
    options = (*LOOPBACK, *file, "--no-nanny", "--nthreads", "1", "--preload", rigged)
    for _ in range(workers):  # in another folder, as they would be on another machine
        rig.python("-m", "distributed.cli.dask_worker", *options, cwd="tmp", **QUIET)
    return scheduler, rig.wait_for(address)


def test_a_cluster_that_loses_a_worker_and_then_its_scheduler(rig, cluster):
    held = "წვიმს და თოვს.\n\n" * 1000 + "HOLD"
    rig.write(a=held, b=held, c="ქრის", d="")
    Path("mine.txt").write_text("skip: q")
    scheduler, address = start_cluster(rig, workers=2)
    arguments = ("in", "--elements", "mine.txt", "--scheduler", address)

    rig.gate.touch()
    process = rig.start(*arguments)
    rig.wait_for(lambda: len(rig.marks("held")) == 2)
    os.kill(rig.marks("held")[0], signal.SIGKILL)
    rig.gate.unlink()
    result = rig.finish(process)
    assert result.returncode == 1
    assert result.stderr.splitlines()[-3:] == [
        "in/d.txt:1: the file is empty",
        "Annotated 3 of 4 files into annotated (sentences: 2,003, tokens: 8,003)",
        "1 failed: in/d.txt",
    ]
    assert rig.contents() == rig.clean_result("--elements", "mine.txt")

    rig.write(d=held)
    rig.gate.touch()
    for mark in rig.folder.glob("held-*"):
        mark.unlink()
    rig.environment["DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT"] = "5s"
    process = rig.start(*arguments)
    rig.wait_for(lambda: rig.marks("held"))
    scheduler.kill()
    result = rig.finish(process)
    assert result.returncode == 1
    assert result.stderr.splitlines()[-1].startswith(f"lost the Dask scheduler at {address}")


@pytest.mark.parametrize(
    ("marker", "message"),
    [("absent", "does not share the folder"), ("in", "has another gnc-annotate, lexicon")],
)
def test_a_worker_that_does_not_share_our_files_says_so(rig, cluster, marker, message):
    task = cluster.Task(Job(Path("in/a.txt"), "a"), "tei", Path("annotated"))
    with pytest.raises(GncError, match=message):
        cluster._Call(task, rig.folder, {}, "our version", rig.folder / marker)()


def test_an_address_that_is_none(rig, cluster):
    rig.write(a="წვიმს")
    result = rig.run_here("in", "--scheduler", "tcp://127.0.0.1:port")
    assert result.exit_code == 1
    assert result.stderr.startswith("cannot reach a Dask scheduler at tcp://127.0.0.1:port: ")


def test_without_dask_the_extra_is_named(rig, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    result = rig.run_here("in", "--scheduler", "tcp://127.0.0.1:1")
    assert result.exit_code == 2
    assert "--scheduler needs Dask: pip install 'gnc-annotate[dask]'" in result.stderr
