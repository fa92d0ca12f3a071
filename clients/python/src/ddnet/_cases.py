"""The commands that give a result for each case of a frame."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import numpy as np
import pandas as pd

from ._job import DATA, NETWORK, OUTPUT, Job
from ._states import States


def _index(job: Job) -> Any:
    if job.frame is None:
        raise TypeError("give the cases as a frame of pandas or polars, not None")
    return job.frame.index


def _as_in_frame(job: Job, node: Hashable) -> list[Any]:
    """A file keeps only the names of states, so the frame shows that "1" is a number."""
    states, column = job.states[node], job.column(node)
    if column is None or column.fractional or not all(isinstance(x, str) for x in states.values):
        return states.values
    own = States(column.values)
    like = all(map(states.holds, own.values)) and column.numeric
    return [own.value(x) if like or own.holds(x) else x for x in states.values]


def probabilities(job: Job, target: Hashable) -> pd.DataFrame:
    index = _index(job)
    # The target's column may hold placeholders. Only its earlier steps can be of use.
    job.unseen = [] if "--time" in job.words else [target]
    with job.running("predict", NETWORK, DATA, f"--target={target}", "-o", OUTPUT) as (_, file):
        target = next(node for node in job.parents if str(node) == str(target))
        states = _as_in_frame(job, target)
        size = len(states) * (3 if "--level" in job.words else 1)
        numbers = pd.read_csv(file, usecols=range(2, 2 + size), dtype=float).to_numpy()
    columns = pd.Index(states, name=target, tupleize_cols=False)
    first, bounds = np.hsplit(numbers, [len(states)])
    if "--level" not in job.words:
        return pd.DataFrame(first, index, columns)
    parts = {"probability": first, "lower": bounds[:, 0::2], "upper": bounds[:, 1::2]}
    return pd.concat({k: pd.DataFrame(v, index, columns) for k, v in parts.items()}, axis=1)


def most_probable(chances: pd.DataFrame) -> pd.Series:
    numbers = chances.to_numpy()
    states = pd.Series(chances.columns.take(numbers.argmax(axis=1)), chances.index)
    possible = ~np.isnan(numbers[:, 0])
    return states if possible.all() else states.astype(object).where(possible, None)


def scores(job: Job) -> pd.DataFrame:
    index = _index(job)
    with job.running("score", NETWORK, DATA, "-o", OUTPUT) as (_, file):
        found = pd.read_csv(file, dtype=object, na_filter=False).drop(columns="case")
    nodes = States(job.parents, map(str, job.parents))
    names = list(found["variable"])
    for key in ("state", "expected"):
        cells = list(zip(names, found[key]))
        known = {c: job.states[nodes.in_field(c[0])].in_field(c[1]) for c in set(cells) if c[0]}
        found[key] = pd.Series([known.get(cell) for cell in cells], dtype=object)
    found["variable"] = pd.Series([nodes.in_field(n) if n else None for n in names], dtype=object)
    for key in ("log_probability", "probability"):
        found[key] = [float(field or "nan") for field in found[key]]
    return found.set_axis(index, axis=0)
