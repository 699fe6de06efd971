"""Real processes: any number of them gives the same, and their deaths lose nothing."""

import os
import resource
import signal
import subprocess
from pathlib import Path

import pytest

from gnc_annotate.batch import run
from gnc_annotate.corpus.jobs import Job

SAMPLES = str(Path(__file__).parents[2] / "sample_corpus")
LONG = "წვიმს და თოვს.\n\n" * 1000
HELD = LONG + "HOLD"


def hold_one_file(rig, *arguments):
    """A run that has finished b.txt, and stands in the middle of a.txt. Also who holds it."""
    rig.write(a=HELD, b="ქრის")
    rig.gate.touch()
    process = rig.start("in", *arguments)
    (holder,) = rig.wait_for(lambda: rig.marks("held"))
    if arguments == ("-j", "2"):
        records = Path("annotated/.gnc-annotate")
        rig.wait_for(lambda: [p for p in records.glob("*.json") if p.stem != "documents"])
    return process, holder


def visible():
    return sorted(path.name for path in Path("annotated").glob("[!.]*"))


def test_all_stages_give_the_same_bytes_with_workers(rig):
    one = rig.run_here(SAMPLES, "--trace", "-j", "1", "-o", "one", stop=None)
    two = rig.run_here(SAMPLES, "--trace", "-j", "2", "-o", "two", stop=None)
    assert b"<w lemma=" in b"".join(rig.contents("one").values())
    assert rig.contents("two") == rig.contents("one")
    assert two.stderr.splitlines()[-1] == one.stderr.splitlines()[-1].replace("one", "two")


def test_standard_output_keeps_its_order_with_a_pipe_and_a_bad_file(rig):
    rig.write(a=LONG, b="", **{f"c{n:02}": f"და {n}" for n in range(12)})
    arguments = ("in/c11.txt", "/dev/stdin", "in", "--format", "cg", "-o", "-", "-j", "2")
    result = rig.finish(rig.start(*arguments, stdin=subprocess.PIPE), "ქრის")
    long = '"<წვიმს>"\n"<და>"\n"<თოვს>"\n"<.>"\n\n' * 1000
    numbers = "".join(f'"<და>"\n"<{n}>"\n\n' for n in range(11))
    assert result.stdout == '"<და>"\n"<11>"\n\n"<ქრის>"\n\n' + long + numbers
    assert (result.returncode, result.stderr) == (1, "in/b.txt:1: the file is empty\n")
    assert rig.drafts() == []


@pytest.mark.parametrize(
    ("sizes", "asked", "workers"),
    [([10**7], 8, 1), ([1, 1, 1], 8, 3), ([1, 1, 1], None, 1), ([10**6] * 9, None, 4)],
)
def test_how_many_workers(rig, monkeypatch, sizes, asked, workers):
    monkeypatch.setattr(run, "usable_cores", lambda: 4)
    jobs = [Job(Path(f"{number}.txt"), "") for number in range(len(sizes))]
    for job, size in zip(jobs, sizes, strict=True):
        with job.path.open("wb") as file:
            file.truncate(size)
    assert run.count_workers(jobs, asked) == workers


@pytest.mark.parametrize(("quota", "cores"), [("max 100000", 8), ("150000 100000", 2)])
def test_a_containers_quota_limits_the_cores(tmp_path, monkeypatch, quota, cores):
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: range(8), raising=False)
    monkeypatch.setattr(run, "_CPU_QUOTA", tmp_path / "cpu.max")
    (tmp_path / "cpu.max").write_text(quota)
    assert run.usable_cores() == cores


def test_a_fault_in_the_options_is_told_once(rig):
    rig.write(a="წვიმს", b="თოვს", c="ქრის")
    Path("mine.txt").write_text("\nnonsense")
    result = rig.run("in", "-j", "2", "--elements", "mine.txt")
    (message,) = result.stderr.splitlines()
    assert (result.returncode, message.split()[0]) == (1, "mine.txt:2:")


def test_a_killed_workers_file_is_tried_again(rig):
    process, worker = hold_one_file(rig, "-j", "2")
    assert worker != process.pid
    os.kill(worker, signal.SIGKILL)
    rig.gate.unlink()
    result = rig.finish(process)
    assert result.returncode == 0
    assert result.stderr.splitlines()[0] == "warning: in/a.txt: its worker died; trying again"
    assert rig.contents() == rig.clean_result()


def test_a_file_that_kills_every_worker_fails_alone(rig):
    rig.write(a="წვიმს", b=LONG + "DIE", c="ქრის")
    result = rig.run("in", "-j", "2", "--format", "cg")
    assert result.returncode == 1
    assert "in/b.txt: its worker died each time" in result.stderr
    assert result.stderr.endswith("1 failed: in/b.txt\n")
    assert (visible(), rig.drafts()) == (["a.cg", "c.cg"], [])
    printed = rig.run("in", "-j", "2", "--format", "cg", "-o", "-")
    assert (printed.returncode, printed.stdout) == (1, '"<წვიმს>"\n\n"<ქრის>"\n\n')


@pytest.mark.parametrize(("workers", "done"), [("1", []), ("2", ["b.ann.xml", "b.tok.xml"])])
def test_ctrl_c_leaves_only_whole_files(rig, workers, done):
    process, _ = hold_one_file(rig, "-j", workers)
    os.killpg(process.pid, signal.SIGINT)
    result = rig.finish(process)
    assert (result.returncode, result.stderr.strip()) == (1, "Aborted!")
    assert (visible(), rig.drafts()) == (done, [])


def test_after_kill_9_the_workers_end_and_the_next_run_finishes(rig):
    process, _ = hold_one_file(rig, "-j", "2")
    process.kill()
    rig.finish(process)
    assert (visible(), len(rig.drafts())) == (["b.ann.xml", "b.tok.xml"], 2)
    assert "Annotated 1 of 2 files into annotated, skipped 1" in rig.run_here("in").stderr
    assert rig.contents() == rig.clean_result()


def test_a_second_run_leaves_a_running_ones_drafts(rig):
    process, _ = hold_one_file(rig, "-j", "1")
    drafts = rig.drafts()
    assert rig.run_here("in", "--no-ner").exit_code == 0
    assert rig.drafts() == drafts != []
    rig.gate.unlink()
    assert rig.finish(process).returncode == 0
    assert rig.contents() == rig.clean_result()


def test_a_full_disk_keeps_the_old_output_and_the_next_run_finishes(rig):
    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    rig.write(a="ძველი")
    rig.run_here("in")
    old = {name: data for name, data in rig.contents().items() if "documents" not in name}
    rig.write(a=LONG, b="ქრის")
    result = rig.run("in", "-j", "2", preexec_fn=little_room)
    assert result.returncode == 1
    assert result.stderr.startswith("in/a.txt: cannot write to annotated: File too large\n")
    assert (old.items() <= rig.contents().items(), rig.drafts()) == (True, [])
    assert "Annotated 1 of 2 files into annotated, skipped 1" in rig.run_here("in").stderr
    assert rig.contents() == rig.clean_result()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no /dev/full")
def test_a_full_standard_output_ends_the_run(rig):
    rig.write(a=LONG, b=LONG)
    with Path("/dev/full").open("w") as full:
        result = rig.run("in", "-j", "2", "--format", "cg", "-o", "-", stdout=full)
    assert result.stderr == "cannot write to standard output: No space left on device\n"
    assert (result.returncode, rig.drafts()) == (1, [])
