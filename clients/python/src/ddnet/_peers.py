"""The functions that return pgmpy's objects. They import it only when called."""

from __future__ import annotations

from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

import pandas as pd

from ._job import Job
from ._options import Options, flags

if TYPE_CHECKING:
    from typing_extensions import Unpack

_WEIGHT = "_weight"


def _cpds(job: Job) -> list[Any]:
    from pgmpy.factors.discrete import TabularCPD

    tables = job.tables()
    return [
        TabularCPD(
            node,
            len(tables[node].states),
            tables[node].estimate.T,
            evidence=parents or None,
            evidence_card=[len(tables[parent].states) for parent in parents] or None,
            state_names={v: tables[v].states for v in [node, *parents]},
        )
        for node, parents in job.parents.items()
    ]


def fit(model: Any, data: pd.DataFrame, *options: object, **named: Unpack[Options]) -> Any:
    """Returns a new pgmpy network with ddnet's tables. The model is left as it is."""
    from pgmpy import models

    job = Job(model, data, flags(options, named))
    if hasattr(model, "add_cpds") and hasattr(model, "check_model"):
        fitted = model.copy()
    else:
        fitted = (getattr(models, "DiscreteBayesianNetwork", None) or models.BayesianNetwork)()
        fitted.add_nodes_from(job.parents)
        fitted.add_edges_from([(p, node) for node, given in job.parents.items() for p in given])
        fitted.latents = set(getattr(model, "latents", ()))
    # add_cpds would search the list again for each table.
    fitted.cpds = _cpds(job)
    return fitted


def estimator(*options: object, **named: Unpack[Options]) -> Any:
    """Returns what the installed pgmpy takes in `model.fit(data, estimator=...)`.

    That is a class up to pgmpy 1.0, and an instance from 1.1.
    """
    words = flags(options, named)

    def estimate(model: Any, data: pd.DataFrame, states: Any, more: list[str]) -> list[Any]:
        return _cpds(Job(model, data, words + more, states or None))

    if find_spec("pgmpy.parameter_estimator"):
        from pgmpy.parameter_estimator.base import DiscreteParameterEstimator

        class Estimator(DiscreteParameterEstimator):  # type: ignore[misc]
            _tags = {"supports_latent_variables": True, "supports_weighted_data": True}

            def fit(self, model: Any, data: pd.DataFrame, sample_weight: Any = None) -> Any:
                more = [] if sample_weight is None else ["--weight", _WEIGHT]
                cases = data.assign(**{_WEIGHT: list(sample_weight)}) if more else data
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
