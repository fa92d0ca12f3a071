"""The networks of pgmpy and pyAgrum, which are imported only when one is asked for."""

from __future__ import annotations

from collections.abc import Hashable
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

import pandas as pd

from ._api import KEEP
from ._job import Job, Table
from ._options import FitOptions, flags
from ._states import in_order

if TYPE_CHECKING:
    from typing_extensions import Unpack

_WEIGHT = "_weight"


def _array(job: Job, tables: dict[Hashable, Table], node: Hashable, axes: list[Hashable]) -> Any:
    """Returns a table with an axis for each variable of its family, in some order."""
    family = [*job.parents[node], node]
    array = tables[node].estimate.reshape([len(tables[v].states) for v in family])
    return array.transpose([family.index(v) for v in axes])


def _cpds(job: Job) -> list[Any]:
    from pgmpy.factors.discrete import TabularCPD

    tables, cpds = job.tables(), []
    for node, table in tables.items():
        # pgmpy's fit_update takes it that a table's parents are sorted.
        parents = in_order(job.parents[node])
        cpds.append(
            TabularCPD(
                node,
                len(table.states),
                _array(job, tables, node, [node, *parents]).reshape(len(table.states), -1),
                evidence=parents or None,
                evidence_card=[len(tables[parent].states) for parent in parents] or None,
                state_names={v: list(tables[v].states.values) for v in [node, *parents]},
            )
        )
    return cpds


def to_pgmpy(job: Job, model: Any = None) -> Any:
    from pgmpy import models

    arcs = [(parent, node) for node, given in job.parents.items() for parent in given]
    if hasattr(model, "add_cpds") and hasattr(model, "check_model"):
        fitted = model.copy()
    elif job.structure.is_dynamic():
        steps: list[Any] = arcs
        fitted = models.DynamicBayesianNetwork([(u.to_tuple(), v.to_tuple()) for u, v in steps])
    else:
        fitted = (getattr(models, "DiscreteBayesianNetwork", None) or models.BayesianNetwork)()
        fitted.add_nodes_from(job.parents)
        fitted.add_edges_from(arcs)
        fitted.latents = set(job.structure.latents)
    # add_cpds would search the list again for each table.
    fitted.cpds = _cpds(job)
    return fitted


def to_pyagrum(job: Job, model: Any = None) -> Any:
    gum = import_module("pyagrum" if find_spec("pyagrum") else "pyAgrum")
    tables = job.tables()
    fitted = gum.BayesNet() if model is None else gum.BayesNet(model)
    if model is None:
        for node, table in tables.items():
            fitted.add(gum.LabelizedVariable(str(node), str(node), table.states.names))
        for node, parents in job.parents.items():
            for parent in parents:
                fitted.addArc(str(parent), str(node))
    nodes = {str(node): node for node in tables}
    for name, node in nodes.items():
        cpt = fitted.cpt(name)
        axes = [nodes[axis] for axis in reversed(cpt.names)]
        cpt.fillWith(_array(job, tables, node, axes).ravel().tolist())
    return fitted


def fit(model: Any, data: Any, *options: object, **named: Unpack[FitOptions]) -> Any:
    """Returns a new network with ddnet's tables: pyAgrum's for one of its own, and else pgmpy's.

    The model is left as it is.
    """
    job = Job(model, data, flags(options, named))
    # A pyAgrum network cannot be without tables, so they do not show that it was fitted.
    if hasattr(model, "cpt"):
        return to_pyagrum(job, model)
    job.say_if_refitted(f"update='auto' starts from its tables; {KEEP}")
    return to_pgmpy(job, model)


def _weighted(data: pd.DataFrame, weights: Any) -> pd.DataFrame:
    """A Series that has the frame's labels is matched by them."""
    labels = weights.index if isinstance(weights, pd.Series) else pd.Index([])
    matches = labels.is_unique and data.index.isin(labels).all()
    return data.assign(**{_WEIGHT: weights if matches else list(weights)})


def estimator(*options: object, **named: Unpack[FitOptions]) -> Any:
    """Returns what the installed pgmpy takes in `model.fit(data, estimator=...)`.

    That is a class up to pgmpy 1.0, and an instance from 1.1.
    """
    words = flags(options, named)

    def estimate(model: Any, data: pd.DataFrame, states: Any, more: list[str]) -> list[Any]:
        return _cpds(Job(model, data, words + more, "fit", states or None))

    if find_spec("pgmpy.parameter_estimator"):
        from pgmpy.parameter_estimator.base import DiscreteParameterEstimator

        class Estimator(DiscreteParameterEstimator):  # type: ignore[misc]
            _tags = {"supports_latent_variables": True, "supports_weighted_data": True}

            def fit(self, model: Any, data: pd.DataFrame, sample_weight: Any = None) -> Any:
                more = [] if sample_weight is None else ["--weight", _WEIGHT]
                cases = _weighted(data, sample_weight) if more else data
                self.parameters_ = estimate(model, cases, self.state_names, more)
                self.state_names_ = {
                    cpd.variable: cpd.state_names[cpd.variable] for cpd in self.parameters_
                }
                return self

        return Estimator()

    from pgmpy.estimators import BaseEstimator

    class EarlierEstimator(BaseEstimator):  # type: ignore[misc]
        def __init__(self, model: Any, data: pd.DataFrame, state_names: Any = None) -> None:
            self.model, self.data, self.state_names = model, data, state_names

        def get_parameters(self, n_jobs: int = 1, weighted: bool = False, **more: Any) -> list[Any]:
            weight = ["--weight", _WEIGHT] if weighted else []
            return estimate(self.model, self.data, self.state_names, flags(weight, more))

    return EarlierEstimator
