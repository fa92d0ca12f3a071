"""A fit that lasts."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from . import _api, _cases, _peers, _questions
from ._job import DATA, NETWORK, Job
from ._options import (
    ArcOptions,
    FitOptions,
    LearnOptions,
    Options,
    QueryOptions,
    flags,
    several,
)
from ._remarks import Remark
from ._states import States
from ._structure import Structure

if TYPE_CHECKING:
    from typing_extensions import Unpack

_AS_JSON = ("--format=json", "--output=-")
_FACTS = ("method", "cases", "missing_cells", "level")
_SHOWN = 40


class Model:
    """A fitted network, from `ddnet.model`, `ddnet.learn` or `ddnet.load`. It never changes.

    It holds the whole saved fit, but not the cases, and can be pickled. Later frames are read as
    its first was: with the same `na`, `unknown`, `map` and, where they have the column, `weight`.
    """

    def __init__(self, saved: str, job: Job) -> None:
        root = json.loads(saved)
        nodes = {
            str(node): node for node in [*(job.frame.names if job.frame else ()), *job.parents]
        }
        structure = Structure({}, firm=True, saved=saved.encode())
        for variable in root["variables"]:
            node, names = nodes.get(variable["name"], variable["name"]), variable.get("states", [])
            structure.parents[node] = [nodes.get(parent, parent) for parent in variable["parents"]]
            structure.states[node] = job.found(node, names) if nodes else States(names, names)
        self._fit = {key: root.get("fit", {}).get(key) for key in _FACTS}
        structure.words = job.words
        if self.method and "--method" not in job.words:
            structure.words = [*job.words, "--method", self.method]
        self._structure = structure
        self._remarks = job.remarks

    def __getstate__(self) -> dict[str, Any]:
        """Gives plain values only, so that a later release can open the pickle."""
        own = self._structure
        return {
            "version": 1,
            "saved": own.saved,
            "words": list(own.words),
            "parents": own.parents,
            "states": {node: (x.values, x.names) for node, x in own.states.items()},
            "fit": self._fit,
            "remarks": [(*remark,) for remark in self._remarks],
        }

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        states = {node: States(*pair) for node, pair in state["states"].items()}
        self._structure = Structure(
            state["parents"], states, firm=True, saved=state["saved"], words=state["words"]
        )
        self._fit = state["fit"]
        self._remarks = [Remark(*remark) for remark in state["remarks"]]

    @property
    def parents(self) -> dict[Hashable, list[Hashable]]:
        """Each variable's parents."""
        return {node: list(parents) for node, parents in self._structure.parents.items()}

    @property
    def states(self) -> dict[Hashable, list[Any]]:
        """Each variable's states, in order."""
        return {node: list(states.values) for node, states in self._structure.states.items()}

    @property
    def edges(self) -> list[tuple[Hashable, Hashable]]:
        """The arcs, as (parent, child) pairs."""
        return [(parent, node) for node, given in self.parents.items() for parent in given]

    @property
    def method(self) -> str | None:
        """The method of the fit. A network from another tool's file has none."""
        method: str | None = self._fit["method"]
        return method

    @property
    def cases(self) -> float | None:
        """How many cases were fitted."""
        cases: float | None = self._fit["cases"]
        return cases

    @property
    def remarks(self) -> pd.DataFrame:
        """The notes and warnings of the fit, each with its severity, kind and text."""
        return pd.DataFrame(self._remarks, columns=list(Remark._fields))

    def cells(self, level: float | None = None) -> pd.DataFrame:
        """Returns a row for each cell, with its count and interval."""
        return _questions.cells(Job(self, None, flags((), {"level": level})))

    def query(
        self,
        target: Hashable | list[Hashable],
        *,
        versus: Mapping[Hashable, object] | None = None,
        ahead: int | None = None,
        **named: Unpack[QueryOptions],
    ) -> pd.DataFrame:
        """Returns the distribution of a target, or the joint one of a list, under some `Evidence`.

        The index holds the states, and each number has its bounds, at `level`. `versus` asks again
        with other states for some that are given or set, and adds the columns versus, difference
        and ratio. `ahead` asks about so many steps after the evidence.
        """
        return _api.query(self, None, target, versus=versus, ahead=ahead, **named)

    def sensitivity(
        self, target: Hashable, **named: Unpack[QueryOptions]
    ) -> dict[str, pd.DataFrame]:
        """Says what would tell most about a target, under some `Evidence`.

        "findings" has each variable's information, in bits. "rows" has each row's share of the
        answer's error, which shows where more cases would narrow it.
        """
        evidence, others = _questions.split(named)
        return _questions.sensitivity(Job(self, None, flags((), others)), target, evidence)

    def predict_proba(self, data: Any, target: Hashable, **named: Unpack[Options]) -> pd.DataFrame:
        """Returns a column for each state of a target, with the frame's index.

        Gaps and absent columns are summed out, and numbers fall into their bins. An impossible
        case gets NaN. With `level`, the states stand under "probability", "lower" and "upper".
        """
        return _cases.probabilities(Job(self, data, flags((), named), "cases"), target)

    def predict(self, data: Any, target: Hashable, **named: Unpack[Options]) -> pd.Series:
        """Returns each case's most probable state, or None for an impossible case."""
        if "level" in named:
            raise TypeError("a state has no bounds; predict_proba takes a level")
        return _cases.most_probable(self.predict_proba(data, target, **named))

    def score(self, data: Any, **named: Unpack[Options]) -> pd.DataFrame:
        """Returns each case's log-probability, and its least probable cell given the others."""
        return _cases.scores(Job(self, data, flags((), named), "cases"))

    def arcs(self, data: Any, **named: Unpack[ArcOptions]) -> dict[str, pd.DataFrame]:
        """Returns the gain in nats of each of the "arcs" on some cases, and of "missing" ones."""
        return _questions.arcs(Job(self, data, flags((), named), "arcs"))

    def validate(
        self,
        data: Any,
        target: Hashable | list[Hashable],
        *,
        as_is: bool | None = None,
        learn: bool = False,
        report: str | os.PathLike[str] | None = None,
        **named: Unpack[ArcOptions],
    ) -> dict[str, Any]:
        """Tests this fit on new cases. With `as_is=False`, cross-validates its arcs and options.

        Returns what `ddnet.validate` does, and under "scores" the main figures as a frame.
        """
        found = _api.validate(self, data, target, as_is=as_is, learn=learn, report=report, **named)
        return {"scores": _questions.scores(_questions.listed(target), found), **found}

    def update(self, data: Any = None, **named: Unpack[FitOptions]) -> Model:
        """Returns the model of this one's cases and some more, by the same method and options.

        Keywords replace those options, which needs no more cases.
        """
        if self.method is None:
            raise ValueError("this network has no cases; use ddnet.model(it, data, update='auto')")
        words = self._structure.words
        job = Job(self, data, flags((), named), "count")
        saved = job.run("fit", NETWORK, NETWORK, DATA, *_AS_JSON)
        job.words += self._structure.carried(job.words, set(words), "fit")
        return Model(saved, job)

    def report(self, file: str | os.PathLike[str], level: float | None = None) -> None:
        """Writes a self-contained HTML page that shows the fit."""
        Job(self, None, flags((), {"level": level})).fit(f"--report={os.fspath(file)}")

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes the format that the file's extension names. Only .json keeps the whole fit."""
        Job(self, None, []).fit(f"--output={os.fspath(file)}")

    def to_pgmpy(self) -> Any:
        """Returns a pgmpy network with these tables."""
        return _peers.to_pgmpy(Job(self, None, []))

    def to_pyagrum(self) -> Any:
        """Returns a pyAgrum network with these tables, whose labels are the states' names."""
        return _peers.to_pyagrum(Job(self, None, []))

    def _title(self) -> str:
        fit = f", fitted to {self.cases:,.10g} cases by {self.method}" if self.method else ""
        return f"ddnet.Model: {len(self.parents):,} variables, {len(self.edges):,} arcs{fit}"

    def _outline(self) -> pd.DataFrame:
        columns = {"states": self.states, "parents": self.parents}
        texts = {k: [", ".join(map(str, x)) for x in v.values()] for k, v in columns.items()}
        return pd.DataFrame(texts, index=list(map(str, self.parents)))

    def _warnings(self) -> list[str]:
        return [f"Warning: {r.text}" for r in self._remarks if r.severity == "warning"]

    def __repr__(self) -> str:
        outline = self._outline().to_string(max_rows=_SHOWN, max_colwidth=40)
        return "\n".join([self._title(), outline, *self._warnings()])

    def _repr_html_(self) -> str:
        title, *warnings = (f"<p>{html.escape(x)}</p>" for x in [self._title(), *self._warnings()])
        return "".join([title, self._outline().to_html(max_rows=_SHOWN), *warnings])


