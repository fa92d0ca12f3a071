"""A small trial that the tests share. At the low dose 3 of 4 are cured, and at the high one 1."""

from __future__ import annotations

from typing import Any

import pandas as pd

import ddnet

DOSE = pd.Categorical(["low"] * 4 + ["high"] * 4, ["low", "high"], ordered=True)
FRAME = pd.DataFrame({"dose": DOSE, "cured": [1, 1, 1, 0, 1, 0, 0, 0]})
MODEL = "[dose][cured|dose]"


def estimates(_: object = None, **named: Any) -> list[float]:
    return list(ddnet.cells(MODEL, FRAME, method="mle", **named)["estimate"][2:])
