"""Questions as flags, and their answers as frames."""

from __future__ import annotations

import json
from collections.abc import Hashable, Mapping
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from ._job import DATA, NETWORK, Job, Table
from ._options import Evidence, is_named, several
from ._remarks import DdnetError


def listed(target: Hashable | list[Hashable]) -> list[Hashable]:
    return target if isinstance(target, list) else [target]


def split(named: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Returns the keywords that are evidence, and the others."""
    evidence = {key: value for key, value in named.items() if key in Evidence.__annotations__}
    return evidence, {key: value for key, value in named.items() if key not in evidence}


def _in_states_order(job: Job, node: Hashable, numbers: Any) -> list[object]:
    if not is_named(numbers) or node not in job.states:
        return several(numbers)
    states = job.states[node] or job.tables()[node].states
    named = {states.name(state): number for state, number in numbers.items()}
    if len(numbers) == len(states) and set(named) == set(states.names):
        return [named[name] for name in states.names]
    if isinstance(getattr(numbers, "index", None), pd.RangeIndex):
        return several(numbers)
    raise DdnetError(
        f"the likelihood of {node!r} names {list(numbers.keys())}; "
        f"give one number for each of {states.values}"
    )


def _evidence(job: Job, evidence: Mapping[str, Any]) -> list[str]:
    words = []
    for flag, settings in evidence.items():
        for node, value in () if settings is None else settings.items():
            if flag == "likelihood":
                texts = [str(number) for number in _in_states_order(job, node, value)]
            else:
                values = several(value) if flag == "among" else [value]
                texts = [job.name(node, x) for x in values]
            words.append(f"--{flag}={node}=" + ",".join(texts))
    return words


def cells(job: Job) -> pd.DataFrame:
    tables = job.tables(bounds=True)
    variables: list[Hashable] = []
    given: list[dict[Hashable, Any]] = []
    states: list[Any] = []
    for node, table in tables.items():
        parents = job.parents[node]
        for row in product(*(tables[parent].states.values for parent in parents)):
            given += [dict(zip(parents, row)) for _ in table.states.values]
        variables += [node] * table.estimate.size
        states += table.states.values * len(table.estimate)
    labels = {"variable": variables, "given": given, "state": states}
    numbers = {
        column: np.concatenate([getattr(table, key).ravel() for table in tables.values()])
        for column, key in zip(("estimate", "count", "lower", "upper"), Table._fields[1:])
    }
    return pd.DataFrame({**{k: pd.Series(v, dtype=object) for k, v in labels.items()}, **numbers})


def query(
    job: Job, targets: list[Hashable], evidence: Mapping[str, Any], ahead: int | None
) -> pd.DataFrame:
    words = [f"--target={node}" for node in targets] + _evidence(job, evidence)
    words += [] if ahead is None else [f"--ahead={ahead}"]
    lines = json.loads(job.run("query", NETWORK, DATA, "--json", *words))["states"]
    names = [several(line.pop("state")) for line in lines]
    levels = []
    for place, node in enumerate(targets):
        states = job.found(node, list(dict.fromkeys(name[place] for name in names)))
        levels.append([states.value(name[place]) for name in names])
    for line in lines:
        for key in ("versus", "difference", "ratio"):
            for part, number in line.pop(key, {}).items():
                line[key if part == "value" else f"{key}_{part}"] = number
    if len(targets) > 1:
        return pd.DataFrame(lines, pd.MultiIndex.from_arrays(levels, names=targets), dtype=float)
    index = pd.Index(levels[0], name=targets[0], tupleize_cols=False)
    return pd.DataFrame(lines, index, dtype=float)


def _frame(job: Job, entries: list[Any], columns: list[str]) -> pd.DataFrame:
    """Keeps the single values of some entries, with the caller's own names for variables."""
    nodes = {str(node): node for node in job.parents}
    for entry in entries:
        for key in entry.keys() & {"variable", "parent", "child"}:
            entry[key] = nodes.get(entry[key], entry[key])
    rows = [{k: v for k, v in entry.items() if not isinstance(v, list)} for entry in entries]
    return pd.DataFrame(rows) if rows else pd.DataFrame(columns=columns)


def sensitivity(job: Job, target: Hashable, evidence: Mapping[str, Any]) -> dict[str, pd.DataFrame]:
    words = [f"--target={target}", *_evidence(job, evidence)]
    found = json.loads(job.run("sensitivity", NETWORK, DATA, "--json", *words))
    nodes = {str(node): node for node in job.parents}
    for row in found["rows"]:
        given = zip((nodes[name] for name in row["parents"]), row["given"])
        row["given"] = {parent: job.states[parent].value(name) for parent, name in given}
    rows = _frame(job, found["rows"], ["variable", "given", "cases", "share"])
    return {"findings": _frame(job, found["findings"], ["variable", "information"]), "rows": rows}


def arcs(job: Job) -> dict[str, pd.DataFrame]:
    found = json.loads(job.run("arcs", NETWORK, DATA, "--json"))
    return {
        key: _frame(job, found[key], ["parent", "child", "gain"]) for key in ("arcs", "missing")
    }


def validate(job: Job, targets: list[Hashable], report: object) -> dict[str, Any]:
    words = [f"--target={node}" for node in targets] + ([f"--report={report}"] if report else [])
    result: dict[str, Any] = json.loads(job.run("validate", NETWORK, DATA, "--json", *words))
    return result


def scores(targets: list[Hashable], validation: Mapping[str, Any]) -> pd.DataFrame:
    """Returns a row for each score of each target."""
    rows = []
    for node, found in zip(targets, validation["targets"]):
        parts = [found, found["standard_errors"], found["baseline"]]
        rows += [[node, key, *(p[key] for p in parts)] for key in ("error", "log_loss", "brier")]
        for x, state in enumerate(found["states"]):
            rows.append([node, f"auc_{state}", *(part["auc"][x] for part in parts)])
    return pd.DataFrame(rows, columns=["target", "score", "value", "standard_error", "baseline"])
