"""Fits the tables of a discrete Bayesian network, letting similar rows share evidence.

    fitted = ddnet.fit(model, frame)
    ddnet.cells("[Smoker][Disease|Smoker]", frame, level=0.95)
    ddnet.query(model, frame, "Disease", do={"Smoker": "no"}, versus={"Smoker": "yes"})

A structure is a pgmpy or networkx graph, a model string, or a list of (parent, child) pairs. Every
function takes the keywords of `Options`, and passes further positional arguments to the program
as they are. One ddnet process serves all calls.
"""

from ._api import cells, query, report, validate
from ._options import Options
from ._pgmpy import estimator, fit
from ._process import DdnetError, DdnetWarning, stop

__all__ = [
    "DdnetError",
    "DdnetWarning",
    "Options",
    "cells",
    "estimator",
    "fit",
    "query",
    "report",
    "stop",
    "validate",
]
