"""The one warm `ddnet batch` process of this Python process."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import re
import shutil
import subprocess
import sys
import threading
import warnings
from pathlib import Path


class DdnetError(ValueError):
    """ddnet refused the model, the data or an option."""


class DdnetWarning(UserWarning):
    """ddnet had to assume something, or doubts a result."""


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


class _Worker:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.process: subprocess.Popen[bytes] | None = None
        self.started_as: tuple[str | None, ...] = ()

    def ask(self, words: list[str]) -> bytes:
        """Returns the line that answers a command, or nothing if the process has died."""
        # Relative file names mean the caller's folder, so a change of it needs a new process.
        setting = (_launcher(), os.getcwd(), os.environ.get("DDNET_JAVA_OPTIONS"))
        if self.process is None or setting != self.started_as:
            self.stop()
            # In a session of its own, it is spared a Ctrl-C that is meant for something else.
            self.process = subprocess.Popen(
                [setting[0], "batch"], stdin=-1, stdout=-1, start_new_session=True
            )
            self.started_as = setting
        assert self.process.stdin and self.process.stdout
        answer = b""
        try:
            with contextlib.suppress(OSError):
                self.process.stdin.write(json.dumps(words).encode() + b"\n")
                self.process.stdin.flush()
                answer = self.process.stdout.readline()
        finally:
            if not answer.endswith(b"\n"):
                self.stop()
        return answer if self.process else b""

    def stop(self) -> None:
        process, self.process = self.process, None
        if process is not None:
            with contextlib.suppress(OSError), process:
                process.terminate()


_worker = _Worker()
_inherited: list[_Worker] = []


def _after_fork() -> None:
    """Leaves the parent's process to the parent, without holding its input open."""
    global _worker
    if _worker.process and _worker.process.stdin:
        with open(os.devnull, "wb") as nothing:
            os.dup2(nothing.fileno(), _worker.process.stdin.fileno())
    _inherited.append(_worker)
    _worker = _Worker()


def stop() -> None:
    """Ends the ddnet process, to free its memory. The next call starts another."""
    _worker.stop()


def run(words: list[str], folder: str) -> str:
    """Runs a command on files in a folder, and returns its output."""
    with _worker.lock:
        line = _worker.ask(words) or _worker.ask(words)
    if not line:
        raise DdnetError(f"{_launcher()} ended without an answer; it must be ddnet 1.2 or later")
    answer = json.loads(line)
    messages = answer["messages"].replace(folder + os.sep, "").splitlines()
    for message in messages:
        if message.startswith("warning: "):
            warnings.warn(message.partition(" ")[2], DdnetWarning, _depth())
    if answer["status"]:
        raise DdnetError(re.sub("^error: ", "", "".join(messages[-1:])))
    return str(answer["output"])


def _depth() -> int:
    """Returns the stack level of the first caller outside this package."""
    frame, depth = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    return depth


atexit.register(stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
