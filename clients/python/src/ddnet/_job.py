"""One command on a structure and a frame."""

from __future__ import annotations

import csv
import io
import json
import re
import tempfile
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from . import _frames, _process
from ._options import text, values_of


class Table(NamedTuple):
    """A fitted table. Its numbers are by row and state, the last parent fastest."""

    states: list[Any]
    estimate: Any
    cases: Any
    lower: Any
    upper: Any


def parents_in(model: Any) -> dict[Hashable, list[Hashable]]:
    if hasattr(model, "predecessors"):
        return {node: list(model.predecessors(node)) for node in model.nodes()}
    if isinstance(model, str):
        if not re.fullmatch(r"\s*(\[[^][]+\]\s*)+", model):
            raise _process.DdnetError(f"{model!r} is no model string, such as '[A][B|A][C|A:B]'")
        nodes = [node.partition("|") for node in re.findall(r"\[([^][]+)\]", model)]
        return {name: [p for p in given.split(":") if p] for name, _, given in nodes}
    edges = list(model) if isinstance(model, Iterable) and not hasattr(model, "nodes") else []
    if not edges or any(isinstance(edge, str) or len(edge) != 2 for edge in edges):
        raise TypeError("give a directed graph, a model string, or (parent, child) pairs")
    parents: dict[Hashable, list[Hashable]] = {node: [] for edge in edges for node in edge}
    for parent, child in edges:
        parents[child].append(parent)
    return parents


class Job:
    def __init__(
        self,
        model: Any,
        data: pd.DataFrame | None,
        words: list[str],
        declared: Mapping[Hashable, list[Any]] | None = None,
    ) -> None:
        self.parents = parents_in(model)
        self.data = data
        self.words = list(words)
        self.cpds = {cpd.variable: cpd for cpd in getattr(model, "cpds", [])}
        self.needs_tables = data is None or "--update" in words or "--as-is" in words
        self.columns = {} if data is None else self._columns(data)
        self.states = {
            node: list((declared or {}).get(node, [])) or self._states(node)
            for node in self.parents
        }
        self._add_orders()
        if data is not None and "--as-is" not in words:
            self._add_latents(getattr(model, "latents", ()))

    def _columns(self, data: pd.DataFrame) -> dict[Hashable, _frames.Column]:
        if data.columns.has_duplicates:
            raise _process.DdnetError("the frame repeats a column's name; rename or drop one")
        # Where a variable has no column of its name, ddnet may find it under another.
        every = "--map" in self.words or any(node not in data for node in self.parents)
        named = {word.lower() for word in self.words}
        return {
            name: _frames.Column(series)
            for name, series in data.items()
            if every or name in self.parents or str(name).lower() in named
        }

    def _known(self, node: Hashable) -> list[Any]:
        return list(self.cpds[node].state_names[node]) if node in self.cpds else []

    def _states(self, node: Hashable) -> list[Any]:
        """Returns the states in order, or none if ddnet is to find or bin them."""
        known, column = self._known(node), self.columns.get(node)
        if column is None or (known and self.needs_tables):
            return known
        cut = {value.rpartition("=")[0] for value in values_of(self.words, "--bins", "--cuts")}
        if column.numeric and cut & {"", str(node)}:
            return []
        if column.categorical:
            return column.values
        # A table that was made without names has only the numbers 0, 1, ...
        if known and set(column.values) <= set(known):
            return known
        if column.fractional:
            return []
        return sorted(column.values, key=lambda value: (isinstance(value, str), value))

    def _add_orders(self) -> None:
        arcs = values_of(self.words, "--raises", "--lowers")
        given = values_of(self.words, "--order")
        for node, column in self.columns.items():
            signed = any(arc.startswith(f"{node}:") or arc.endswith(f":{node}") for arc in arcs)
            if signed and column.ordered and not any(o.startswith(f"{node}=") for o in given):
                self.words += ["--order", f"{node}=" + ",".join(map(text, column.values))]

    def _add_latents(self, latents: Iterable[Hashable]) -> None:
        named = {value.partition("=")[0] for value in values_of(self.words, "--latent")}
        for node in sorted(latents, key=str):
            if str(node) not in named:
                self.states[node] = self.states[node] or [0, 1]
                self.words += ["--latent", str(node)]

    def _variable(self, node: Hashable) -> dict[str, object]:
        parents = self.parents[node]
        variable: dict[str, object] = {
            "name": str(node),
            "states": [text(state) for state in self.states[node]],
            "parents": [str(parent) for parent in parents],
        }
        cpd = self.cpds.get(node)
        family = [*parents, node]
        used = self.needs_tables or {"--prior", "--latent", "--missing"} & set(self.words)
        if not (used and cpd and set(cpd.variables) == set(family)):
            return variable
        if all(set(cpd.state_names[v]) == set(self.states.get(v, [])) for v in family):
            values = np.asarray(cpd.values).transpose([cpd.variables.index(v) for v in family])
            places = [[cpd.state_names[v].index(x) for x in self.states[v]] for v in family]
            variable["table"] = [str(p) for p in values[np.ix_(*places)].ravel().tolist()]
        return variable

    def run(self, command: str, *more: str) -> str:
        with tempfile.TemporaryDirectory() as folder:
            network, cases = Path(folder, "model"), Path(folder, "data")
            network.write_text(json.dumps({"variables": list(map(self._variable, self.parents))}))
            files = [str(network)]
            if self.data is not None:
                _frames.write(cases, self.data.columns, len(self.data), self.columns, self.states)
                files += [str(cases), "--separator=,"]
            return _process.run([command, *files, "-q", *more, *self.words], folder)

    def tables(self) -> dict[Hashable, Table]:
        lines = list(csv.reader(io.StringIO(self.run("fit", "--format=csv"), newline="")))[1:]
        numbers = np.array([[line[3], line[4], line[6], line[7]] for line in lines], float)
        starts = [i for i, line in enumerate(lines) if i == 0 or line[0] != lines[i - 1][0]]
        tables = {}
        for node, start, end in zip(self.parents, starts, [*starts[1:], len(lines)]):
            found = dict.fromkeys(line[2] for line in lines[start:end])
            states = self.states[node] or [_number(state) for state in found]
            tables[node] = Table(states, *numbers[start:end].T.reshape(4, -1, len(states)))
        return tables

    def state(self, node: Hashable, name: str) -> Any:
        """Returns the caller's own value for the name of a state."""
        return next((x for x in self.states[node] if text(x) == name), _number(name))


def _number(state: str) -> float | str:
    try:
        return float(state)
    except ValueError:
        return state
