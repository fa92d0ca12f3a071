"""The one warm `ddnet batch` process of this Python process."""

from __future__ import annotations

import atexit
import contextlib
import errno
import json
import os
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import Any

from ._remarks import DdnetError, log


def _launcher() -> str:
    bundled = Path(__file__).with_name("image") / "bin" / "ddnet"
    bundled = bundled.with_suffix(".cmd" if os.name == "nt" else "")
    chosen = os.environ.get("DDNET") or (str(bundled) if bundled.exists() else "ddnet")
    found = shutil.which(chosen)
    if found is None:
        raise DdnetError(
            f"cannot run {chosen}; set DDNET to its launcher, put that on the path, "
            "or install the wheel that clients/build makes, which holds it"
        )
    return found


def _setting() -> tuple[str, str, str]:
    """Relative file names mean the caller's folder, so a change of it needs a new process."""
    return _launcher(), os.getcwd(), os.environ.get("DDNET_JAVA_OPTIONS", "")


class _Ended(DdnetError):
    """The process ended without an answer."""


class _Batch:
    def __init__(self, setting: tuple[str, str, str]) -> None:
        self.setting = setting
        self.errors = tempfile.TemporaryFile(buffering=0)
        # In a session of its own, it is spared a Ctrl-C that is meant for something else.
        self.process = subprocess.Popen(
            [setting[0], "batch", f"--parent={os.getpid()}"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.errors,
            start_new_session=True,
        )

    def ask(self, words: list[str]) -> Any:
        assert self.process.stdin and self.process.stdout
        try:
            self.process.stdin.write(json.dumps(words).encode() + b"\n")
            self.process.stdin.flush()
        except OSError as failure:
            # Any other, such as the TimeoutError of an alarm, is the caller's.
            if failure.errno not in (errno.EPIPE, errno.EINVAL):
                raise
        said = b""
        for line in iter(self.process.stdout.readline, b""):
            if line.startswith(b'{"status"') and line.endswith(b"\n"):
                if said := said + self._errors():
                    log.warning("%s", said.decode(errors="replace").strip())
                return json.loads(line)
            said += line
        status = self.process.wait()
        how = f"was ended by signal {-status}" if status < 0 else f"ended with status {status}"
        last = (said + self._errors()).decode(errors="replace").strip()[-1000:]
        raise _Ended(f"{self.setting[0]} {how}" + (f": {last}" if last else ", and gave no reason"))

    def _errors(self) -> bytes:
        """Takes what Java itself has said."""
        self.errors.seek(0)
        said = self.errors.read()
        self.errors.seek(0)
        self.errors.truncate()
        return said

    def stop(self) -> None:
        with self.errors, contextlib.suppress(BrokenPipeError), self.process:
            self.process.terminate()


_lock = threading.RLock()
_batch: _Batch | None = None
_inherited: list[_Batch] = []


def ask(words: list[str]) -> Any:
    """Returns the answer to a command. A process that has died since the last one is replaced."""
    global _batch
    with _lock:
        setting = _setting()
        used = _batch is not None and _batch.setting == setting
        if _batch is None or not used:
            stop()
            _batch = _Batch(setting)
        try:
            return _batch.ask(words)
        except BaseException as failure:
            # Its answer would otherwise be taken for that of the next command.
            stopped = _batch is None
            stop()
            if stopped or not (used and isinstance(failure, _Ended)):
                raise
        return ask(words)


def stop() -> None:
    """Ends the ddnet process, to free its memory. The next call starts another."""
    global _batch
    batch, _batch = _batch, None
    if batch is not None:
        batch.stop()


def _after_fork() -> None:
    """Leaves the parent's process to the parent, without holding its input open."""
    global _batch, _lock
    if _batch and _batch.process.stdin:
        with open(os.devnull, "wb") as nothing:
            os.dup2(nothing.fileno(), _batch.process.stdin.fileno())
        _inherited.append(_batch)
    _batch, _lock = None, threading.RLock()


atexit.register(stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
