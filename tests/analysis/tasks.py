"""Tasks for other processes, which import them from here."""

import os
from pathlib import Path

from scplan_xl.solvers.budget import Budget


def fine(stop):
    return os.getpid()


def raises(stop):
    raise ValueError("no good")


def dies(stop):
    os._exit(1)


def waits(marker, stop):
    Path(marker).touch()
    return "stopped" if stop.wait(120) else "never stopped"


def threads(stop):
    return Budget(0).threads
