"""However a run ends, no solver process and no temporary file stays behind."""

import errno
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pulp
import pytest
from pytest import approx

from scplan_xl.solvers.backends import cbc
from tests.solvers.test_search import BEST, SET_UPS, plan
from tests.support import write_book

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and a shell")

# The command, with a script for CBC and a note of every process that it starts.
COMMAND = """
import subprocess, sys
from scplan_xl import cli
from scplan_xl.solvers.backends import cbc

script, notes = sys.argv.pop(1), sys.argv.pop(1)
cbc.executable = lambda: script

class Noted(subprocess.Popen):
    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        with open(notes, "a") as file:
            print(self.pid, file=file)

subprocess.Popen = Noted
cli.main()
"""


@pytest.fixture
def temporary(tmp_path, monkeypatch):
    folder = tmp_path / "Données d'été & 计划"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def eventually(condition):
    deadline = time.time() + 120
    while not condition():
        assert time.time() < deadline
        time.sleep(0.05)


def is_running(pid):
    try:
        os.kill(pid, 0)
        return not Path("/proc").is_dir() or "zombie" not in Path(f"/proc/{pid}/status").read_text()
    except (ProcessLookupError, FileNotFoundError):
        return False


def test_cbc_works_in_a_temporary_folder_with_spaces_and_accents(temporary):
    outcome = plan(solver="cbc")
    assert (outcome.status, outcome.objective, outcome.notes) == ("optimal", approx(BEST), ())
    assert not list(temporary.iterdir())


@posix
@pytest.mark.parametrize(
    "code", ["echo half > status.txt; kill -s KILL $$", "echo Optimal > status.txt; : > values.bin", None]
)
def test_a_cbc_that_crashes_or_is_missing_leaves_no_file(code, temporary, tmp_path, monkeypatch):
    script = tmp_path / "cbc"
    if code:
        script.write_text(f"#!/bin/sh\n{code}\n")
        script.chmod(0o755)
    monkeypatch.setattr(cbc, "executable", lambda: str(script))
    outcome = plan()
    assert outcome.objective == approx(BEST)
    assert outcome.notes[0].endswith("HiGHS was used instead.")
    assert not list(temporary.iterdir())


def test_a_full_disk_is_named_and_highs_takes_over(temporary, monkeypatch):
    def fill(problem, path):
        Path(path).write_text("NAME")
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(pulp.LpProblem, "writeMPS", fill)
    outcome = plan()
    assert outcome.objective == approx(BEST)
    assert f"{temporary} is full" in outcome.notes[0]
    assert not list(temporary.iterdir())


@posix
@pytest.mark.parametrize("name", ["SIGTERM", "SIGKILL"])
def test_a_killed_run_takes_its_solvers_and_files_with_it(name, temporary, tmp_path):
    script, notes = tmp_path / "cbc", tmp_path / "started"
    script.write_text("#!/bin/sh\ntrap '' INT TERM; exec sleep 600\n")
    script.chmod(0o755)
    notes.touch()
    book = write_book(tmp_path / "Plan.xlsx", (1, 1), **SET_UPS)
    before = book.read_bytes()
    command = [sys.executable, "-c", COMMAND, script, notes, "optimize", book, "--time-limit", "600"]
    with subprocess.Popen(command, env=os.environ | {"TMPDIR": str(temporary)}, stdout=subprocess.DEVNULL) as run:
        try:
            eventually(lambda: len(notes.read_text().split()) >= 3)  # CBC, its guard and a heuristic
            assert list(temporary.iterdir())
        finally:
            run.send_signal(getattr(signal, name))
    eventually(lambda: not any(is_running(int(pid)) for pid in notes.read_text().split()))
    assert not list(temporary.iterdir())
    assert book.read_bytes() == before
