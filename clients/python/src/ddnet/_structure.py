"""What is known of a network, from any way of giving one."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from ._options import pairs
from ._remarks import DdnetError
from ._states import States

# Whether a command fits the cases, weighs arcs by them, counts them, or takes them one by one.
Use = Literal["fit", "arcs", "count", "cases"]

# The flags of a fit that also hold for its later cases.
_READING = ("--na", "--keep", "--unknown", "--codes", "--map", "--cuts")
_STEPS = ("--time", "--series")
_COUNTING = ("--weight", "--sampling-weight", "--group")
COLUMNS = _STEPS + _COUNTING
_GAPS = ("--missing", "--latent")
_ARCS = ("--require", "--forbid", "--tier", "--max-parents")
_METHOD = ("--method", "--alpha", "--pi", "--ess", "--correlation", "--adjust", "--prior")


@dataclass
class Structure:
    parents: dict[Hashable, list[Hashable]]
    states: dict[Hashable, States] = field(default_factory=dict)

    # Whether those states outrank a frame's. pgmpy's may be mere numbers that it made up.
    firm: bool = False

    # For a peer's network, each table's variables, and its numbers with an axis for each.
    tables: dict[Hashable, tuple[list[Hashable], Any]] = field(default_factory=dict)
    latents: Iterable[Hashable] = ()

    # For a model, ddnet's JSON, and the flags with which it was fitted.
    saved: bytes = b""
    words: Sequence[str] = ()

    def is_dynamic(self) -> bool:
        return all(hasattr(node, "time_slice") for node in self.parents) and bool(self.parents)

    def carried(self, given: list[str], columns: set[str], use: Use) -> list[str]:
        """Returns the flags of the fit that suit a later command, and that it does not replace."""
        wanted = {*_READING, *_STEPS, *(() if use == "cases" else _COUNTING)}
        wanted |= {*(_ARCS if "--learn" in given else ())}
        if use == "arcs":
            wanted |= {"--latent", "--forbid", "--tier"}
        if use == "fit":
            wanted |= {*(() if set(_GAPS) & set(given) else _GAPS)}
            wanted |= {*(() if "--method" in given else _METHOD)}
        if {"--weight", "--sampling-weight"} & set(given):
            wanted -= {"--weight", "--sampling-weight"}
        return [
            word
            for flag, value in zip(self.words, self.words[1:])
            if flag in wanted and flag not in given and (flag not in COLUMNS or value in columns)
            for word in (flag, value)
        ]


def _of_graph(graph: Any) -> Structure:
    cpds = {cpd.variable: cpd for cpd in getattr(graph, "cpds", [])}
    parents = {node: list(graph.predecessors(node)) for node in graph.nodes()}
    tables = {
        node: (list(cpd.variables), cpd.values)
        for node, cpd in cpds.items()
        if all(v in cpds and set(cpds[v].state_names[v]) == set(x) for v, x in _axes(cpd))
    }
    for node, (variables, values) in tables.items():
        places = [[x.index(y) for y in cpds[v].state_names[v]] for v, x in _axes(cpds[node])]
        tables[node] = variables, np.asarray(values)[np.ix_(*places)]
    states = {node: States(cpd.state_names[node]) for node, cpd in cpds.items()}
    return Structure(parents, states, False, tables, getattr(graph, "latents", ()))


def _axes(cpd: Any) -> list[tuple[Hashable, list[Any]]]:
    return [(variable, list(cpd.state_names[variable])) for variable in cpd.variables]


def _of_pyagrum(network: Any) -> Structure:
    structure = Structure({}, firm=True)
    for place in sorted(network.nodes()):
        variable, table = network.variable(place), network.cpt(place)
        name, values = variable.name(), table.toarray()
        structure.parents[name] = list(table.names[1:])
        structure.states[name] = States(variable.labels())
        # A network that was only drawn has tables of zeros. The array's axes run backwards.
        if np.allclose(values.sum(axis=-1), 1, atol=0.01):
            structure.tables[name] = list(reversed(table.names)), values
    return structure


def _of_string(model: str) -> Structure:
    if not re.fullmatch(r"\s*(\[[^][]+\]\s*)+", model):
        raise DdnetError(
            f"{model!r} is no model string, such as '[A][B|A][C|A:B]'; ddnet.load opens a file"
        )
    nodes = [node.partition("|") for node in re.findall(r"\[([^][]+)\]", model)]
    return Structure({name: [p for p in given.split(":") if p] for name, _, given in nodes})


def structure_of(model: Any) -> Structure:
    own = getattr(model, "_structure", model)
    if isinstance(own, Structure):
        return own
    if hasattr(model, "predecessors"):
        return _of_graph(model)
    if hasattr(model, "cpt"):
        return _of_pyagrum(model)
    if isinstance(model, str):
        return _of_string(model)
    arcs = pairs(model) if isinstance(model, Iterable) and not hasattr(model, "nodes") else []
    if not arcs:
        raise TypeError("give a directed graph, a model string, or (parent, child) pairs")
    parents: dict[Hashable, list[Hashable]] = {node: [] for arc in arcs for node in arc}
    for parent, child in arcs:
        parents[child].append(parent)
    return Structure(parents)
