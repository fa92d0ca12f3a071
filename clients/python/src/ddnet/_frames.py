"""Writes a frame as a file of cases, in which a state is its index."""

from __future__ import annotations

import re
from collections.abc import Collection, Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._options import text


class Column:
    """A column as its different values, and each case's index among them, or -1."""

    def __init__(self, series: pd.Series) -> None:
        self.categorical = isinstance(series.dtype, pd.CategoricalDtype)
        self.ordered = self.categorical and series.dtype.ordered
        self.fractional = pd.api.types.is_float_dtype(series.dtype)
        self.numeric = series.dtype.kind in "iuf"
        array = series.array
        codes, values = (array.codes, array.categories) if self.categorical else series.factorize()
        self.codes = codes
        self.values: list[Any] = values.tolist()

    def fields(self, states: list[Any]) -> list[str]:
        # A state that is spelled like an index would be taken for one.
        plain = any(re.fullmatch(r"\W*[#_]\d+\W*", text(state)) for state in states)
        indices = {} if plain else {state: f"#{x}" for x, state in enumerate(states)}
        return [
            indices.get(value) or (str(value) if self.numeric else _quoted(text(value)))
            for value in self.values
        ]


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def write(
    file: Path,
    names: Collection[Hashable],
    size: int,
    columns: Mapping[Hashable, Column],
    states: Mapping[Hashable, list[Any]],
) -> None:
    """Pads each column's fields to one width, so that no line is put together in Python.

    A column that has only its name stays empty.
    """
    parts = []
    for place, name in enumerate(names, 1):
        column = columns.get(name)
        fields = column.fields(states.get(name, [])) if column else []
        encoded = [field.encode() for field in [*fields, ""]]
        width = max(map(len, encoded))
        end = b"\n" if place == len(names) else b","
        table = np.array([field.ljust(width) + end for field in encoded])
        parts.append(table[column.codes if column else np.zeros(size, np.intp)])
    with open(file, "wb") as out:
        out.write((",".join(_quoted(str(name)) for name in names) + "\n").encode())
        np.rec.fromarrays(parts).tofile(out)
