"""The functions that need only pandas."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable, Mapping, Sequence
from itertools import product
from typing import TYPE_CHECKING, Any

import pandas as pd

from ._job import Job
from ._options import Options, flags, text

if TYPE_CHECKING:
    from typing_extensions import Unpack


def cells(
    model: Any, data: pd.DataFrame, *options: object, **named: Unpack[Options]
) -> pd.DataFrame:
    """Fits a network, and returns a line for each cell, with its count and interval.

    `given` holds a dict of the parents' states.
    """
    job = Job(model, data, flags(options, named))
    tables = job.tables()
    labels: dict[str, list[Any]] = {"variable": [], "given": [], "state": []}
    numbers: dict[str, list[float]] = {"estimate": [], "count": [], "lower": [], "upper": []}
    for node, table in tables.items():
        parents = job.parents[node]
        for *given, state in product(*(tables[v].states for v in [*parents, node])):
            for column, label in zip(labels.values(), (node, dict(zip(parents, given)), state)):
                column.append(label)
        for column, values in zip(numbers.values(), table[1:]):
            column.extend(values.ravel().tolist())
    return pd.DataFrame({**{k: pd.Series(v, dtype=object) for k, v in labels.items()}, **numbers})


def _listed(target: Hashable | list[Hashable]) -> list[Hashable]:
    return target if isinstance(target, list) else [target]


def query(
    model: Any,
    data: pd.DataFrame | None,
    target: Hashable | list[Hashable],
    *options: object,
    given: Mapping[Hashable, object] | None = None,
    do: Mapping[Hashable, object] | None = None,
    likelihood: Mapping[Hashable, Sequence[float]] | None = None,
    versus: Mapping[Hashable, object] | None = None,
    **named: Unpack[Options],
) -> pd.DataFrame:
    """Fits a network, and returns the distribution of a target, or the joint one of a list.

    `given` observes variables, `do` sets them, and `likelihood` gives soft evidence, a number for
    each state. `versus` asks again with other states for some that are given or set, and adds the
    columns versus, difference and ratio. The index holds the states, and each number has its
    bounds. Without data, the model's own tables answer, and there are none.
    """
    targets = _listed(target)
    words = [f"--target={node}" for node in targets]
    for flag, states in (("given", given), ("do", do), ("versus", versus)):
        words += [f"--{flag}={node}={text(state)}" for node, state in (states or {}).items()]
    for node, values in (likelihood or {}).items():
        words.append(f"--likelihood={node}=" + ",".join(map(str, values)))
    job = Job(model, data, flags(options, named))
    lines = json.loads(job.run("query", "--json", *words))["states"]
    names = [_listed(line.pop("state")) for line in lines]
    frame = pd.json_normalize(lines, sep="_").rename(columns=lambda c: c.replace("_value", ""))
    levels = [[job.state(node, str(n[i])) for n in names] for i, node in enumerate(targets)]
    index = pd.MultiIndex.from_arrays(levels, names=targets)
    frame.index = index if len(targets) > 1 else index.get_level_values(0)
    return frame.astype(float)


def validate(
    model: Any,
    data: pd.DataFrame,
    target: Hashable | list[Hashable],
    *options: object,
    as_is: bool = False,
    report: str | os.PathLike[str] | None = None,
    **named: Unpack[Options],
) -> dict[str, Any]:
    """Cross-validates the prediction of a target, or of each of a list.

    With `as_is`, tests the model's own tables. `report` names an HTML file for the curves. Returns
    what `ddnet validate --json` prints: under "targets", each one's error, log_loss, brier, auc,
    confusion and calibration.
    """
    words = [f"--target={node}" for node in _listed(target)]
    words += [f"--report={os.fspath(report)}"] if report else []
    job = Job(model, data, flags([*options, "--as-is"] if as_is else options, named))
    result: dict[str, Any] = json.loads(job.run("validate", "--json", *words))
    return result


def report(
    model: Any,
    data: pd.DataFrame,
    file: str | os.PathLike[str],
    *options: object,
    **named: Unpack[Options],
) -> None:
    """Fits a network, and writes a self-contained HTML page that shows the fit."""
    Job(model, data, flags(options, named)).run("fit", f"--report={os.fspath(file)}")
