"""Writes files whole or not at all."""

from __future__ import annotations

import os
import secrets
import signal
import stat
import sys
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

_ABANDONED_AFTER = 3600  # seconds; no save takes as long


def write_atomically(target: Path, content: bytes) -> None:
    """Replaces a file, or the one it links to, and keeps its permissions. After an error it is unchanged."""
    write_together({target: content})


def write_together(contents: Mapping[Path, bytes]) -> None:
    """Replaces several files, but none until all their new contents are safely on the disk."""
    temporaries: dict[Path, Path] = {}
    with _termination_deferred():
        try:
            for path, content in contents.items():
                target = path.resolve()
                _remove_abandoned(target.parent)
                temporaries[target] = target.with_name(f".scplan-{secrets.token_hex(6)}.tmp")
                _write_temporary(temporaries[target], target, content)
            for target, temporary in temporaries.items():
                temporary.replace(target)
        except BaseException:
            for temporary in temporaries.values():
                _remove(temporary)
            raise


def _write_temporary(temporary: Path, target: Path, content: bytes) -> None:
    before = target.stat() if target.exists() else None
    # Private at first, since the file it replaces may be.
    with open(temporary, "xb", opener=lambda path, flags: os.open(path, flags, 0o600 if before else 0o666)) as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    if before:
        _copy_permissions(before, temporary)


@contextmanager
def _termination_deferred() -> Iterator[None]:
    """Delays SIGTERM and SIGHUP until the block ends, so that no temporary file is left behind."""
    caught: list[int] = []
    in_main = threading.current_thread() is threading.main_thread()  # only it may set handlers
    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if in_main and hasattr(signal, name)]
    before = {number: handler for number in numbers if (handler := signal.getsignal(number)) is not None}
    for number in before:
        signal.signal(number, lambda number, _: caught.append(number))
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        for number in caught:
            signal.raise_signal(number)


def _remove_abandoned(folder: Path) -> None:
    """Deletes old temporary files that a killed run or a power cut left in the folder."""
    with suppress(OSError):
        for path in folder.glob(f".scplan-{'[0-9a-f]' * 12}.tmp"):
            if time.time() - path.lstat().st_mtime > _ABANDONED_AFTER:
                _remove(path)


def write_new(folder: Path, like: Path, content: bytes) -> Path:
    """Writes "Book (plan).xlsx", or "Book (plan 2).xlsx" and so on, never over a file that exists."""
    mode = 0o666
    with suppress(OSError):
        mode = like.stat().st_mode & 0o666 | 0o600  # no more public than the workbook
    numbers = count(2)
    path = folder / f"{like.stem} (plan){like.suffix}"
    with _termination_deferred():
        while True:
            try:
                path.touch(mode, exist_ok=False)  # claims the name, even against another run
                break
            except FileExistsError:
                path = folder / f"{like.stem} (plan {next(numbers)}){like.suffix}"
        try:
            write_atomically(path, content)
        except BaseException:
            _remove(path)
            raise
    return path


def is_read_only(path: Path) -> bool:
    """Returns whether the path is read-only. The mode counts too, as an administrator may write anywhere."""
    if sys.platform == "win32" and path.is_dir():  # there the flag on a folder only means it has a custom look
        return False
    return not path.stat().st_mode & 0o222 or not os.access(path, os.W_OK)


def _copy_permissions(before: os.stat_result, path: Path) -> None:
    # Some network and memory-stick file systems have neither owners nor modes.
    if sys.platform != "win32":
        for owner, group in ((-1, before.st_gid), (before.st_uid, -1)):  # anyone may keep the group, few the owner
            with suppress(OSError):
                os.chown(path, owner, group)
    with suppress(OSError):
        path.chmod(stat.S_IMODE(before.st_mode))


def _remove(path: Path) -> None:
    with suppress(OSError):
        if sys.platform == "win32":  # which does not delete a read-only file
            path.chmod(stat.S_IWRITE)
        path.unlink()
