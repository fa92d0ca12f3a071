"""A frame of pandas or polars, and the file in which it goes to ddnet; see FrameRows.java."""

from __future__ import annotations

import contextlib
import struct
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ._remarks import DdnetError

_BLOCK = 1 << 14
_FEW = 127
_UNSENT, _DOUBLES, _TEXTS, _LEVELS = range(4)


class Column(NamedTuple):
    """A column as its different values, and each case's place among them, or -1."""

    values: list[Any]
    codes: Any
    numeric: bool = False
    fractional: bool = False
    categorical: bool = False
    ordered: bool = False


def _from_pandas(series: Any) -> Column:
    kind, array = series.dtype, series.array
    if isinstance(kind, pd.CategoricalDtype):
        return Column(kind.categories.tolist(), array.codes, False, False, True, bool(kind.ordered))
    codes, values = series.factorize()
    if kind.kind == "f" and getattr(kind, "itemsize", 8) < 8:
        # A short float is the number that it prints as. Widened, 0.1 would lie above a cut at 0.1.
        values = np.asarray(values, f"f{kind.itemsize}").astype(str).astype(float)
    return Column(values.tolist(), codes, kind.kind in "iuf", kind.kind == "f")


def _from_polars(series: Any) -> Column:
    import polars

    if series.dtype.is_float():
        return _from_pandas(pd.Series(series.to_numpy()))
    if series.dtype.is_nested() or series.dtype == polars.Object:
        raise TypeError(series.dtype)
    if series.dtype == polars.Enum:
        codes = series.to_physical().cast(polars.Int64).fill_null(-1).to_numpy()
        return Column(series.dtype.categories.to_list(), codes, False, False, True, True)
    if series.dtype in (polars.Categorical, polars.Null):
        series = series.cast(polars.String)
    codes = series.rank("dense").cast(polars.Int64).fill_null(0).to_numpy() - 1
    return Column(series.drop_nulls().unique().sort().to_list(), codes, series.dtype.is_integer())


class Frame:
    """Looks at a column only when it is asked for."""

    def __init__(self, data: Any) -> None:
        self._polars = type(data).__module__.startswith("polars")
        if not (isinstance(data, pd.DataFrame) or self._polars and hasattr(data, "lazy")):
            raise TypeError(f"give the cases as a frame of pandas or polars, not {type(data)}")
        self._data = data.lazy().collect() if self._polars else data
        self.index = pd.RangeIndex(len(self._data)) if self._polars else data.index
        self.names: dict[Hashable, None] = dict.fromkeys(self._data.columns)
        if len(self.names) < len(self._data.columns):
            raise DdnetError("the frame repeats a column's name; rename or drop one")
        self._columns: dict[Hashable, Column] = {}

    def __getitem__(self, name: Hashable) -> Column:
        if name not in self._columns:
            try:
                read = _from_polars if self._polars else _from_pandas
                self._columns[name] = read(self._data[name])
            except TypeError:
                raise DdnetError(f"the column {name!r} must hold one value in each row") from None
        return self._columns[name]

    def plain(self) -> list[Hashable]:
        """Returns the columns that hold one value in each row."""
        for name in self.names:
            with contextlib.suppress(DdnetError):
                self[name]
        return [name for name in self.names if name in self._columns]


def windows(data: pd.DataFrame, nodes: Sequence[Any]) -> pd.DataFrame:
    """Stacks each pair of neighbouring steps of pgmpy's frame for a dynamic network."""
    variables = {node[0] for node in nodes}
    timed = {
        (name[0], name[1]): name
        for name in data.columns
        if (isinstance(name, tuple) or hasattr(name, "time_slice")) and name[0] in variables
    }
    steps = [step for _, step in timed]
    if not steps or min(steps) == max(steps):
        return data
    others = {name: data[name] for name in data.columns if name not in timed.values()}
    stacked = []
    for step in range(min(steps), max(steps)):
        names = {node: timed.get((node[0], node[1] + step)) for node in nodes}
        columns = {**{node: data[name] for node, name in names.items() if name}, **others}
        window = pd.concat(list(columns.values()), axis=1, ignore_index=True)
        window.columns = pd.Index(list(columns), dtype=object, tupleize_cols=False)
        stacked.append(window)
    return pd.concat(stacked, ignore_index=True)


def _texts(texts: Sequence[str]) -> bytes:
    encoded = [text.encode(errors="backslashreplace") for text in texts]
    return struct.pack(f"<{len(texts) + 1}i", len(texts), *map(len, encoded)) + b"".join(encoded)


def write(file: Path, frame: Frame, sent: Mapping[Hashable, list[str] | None]) -> None:
    """Writes some columns, each with the names of its values, or with None if they are numbers."""
    size = len(frame.index)
    codes = []
    with open(file, "wb") as out:
        out.write(b"\0ddnet-frame" + struct.pack("<2i", 1, size))
        out.write(_texts([str(name) for name in frame.names]))
        for name in frame.names:
            if name not in sent:
                out.write(struct.pack("<i", _UNSENT))
                continue
            column, texts = frame[name], sent[name]
            if texts is None:
                out.write(struct.pack("<2i", _DOUBLES, len(column.values)))
                out.write(np.array(column.values, "<f8").tobytes())
            else:
                out.write(struct.pack("<i", _LEVELS if column.categorical else _TEXTS))
                out.write(_texts(texts))
            codes.append((column.codes, "i1" if len(column.values) <= _FEW else "<i4"))
        for first in range(0, size, _BLOCK):
            block = slice(first, first + _BLOCK)
            for cells, width in codes:
                out.write((cells[block].astype(np.int32) + 1).astype(width).tobytes())
