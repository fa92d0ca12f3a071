"""Prints the median seconds of repeated calls: calls.py MODEL_STRING CASES.csv [NEW.csv TARGET]

Without new cases, these are ddnet's fit and pyAgrum's, each from a frame to a pyAgrum network;
where pyAgrum is missing, ddnet.cells and NaN. With them, a model's fit, query and predictions.
"""

from __future__ import annotations

import math
import statistics
import sys
import timeit
from collections.abc import Callable
from importlib.util import find_spec

import pandas as pd

import ddnet


def seconds(call: Callable[[], object], times: int = 100) -> float:
    """The first half of the calls warms the process up."""
    timeit.repeat(call, number=1, repeat=times // 2)
    return statistics.median(timeit.repeat(call, number=1, repeat=times // 2))


def read(file: str) -> pd.DataFrame:
    return pd.read_csv(file, dtype=str, keep_default_na=False).astype("category")


def fits(structure: str, frame: pd.DataFrame) -> list[float]:
    if not find_spec("pyagrum"):
        return [seconds(lambda: ddnet.cells(structure, frame)), math.nan]
    import pyagrum

    network = ddnet.model(structure, frame).to_pyagrum()

    def count() -> object:
        learner = pyagrum.BNLearner(frame, network)
        learner.useBDeuPrior(1)
        return learner.learnParameters(network.dag())

    return [seconds(lambda: ddnet.fit(network, frame)), seconds(count)]


def questions(structure: str, frame: pd.DataFrame, new: pd.DataFrame, target: str) -> list[float]:
    kept = ddnet.model(structure, frame)
    given = frame.drop(columns=target).iloc[0, :5].to_dict()
    return [
        seconds(lambda: ddnet.model(structure, frame)),
        seconds(lambda: kept.query(target, given=given)),
        seconds(lambda: kept.predict_proba(new, target), 6),
    ]


if len(sys.argv) > 3:
    print(*questions(sys.argv[1], read(sys.argv[2]), read(sys.argv[3]), sys.argv[4]))
else:
    print(*fits(sys.argv[1], read(sys.argv[2])))
