"""Fits a pgmpy model's tables with ddnet, and returns them as pgmpy's own.

    fitted = ddnet.fit(model, frame)
    table = ddnet.cells(model, frame, "--level", 0.95)

Further arguments are options of `ddnet fit`. The program is found through
the environment variable DDNET, or else on the path.
"""

from __future__ import annotations

import csv
import json
import os
import subprocess
import tempfile
import warnings
from collections.abc import Hashable
from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd


class DdnetError(ValueError):
    """ddnet refused the model, the data or an option."""


class DdnetWarning(UserWarning):
    """ddnet had to assume something, or doubts a result."""


def fit(model: Any, data: pd.DataFrame, *options: object) -> Any:
    """Returns a copy of a pgmpy network, with ddnet's tables."""
    from pgmpy.factors.discrete import TabularCPD

    tables, states = _run(model, data, options)
    fitted = model.copy()
    fitted.cpds = []
    for node, rows in tables.items():
        parents = list(model.predecessors(node))
        fitted.add_cpds(
            TabularCPD(
                node,
                len(states[node]),
                list(zip(*(row["probabilities"] for row in rows))),
                evidence=parents or None,
                evidence_card=[len(states[p]) for p in parents] or None,
                state_names={v: states[v] for v in [node, *parents]},
            )
        )
    return fitted


def cells(model: Any, data: pd.DataFrame, *options: object) -> pd.DataFrame:
    """Returns a line for each cell, with its count and interval.

    `given` holds a dict of the parents' states.
    """
    tables, states = _run(model, data, options)
    lines = []
    for node, rows in tables.items():
        parents = list(model.predecessors(node))
        for given, row in zip(product(*(states[p] for p in parents)), rows):
            numbers = (row[key] for key in ("probabilities", "counts", "lower", "upper"))
            for cell in zip(states[node], *numbers):
                lines.append((node, dict(zip(parents, given)), *cell))
    columns = ["variable", "given", "state", "estimate", "count", "lower", "upper"]
    frame = pd.DataFrame(lines, columns=columns, dtype=object)
    return frame.astype({column: float for column in columns[3:]})


def _states(model: Any, data: pd.DataFrame, node: Hashable) -> list[Any]:
    """Returns the levels in order, or none if ddnet is to find or bin them."""
    if node in data and isinstance(data[node].dtype, pd.CategoricalDtype):
        return list(data[node].cat.categories)
    for table in getattr(model, "cpds", []):
        # A table that was made without names has only the numbers 0, 1, ...
        known = list(table.state_names[table.variable])
        if table.variable == node and (node not in data or data[node].dropna().isin(known).all()):
            return known
    if node not in data or pd.api.types.is_float_dtype(data[node]):
        return []
    values = data[node].dropna().drop_duplicates().tolist()
    return sorted(values, key=lambda value: (isinstance(value, str), value))


def _text(state: object) -> str:
    return str(state) if str(state).strip() else repr(state)


def _run(
    model: Any, data: pd.DataFrame, options: tuple[object, ...]
) -> tuple[dict[Hashable, list[Any]], dict[Hashable, list[Any]]]:
    """Returns each node's rows, as ddnet's JSON has them, and its states."""
    words = [str(option) for option in options]
    states = {node: _states(model, data, node) for node in model.nodes()}
    # A numeric column that an option cuts into bins must not declare states.
    for flag, value in zip(words, words[1:]):
        for node in states.keys() & set(data.select_dtypes("number")):
            if flag in ("--bins", "--cuts") and value.rpartition("=")[0] in ("", str(node)):
                states[node] = []
    variables = [
        {
            "name": str(node),
            "states": [_text(state) for state in states[node]],
            "parents": [str(parent) for parent in model.predecessors(node)],
        }
        for node in states
    ]
    with tempfile.TemporaryDirectory() as folder:
        network, cases = Path(folder, "model"), Path(folder, "data")
        network.write_text(json.dumps({"variables": variables}), encoding="utf-8")
        _write(data, states, cases)
        program = os.environ.get("DDNET", "ddnet")
        command = [program, "fit", str(network), str(cases), "--separator=,", "-qo", "-", *words]
        try:
            run = subprocess.run(command, capture_output=True, encoding="utf-8")
        except OSError as failure:
            raise DdnetError(f"cannot run {program}; set DDNET to its launcher") from failure
        messages = run.stderr.replace(folder + os.sep, "").splitlines()
    for message in messages:
        if message.startswith("warning: "):
            warnings.warn(message.removeprefix("warning: "), DdnetWarning, stacklevel=3)
    if run.returncode:
        raise DdnetError("".join(messages[-1:]).removeprefix("error: "))
    found = dict(zip(states, json.loads(run.stdout)["variables"]))
    for node in states:
        states[node] = states[node] or [_number(state) for state in found[node]["states"]]
    return {node: found[node]["table"] for node in states}, states


def _number(state: str) -> float | str:
    try:
        return float(state)
    except ValueError:
        return state


def _write(data: pd.DataFrame, states: dict[Hashable, list[Any]], file: Path) -> None:
    columns = []
    for name in data:
        texts = {state: _text(state) for state in states.get(name, [])}
        cases = zip(data[name].astype(object), data[name].isna())
        columns.append(["" if gap else texts[x] if texts else str(x) for x, gap in cases])
    with open(file, "w", newline="", encoding="utf-8") as out:
        csv.writer(out, quoting=csv.QUOTE_ALL).writerows([list(data), *zip(*columns)])