def model(structure: Any, data: Any, *options: object, **named: Unpack[FitOptions]) -> Model:
    """Fits a network's tables to a frame, and keeps the fit."""
    job = Job(structure, data, flags(options, named))
    if job.structure.saved:
        job.say_if_refitted("its update() adds cases, and update='auto' starts from its tables")
    return Model(job.run("fit", NETWORK, DATA, *_AS_JSON), job)


def learn(
    data: Any,
    *options: object,
    start: Any = None,
    ignore: Hashable | Sequence[Hashable] = (),
    **named: Unpack[LearnOptions],
) -> Model:
    """Chooses the arcs among a frame's columns, but for those to `ignore`, and fits the tables.

    `start` is a structure, whose variables, states and arcs are kept.
    """
    job = Job(Structure({}) if start is None else start, data, flags(options, named))
    words = [f"--ignore={name}" for name in several(ignore)]
    if start is not None:
        words += ["--start", NETWORK]
    elif job.frame:
        job.used = [name for name in job.frame.names if name not in several(ignore)]
    return Model(job.run("learn", DATA, *words, *_AS_JSON), job)


def load(file: str | os.PathLike[str]) -> Model:
    """Opens a saved fit, or a network with tables in any format that ddnet reads."""
    job = Job(Structure({}), None, [])
    return Model(job.run("convert", "--keep-fit", *_AS_JSON, os.path.abspath(file)), job)
