"""Fits the tables of a discrete Bayesian network, letting similar rows share evidence.

    m = ddnet.model("[Smoker][Disease|Smoker]", frame)    # or ddnet.learn(frame)
    m.query("Disease", do={"Smoker": "no"}, versus={"Smoker": "yes"})
    m.predict_proba(new_frame, "Disease")

A structure is a network of pgmpy or pyAgrum, a networkx graph, a model string, or a list of
(parent, child) pairs. A frame is one of pandas or polars. Every function takes the keywords of
`Options`, and passes further positional arguments to the program as they are. Notes go to the
logger "ddnet". `Classifier` needs scikit-learn. One ddnet process serves all calls.
"""

from typing import TYPE_CHECKING

from ._api import cells, query, report, validate
from ._model import Model, learn, load, model
from ._options import ArcOptions, Evidence, Options
from ._peers import estimator, fit
from ._process import stop
from ._remarks import DdnetError, DdnetWarning

if TYPE_CHECKING:
    from ._classifier import Classifier as Classifier  # noqa: F401

__all__ = [
    "ArcOptions",
    "DdnetError",
    "DdnetWarning",
    "Evidence",
    "Model",
    "Options",
    "cells",
    "estimator",
    "fit",
    "learn",
    "load",
    "model",
    "query",
    "report",
    "stop",
    "validate",
]

# A pickle names this module, and not the private one.
Model.__module__ = __name__


def __getattr__(name: str) -> object:
    if name != "Classifier":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import _classifier

    return _classifier.Classifier
