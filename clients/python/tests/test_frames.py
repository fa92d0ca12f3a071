"""Frames reach ddnet as they are. Expected counts are those of the lists that made the frames."""

from __future__ import annotations

import datetime
import decimal
import os
import random
import unittest
import warnings
from collections import Counter
from importlib.util import find_spec
from typing import Any
from unittest import mock

import numpy as np
import pandas as pd
from trial import FRAME, MODEL

import ddnet
from ddnet import _process

TEXTS = ["", " ", "''", "a", " a", "A", "NA", "?", "Total", "x", "#1", "=1", "1", "1.0", 'q",\n']
TEXTS += ["é", "e\u0301", "\U0001f600", "1,5"]
DAYS = [datetime.date(2024, 1, day) for day in (1, 2, 30)]
NUMBERS = [-1.5, 0.0, 1.234, 0.1 + 0.2, 1e-9, 1e20]
INTEGERS = [-3, 0, 2**62, 2**62 + 1]
PANDAS: list[tuple[Any, list[Any]]] = [
    (object, TEXTS),
    (object, [1, "1", 2.5, "b"]),
    (object, DAYS),
    (object, [decimal.Decimal("1.5"), decimal.Decimal(2)]),
    ("string", TEXTS),
    ("category", TEXTS),
    ("category", list(range(300))),
    ("category", NUMBERS),
    ("category", list(pd.interval_range(0, 3))),
    ("boolean", [True, False]),
    ("Int64", INTEGERS),
    ("UInt8", [0, 127, 255]),
    ("Float64", NUMBERS),
    (float, NUMBERS),
    ("float32", [0.5, 2.25]),
    ("datetime64[ns]", list(pd.to_datetime(DAYS))),
    ("timedelta64[ns]", list(pd.to_timedelta([1, 2], "D"))),
]


def counts(model: str, frame: object, **named: Any) -> list[float]:
    return list(ddnet.cells(model, frame, method="mle", **named)["count"])


class FramesTest(unittest.TestCase):
    def round_trip(self, kinds: list[tuple[Any, list[Any]]], series: Any, frame: Any) -> None:
        for seed, own in enumerate(kinds):
            draw = random.Random(seed)
            size, other = 20_000 if seed < 2 else draw.choice([60, 300]), draw.choice(kinds)
            x, y = (draw.choices([*values, None], k=size) for _, values in (own, other))
            data = frame({"x": series(x, dtype=own[0]), "y": series(y, dtype=other[0])})
            with self.subTest(seed), warnings.catch_warnings():
                warnings.simplefilter("ignore", ddnet.DdnetWarning)
                cells = ddnet.model("[x][y|x]", data, method="mle").cells()
                found = {
                    (*given.values(), state): count
                    for given, state, count in cells[["given", "state", "count"]].to_numpy()
                    if count
                }
                expected = Counter(key for key in [*zip(x), *zip(x, y)] if None not in key)
                self.assertEqual(dict(expected), found)

    def test_a_short_float_on_a_cut_stays_in_its_bin(self) -> None:
        for kind in ("float16", "float32", "Float32"):
            frame = pd.DataFrame({"x": pd.Series([0.1, 0.1, 0.2, 0.3], dtype=kind)})
            cells = ddnet.cells("[x]", frame, cuts={"x": [0.1, 0.2]})
            self.assertEqual([2, 1, 1], list(cells["count"]), kind)

    def test_random_pandas_frames_return_their_counts(self) -> None:
        self.round_trip(PANDAS, pd.Series, pd.DataFrame)

    @unittest.skipUnless(find_spec("polars"), "polars is not installed")
    def test_random_polars_frames_return_their_counts(self) -> None:
        import polars as pl

        kinds: list[tuple[Any, list[Any]]] = [(pl.String, TEXTS), (pl.Enum(TEXTS), TEXTS)]
        kinds += [(pl.Categorical, TEXTS), (pl.Boolean, [True, False]), (pl.Int64, INTEGERS)]
        kinds += [(pl.Float64, NUMBERS), (pl.Date, DAYS)]
        self.round_trip(kinds, pl.Series, pl.LazyFrame)

    def test_no_case_is_taken_for_a_header_or_a_total(self) -> None:
        frame = pd.DataFrame(
            {"x": ["x", "a", None, "x", "a", "Total"], "n": [1, 1.234, 1, 1, 2, 5]}
        )
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", ddnet.DdnetWarning)
            np.testing.assert_allclose([5, 3.234, 2], counts("[x]", frame, weight="n"))
        self.assertEqual([True], ["have fractions" in str(each.message) for each in caught])

    def test_learning_keeps_texts_and_levels(self) -> None:
        frame = pd.DataFrame({0: [0, 1] * 50, 1: [1, 0] * 50})
        self.assertEqual({0: [0, 1], 1: [0, 1]}, ddnet.learn(frame).states)
        frame = pd.DataFrame({"t": ["NA", "?"] * 50, "c": pd.Categorical([*range(50)] * 2)})
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ddnet.DdnetWarning)
            self.assertEqual({"t": ["?", "NA"], "c": [*range(50)]}, ddnet.learn(frame).states)

    def test_na_marks_gaps_in_every_type(self) -> None:
        for kind in (int, float, str, "category"):
            frame = pd.DataFrame({"x": pd.Series([1] * 5 + [2, -99]).astype(kind)})
            self.assertEqual([5, 1], counts("[x]", frame, na=-99))
        self.assertEqual([5], counts("[x]", pd.DataFrame({"x": [*"aaaaa", ""]}), na=""))

    def test_only_used_columns_are_sent(self) -> None:
        frame = FRAME.assign(note=["x" * 1_000_000, *"abcdefg"], parts=[[1]] * 8)
        sizes, ask = [], _process.ask

        def measure(words: list[str]) -> Any:
            sizes.append(os.path.getsize(words[2]))
            return ask(words)

        fitted = ddnet.model(MODEL, FRAME)
        with mock.patch.object(_process, "ask", measure), self.assertWarns(ddnet.DdnetWarning):
            ddnet.cells(MODEL, frame)
            fitted.score(frame.drop(columns="dose"))
        self.assertEqual([True, True], [size < 200 for size in sizes])
        self.assertEqual(counts(MODEL, FRAME), counts(MODEL, frame.rename(columns=str.upper)))
        self.assertRaisesRegex(ddnet.DdnetError, "one value in each", counts, "[parts]", frame)
