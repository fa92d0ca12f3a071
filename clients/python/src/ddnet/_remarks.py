"""ddnet's remarks as Python's own exceptions, warnings and log records."""

from __future__ import annotations

import logging
import os
import re
import sys
import warnings
from collections.abc import Mapping
from types import FrameType
from typing import Any, NamedTuple

log = logging.getLogger("ddnet")

# These notes say only what the result shows.
_PLAIN = {"summary", "prior", "saved", "scores", "binned-cells", "adjusted-rows"}

# Nobody sees a log by default, and these notes doubt the fit.
_DOUBTS = {"lost-cases"}


class DdnetError(ValueError):
    """ddnet refused the model, the data or an option."""


class DdnetWarning(UserWarning):
    """ddnet had to assume something, or doubts a result."""


class Remark(NamedTuple):
    """A note, a warning or an error. Its kind, such as "lost-cases", outlasts its wording."""

    severity: str
    kind: str
    text: str


def _literal(value: str) -> str:
    return value if re.fullmatch(r"\d+", value) else repr(value)


def _keyword(flag: str, value: str) -> str:
    name = flag.lstrip("-").replace("-", "_")
    variable, _, setting = value.rpartition("=")
    if name in ("as_is", "learn"):
        return f"{name}=True"
    if variable:
        return f"{name}={{{variable!r}: {_literal(setting)}}}"
    return f"{name}={_literal(value)}" if value else f"`{name}`"


def _spelled(part: Mapping[str, str], usage: bool) -> str:
    if "option" in part:
        return _keyword(part["option"], part["value"])
    if usage:
        # The parser of arguments words its own complaints.
        return re.sub(r"option '(--[a-z-]+)'", lambda m: _keyword(m[1], ""), part["text"])
    return part["text"]


def read(remarks: list[Any], folder: str) -> list[Remark]:
    """Words the remarks of a batch for a caller, who has seen no flags and no files."""
    found = []
    for remark in remarks:
        kind = remark["kind"]
        text = "".join(_spelled(part, kind == "usage") for part in remark["parts"])
        text = text.replace(os.path.join(folder, "data, line"), "data, row")
        text = re.sub(r"(?<=\d)\} bins=\{", ", ", text)
        severity = "warning" if kind in _DOUBTS else remark["severity"]
        if severity != "note" or kind not in _PLAIN:
            found.append(Remark(severity, kind, text.replace(folder + os.sep, "")))
    return found


def _is_ours(frame: FrameType) -> bool:
    return frame.f_globals.get("__name__", "").partition(".")[0] in (__package__, "contextlib")


def tell(remark: Remark) -> None:
    if remark.severity == "error":
        raise DdnetError(remark.text)
    if remark.severity == "note":
        log.info("%s", remark.text)
        return
    frame, depth = sys._getframe(), 1
    while frame.f_back and _is_ours(frame):
        frame, depth = frame.f_back, depth + 1
    warnings.warn(remark.text, DdnetWarning, depth)
