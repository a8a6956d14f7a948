"""Writes files whole or not at all."""

from __future__ import annotations

import os
import secrets
import stat
import sys
from contextlib import suppress
from itertools import count
from pathlib import Path


def write_atomically(target: Path, content: bytes) -> None:
    """Replaces the file, or the one it links to, and keeps its permissions. On any error it is as it was."""
    target = target.resolve()
    before = target.stat() if target.exists() else None
    temporary = target.with_name(f".scplan-{secrets.token_hex(6)}.tmp")
    try:
        # Private at first, since the file it replaces may be.
        with open(temporary, "xb", opener=lambda path, flags: os.open(path, flags, 0o600 if before else 0o666)) as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if before:
            _copy_permissions(before, temporary)
        temporary.replace(target)
    except BaseException:
        _remove(temporary)
        raise


def write_new(folder: Path, like: Path, content: bytes) -> Path:
    """Writes "Book (plan).xlsx", or "Book (plan 2).xlsx" and so on, never over a file that exists."""
    mode = 0o666
    with suppress(OSError):
        mode = like.stat().st_mode & 0o666 | 0o600  # no more public than the workbook
    numbers = count(2)
    path = folder / f"{like.stem} (plan){like.suffix}"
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
    """The mode is read as well, because the system lets an administrator write anywhere."""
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
