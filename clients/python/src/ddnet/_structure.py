"""What is known of a network, from any way of giving one."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Dict, List, Literal, Tuple

import numpy as np

from ._options import pairs
from ._remarks import DdnetError
from ._states import States

# Whether a command fits the cases, weighs arcs by them, counts them, or takes them one by one.
Use = Literal["fit", "arcs", "count", "cases"]

# Each table's variables, and its numbers with an axis for each.
Tables = Dict[Hashable, Tuple[List[Hashable], Any]]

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

    # Reads a peer's tables, which few commands need.
    tables: Callable[[], Tables] = dict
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
            wanted |= {*(() if {"--method", "--update"} & set(given) else _METHOD)}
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
    states = {node: States(cpd.state_names[node]) for node, cpd in cpds.items()}

    @lru_cache
    def tables() -> Tables:
        found: Tables = {}
        for node, cpd in cpds.items():
            axes = [(list(cpd.state_names[v]), states.get(v, States())) for v in cpd.variables]
            if all(set(own) == set(known.values) for own, known in axes):
                places = [[own.index(x) for x in known.values] for own, known in axes]
                found[node] = list(cpd.variables), np.asarray(cpd.values)[np.ix_(*places)]
        return found

    parents = {node: list(graph.predecessors(node)) for node in graph.nodes()}
    return Structure(parents, states, False, tables, getattr(graph, "latents", ()))


def _of_pyagrum(network: Any) -> Structure:
    variables = {place: network.variable(place) for place in sorted(network.nodes())}
    names = {place: variable.name() for place, variable in variables.items()}

    @lru_cache
    def tables() -> Tables:
        # An array's axes run backwards. A network that was only drawn has tables of zeros.
        cpts = {name: network.cpt(name) for name in names.values()}
        found: Tables = {name: (list(t.names[::-1]), t.toarray()) for name, t in cpts.items()}
        return {name: table for name, table in found.items() if table[1].any()}

    parents = {names[v]: [names[p] for p in sorted(network.parents(v))] for v in names}
    states = {names[place]: States(variable.labels()) for place, variable in variables.items()}
    return Structure(parents, states, True, tables)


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
