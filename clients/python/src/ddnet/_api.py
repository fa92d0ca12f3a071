"""The functions that fit and answer in one call."""

from __future__ import annotations

import os
from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

from . import _questions
from ._job import Job
from ._options import ArcOptions, FitOptions, QueryOptions, flags

if TYPE_CHECKING:
    from typing_extensions import Unpack

KEEP = "ddnet.model keeps a fit, and its update() adds cases"


def cells(model: Any, data: Any, *options: object, **named: Unpack[FitOptions]) -> pd.DataFrame:
    """Fits a network, and returns a row for each cell, with its count and interval.

    `given` holds a dict of the parents' states.
    """
    job = Job(model, data, flags(options, named))
    job.say_if_refitted(KEEP)
    return _questions.cells(job)


def query(
    model: Any,
    data: Any,
    target: Hashable | list[Hashable],
    *options: object,
    versus: Mapping[Hashable, object] | None = None,
    ahead: int | None = None,
    **named: Unpack[QueryOptions],
) -> pd.DataFrame:
    """Fits a network, and asks it as `Model.query` does.

    Without data, the network's own tables answer; a peer's have no bounds.
    """
    evidence, others = _questions.split(named)
    job = Job(model, data, flags(options, others))
    job.say_if_refitted("to ask it as it is, give None for the data")
    return _questions.query(job, _questions.listed(target), {**evidence, "versus": versus}, ahead)


def validate(
    model: Any,
    data: Any,
    target: Hashable | list[Hashable],
    *options: object,
    as_is: bool | None = None,
    learn: bool = False,
    report: str | os.PathLike[str] | None = None,
    **named: Unpack[ArcOptions],
) -> dict[str, Any]:
    """Cross-validates the prediction of a target, or of each of a list.

    `as_is` tests the network's own tables instead, and is the default for a `Model`. `learn`
    chooses the arcs anew in each fold. `report` names an HTML file for the curves. Returns what
    `ddnet validate --json` prints: under "targets", each one's error, log_loss, brier, auc,
    confusion and calibration.
    """
    tested = hasattr(model, "_structure") and not learn if as_is is None else as_is
    switches = [flag for flag, on in (("--as-is", tested), ("--learn", learn)) if on]
    job = Job(model, data, flags([*options, *switches], named))
    if as_is is None and not learn:
        job.say_if_refitted("as_is=True tests its own tables, and as_is=False its structure")
    return _questions.validate(job, _questions.listed(target), report and os.fspath(report))


def report(
    model: Any,
    data: Any,
    file: str | os.PathLike[str],
    *options: object,
    **named: Unpack[FitOptions],
) -> None:
    """Fits a network, and writes a self-contained HTML page that shows the fit."""
    job = Job(model, data, flags(options, named))
    job.say_if_refitted(KEEP)
    job.fit(f"--report={os.fspath(file)}")
